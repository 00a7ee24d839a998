import type { Frame } from "../../../shared/codec/frame.ts";
import type { FlockObservation } from "../../../shared/metrics/observation.ts";
import type { Inspection } from "../../../shared/protocol/readings.ts";
import { birdCount, type Scenario } from "../../../shared/scenario/scenario.ts";
import { byRule } from "../../../shared/scenario/weights.ts";
import { Life } from "../life/life.ts";
import type { Avatar, Flock, FlockEnvironment, ListedBird, SavedFlock } from "../models/model.ts";
import type { Pass } from "../threads/jobs.ts";
import type { ThreadTeam } from "../threads/team.ts";
import { BirdColumns } from "./bird-columns.ts";
import { aimPredators } from "./hunting.ts";
import { applyInfluences, keepAvatarsLevel, type Strike } from "./influences.ts";
import { inspectBird } from "./inspection.ts";
import type { Kernel } from "./kernel.ts";
import { PilotedBirds, place } from "./piloted-birds.ts";
import { Placement } from "./placement.ts";
import { Relocation } from "./relocation.ts";
import { numericParams, setUpKernel } from "./setup.ts";
import type { RuleTraits } from "./traits.ts";

const EMPTY = new Float32Array(0);
/** Making room for piloted birds rebuilds the kernel, so room is made for this many more than are needed. */
const SPARE_PILOTS = 32;

function copyOf(saved: SavedFlock): SavedFlock {
  return Object.fromEntries(Object.entries(saved).map(([name, column]) => [name, column.slice()]));
}

/** Drives the kernel of any rule-based model. */
export class RuleFlock implements Flock {
  private readonly traits: RuleTraits;
  private readonly environment: FlockEnvironment;
  private kernel!: Kernel;
  private team?: ThreadTeam;
  private columns!: BirdColumns;
  private piloted!: PilotedBirds;
  /** How many piloted birds the kernel has room for. */
  private pilotRoom = 0;
  private scenario!: Scenario;
  private placement!: Placement;
  private relocation!: Relocation;
  private life?: Life;
  /** How many birds the scenario starts with. */
  private founders?: number;
  private listed!: Uint32Array;
  private seed!: number;
  private startSpeed!: number;
  private mayRest!: boolean;
  /** The `revision` of the environment for which the kernel is ready to steer. */
  private readyFor?: number;

  constructor(traits: RuleTraits, scenario: Scenario, environment: FlockEnvironment, saved?: SavedFlock) {
    this.traits = traits;
    this.environment = environment;
    this.build(scenario, saved);
  }

  step(): void {
    this.withPilotedBirds(() => this.advance());
  }

  frame(): Pick<Frame, "birds" | "pasture"> {
    return { birds: this.columns.inIdOrder(), ...(this.life && { pasture: this.life.field.frame() }) };
  }

  birds(): ListedBird[] {
    const inherited = this.life?.lives.inherited;
    return this.columns.list(
      inherited && ((id) => ({ id, inherited: byRule((rule) => inherited[rule][id]) })),
    );
  }

  velocities(): Float32Array[] {
    return this.columns.velocitiesById();
  }

  rolls(): Uint8Array | undefined {
    return this.columns.rolls();
  }

  observe(): FlockObservation {
    const birds = this.withPilotedBirds(() => {
      const [x, y, z = EMPTY] = this.columns.position;
      const [vx, vy, vz = EMPTY] = this.columns.velocity;
      return { count: this.columns.count, x, y, z, vx, vy, vz };
    });
    return {
      birds,
      population: this.life && { ids: this.columns.ids(), inherited: this.life.lives.inherited },
    };
  }

  inspect(bird: number): Inspection | undefined {
    return this.withPilotedBirds(() => {
      if (this.readyFor !== this.environment.revision) this.getReady();
      return inspectBird(this.kernel, bird);
    });
  }

  /** Beside a random bird and flying as it does, so that it starts within a flock. */
  launch(avatar: Avatar, placeToo: boolean): void {
    const { columns, placement, environment } = this;
    const start = placement.anywhere(this.startSpeed);
    if (!placeToo) start.position = [avatar.x, avatar.y, avatar.z];
    else if (columns.count > 0) {
      const index = Math.floor(environment.random.next() * columns.count);
      start.position = placement.beside(columns.positionAt(index));
      start.velocity = columns.velocityAt(index);
    }
    place(avatar, start);
  }

  retune(scenario: Scenario): void {
    this.build(scenario, this.save());
    this.relocation.bringInside();
  }

  save(): SavedFlock {
    return { ...this.columns.save(), ...this.life?.save() };
  }

  private withPilotedBirds<Result>(work: () => Result): Result {
    const pilots = this.environment.avatars.filter(({ role }) => role === "bird");
    if (pilots.length > this.pilotRoom) {
      this.pilotRoom = pilots.length + SPARE_PILOTS;
      this.build(this.scenario, this.save());
    }
    this.piloted.join(pilots);
    const result = work();
    this.piloted.leave();
    return result;
  }

  private advance(): void {
    const { kernel, environment } = this;
    const { run } = kernel;
    const strikes = this.getReady();
    this.pass("steer");
    this.piloted.steer(this.startSpeed);
    keepAvatarsLevel(kernel, environment);
    aimPredators(kernel, environment, this.life?.hunters(), this.traits.passes);

    if (environment.obstacles.length > 0) run.measureSteps();
    // Hundreds of small obstacles would scatter the flock, so birds dodge a shrunken one and fly on.
    const dodges = environment.obstacles.some(({ scale }) => scale);
    if (dodges) run.startDodges();
    for (const { x, y, radius, scale } of environment.obstacles)
      run.deflect(x, y, radius, scale !== undefined);
    run.meetWalls();
    let trapped = 0;
    for (const { x, y, radius } of environment.obstacles) trapped = run.block(x, y, radius, trapped);
    this.pass("move");
    if (dodges) run.endDodges();
    for (let entry = 0; entry < trapped; entry++) this.relocation.free(this.listed[entry]);
    if (this.life) this.life.pass(this.relocation.settle(strikes, true, this.startSpeed));
    else if (strikes.length > 0) this.relocation.settle(strikes, false, this.startSpeed);
    this.readyFor = undefined;
  }

  private pass(name: Pass): void {
    if (this.team) this.team.run(this.kernel, name);
    else this.kernel.run[name](0, this.columns.count);
  }

  private build(scenario: Scenario, before?: SavedFlock): void {
    // A team's next kernel takes over the memory that these columns are in.
    const saved = this.team ? before && copyOf(before) : before;
    const { threads, stage } = this.environment;
    this.team = threads?.suits(stage.birds) ? threads : undefined;
    const params = numericParams(this.traits.spec, scenario);
    this.kernel = setUpKernel(this.traits, scenario, stage, this.pilotRoom, this.team);
    this.listed = this.kernel.integers("listed");
    this.columns = new BirdColumns(
      this.kernel,
      this.environment.stage.birds,
      Object.keys(this.traits.carried ?? {}),
    );
    this.piloted = new PilotedBirds(this.kernel, this.columns, this.environment);
    this.scenario = scenario;
    this.placement = new Placement(this.environment);
    this.seed = scenario.seed;
    this.startSpeed = this.traits.measures(params).startSpeed;
    this.mayRest = this.traits.mayRest(params);
    this.readyFor = undefined;
    const { kernel, columns, piloted, placement, environment } = this;
    this.relocation = new Relocation({ columns, piloted, placement, environment });
    const { life } = scenario;
    if (saved) columns.load(saved);
    this.life = life && new Life({ ...scenario, life }, { kernel, columns, environment }, saved);

    // A population that already lives and dies gains birds only when a retune asks for more than before.
    const carriesOn = life && saved?.energy;
    const founders = birdCount(scenario);
    const gained = Math.max(founders - (this.founders ?? founders), 0);
    this.founders = founders;
    if (!carriesOn) for (const id of columns.ids()) this.life?.lives.found(id);
    this.populate(scenario, carriesOn ? columns.count + gained : founders);
  }

  private populate(scenario: Scenario, wanted: number): void {
    const { columns } = this;
    const { startSpacing, startSpeed } = this.traits.measures(numericParams(this.traits.spec, scenario));
    // A flock that carries on may draw no random number.
    const asFlock =
      startSpacing && columns.count < wanted && this.placement.flock(wanted, startSpacing, startSpeed);
    for (let id = columns.freeId(); id !== undefined && columns.count < wanted; id = columns.freeId()) {
      const given = typeof scenario.birds === "number" ? undefined : scenario.birds[id];
      const { position, velocity } = given ?? (asFlock ? asFlock() : this.placement.anywhere(startSpeed));
      columns.add(id, { position: this.placement.inWorld(position), velocity });
      this.life?.lives.found(id);
    }
  }

  private getReady(): Strike[] {
    const { kernel, environment } = this;
    kernel.set("salt", (Math.imul(this.seed, 0x2c1b3c6d) + Math.imul(environment.tick, 0x297a2d39)) | 0);
    kernel.set("tick", environment.tick);
    kernel.set("separationWeight", environment.weights.separation);
    kernel.set("alignmentWeight", environment.weights.alignment);
    kernel.set("cohesionWeight", environment.weights.cohesion);
    kernel.run.fitCells?.();
    kernel.run.rankBirds();
    this.pass("placeBirds");
    kernel.run.survey?.();
    kernel.run.startPushes(!this.mayRest);
    this.life?.prepare();
    this.readyFor = environment.revision;
    return applyInfluences(kernel, environment);
  }
}
