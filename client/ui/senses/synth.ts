import type { Happening, Metrics } from "../../../shared/protocol/readings.ts";

/** An open chord on D, in hertz. It starts high enough for a phone's speaker. */
const CHORD = [146.83, 220, 293.66, 369.99, 440, 659.26];
/** D major pentatonic, so that any chimes agree with each other and with the chord. */
const CHIMES = [587.33, 659.26, 739.99, 880, 987.77];
const CHIME_OCTAVES: Record<Happening["kind"], number> = { arrive: 1, lead: 1, find: 2, catch: 0.5 };
const CHIME_SECONDS = 2;
const CHIME_GAP_SECONDS = 0.3;
const GLIDE_SECONDS = 1.2;
const VOLUME = 0.5;

/**
 * A chord over a soft wind. The chord comes into tune and brightens as the birds align, gains a note
 * for each group, and swings from ear to ear as they circle; the wind rises with disorder.
 */
export class Synth {
  readonly #audio: BaseAudioContext;
  readonly #master: GainNode;
  readonly #tone: BiquadFilterNode;
  readonly #wind: GainNode;
  readonly #swing: GainNode;
  readonly #voices: { level: GainNode; twin: OscillatorNode }[];
  #chimedAt = Number.NEGATIVE_INFINITY;

  constructor(audio: BaseAudioContext) {
    this.#audio = audio;
    this.#master = this.#silentGain();
    this.#master.connect(audio.destination);
    const pan = new StereoPannerNode(audio);
    pan.connect(this.#master);
    this.#swing = this.#silentGain();
    this.#oscillator(0.2).connect(this.#swing).connect(pan.pan);

    this.#tone = new BiquadFilterNode(audio, { frequency: 500, Q: 0.3 });
    this.#tone.connect(pan);
    this.#voices = CHORD.map((frequency, index) => {
      const level = this.#silentGain();
      const twin = this.#oscillator(frequency);
      // Each note swells at a pace of its own, so the chord never quite repeats.
      const breath = new GainNode(audio, { gain: 0.7 });
      this.#oscillator(0.05 + index * 0.017)
        .connect(new GainNode(audio, { gain: 0.3 }))
        .connect(breath.gain);
      for (const source of [this.#oscillator(frequency, "triangle"), twin]) source.connect(breath);
      breath.connect(level).connect(this.#tone);
      return { level, twin };
    });

    this.#wind = this.#silentGain();
    this.#noise()
      .connect(new BiquadFilterNode(audio, { type: "bandpass", frequency: 600, Q: 0.9 }))
      .connect(this.#wind)
      .connect(pan);
  }

  /** Without metrics there is nothing flying, and the sound fades away. */
  follow(metrics: Metrics | undefined): void {
    this.#glide(this.#master.gain, metrics ? VOLUME : 0);
    if (!metrics) return;
    const order = Math.max(metrics.polarization, metrics.milling);
    this.#glide(this.#tone.frequency, 450 + 1100 * order);
    this.#glide(this.#wind.gain, 0.03 + 0.14 * (1 - order));
    this.#glide(this.#swing.gain, 0.8 * metrics.milling);
    this.#voices.forEach(({ level, twin }, index) => {
      this.#glide(level.gain, index < metrics.flocks + 2 ? 0.11 / (1 + index * 0.5) : 0);
      this.#glide(twin.detune, 2 + 20 * (1 - order));
    });
  }

  chime({ kind, slot }: Happening): void {
    const now = this.#audio.currentTime;
    if (now - this.#chimedAt < CHIME_GAP_SECONDS) return;
    this.#chimedAt = now;
    const bell = this.#oscillator(CHIMES[slot % CHIMES.length] * CHIME_OCTAVES[kind]);
    const envelope = this.#silentGain();
    envelope.gain.setTargetAtTime(0.12, now, 0.008).setTargetAtTime(0, now + 0.04, CHIME_SECONDS / 7);
    bell.connect(envelope).connect(this.#master);
    bell.stop(now + CHIME_SECONDS);
    bell.onended = () => envelope.disconnect();
  }

  #glide(param: AudioParam, value: number): void {
    param.setTargetAtTime(value, this.#audio.currentTime, GLIDE_SECONDS);
  }

  #silentGain(): GainNode {
    return new GainNode(this.#audio, { gain: 0 });
  }

  #oscillator(frequency: number, type: OscillatorType = "sine"): OscillatorNode {
    const oscillator = new OscillatorNode(this.#audio, { frequency, type });
    oscillator.start();
    return oscillator;
  }

  #noise(): AudioBufferSourceNode {
    const { sampleRate } = this.#audio;
    const buffer = new AudioBuffer({ sampleRate, length: sampleRate * 4 });
    buffer.getChannelData(0).set(Float32Array.from({ length: buffer.length }, () => Math.random() * 2 - 1));
    const source = new AudioBufferSourceNode(this.#audio, { buffer, loop: true });
    source.start();
    return source;
  }
}
