import { clamp } from "../../../shared/maths.ts";
import { birdCount, type LifeOption, type Scenario } from "../../../shared/scenario/scenario.ts";
import { RULES } from "../../../shared/scenario/weights.ts";
import type { FlockEnvironment, SavedFlock } from "../models/model.ts";
import type { BirdColumns } from "../rules/bird-columns.ts";
import type { Kernel } from "../rules/kernel.ts";
import { Field, REGROWTH } from "./field.ts";
import { Lives } from "./lives.ts";

/** The energy that a whole lifespan at top speed costs. Half of it is spent even at rest. */
const LIFETIME_UPKEEP = 2;
/** Ground that is grazed bare grows this many times the upkeep of the scenario's birds, at `food` 1. */
const BOUNTY = 2;
/** Spread evenly, the scenario's birds take this much of the food in the time that it takes to regrow. */
const APPETITE = 1.5;
/** Below this energy a bird steers for food, the harder the hungrier. */
const HUNGRY = 0.7;
/** The push on a starving bird, as a share of the top speed. */
const CRAVING = 0.06;
/** Below this energy a bird slows, to SLOWEST of its speed at none. */
const EXHAUSTED = 0.2;
const SLOWEST = 0.5;
/** Both parents need this much energy, and each gives the young GIFT of it. */
const WELL_FED = 0.6;
const GIFT = 0.13;
/** The share of its lifespan that a bird is too young to breed. */
const YOUTH = 0.1;
/** A bird looks for a mate once in this many ticks, this many visions away. */
const COURTING_TICKS = 15;
const COURTING_RANGE = 3;
/** Below this share of the scenario's birds, automatic predators give up one by one, as real ones move on. */
const WORTH_HUNTING = 0.6;

/** Eating, ageing and breeding, as a layer on a rule model's flock. docs/life.md gives the rules. */
export class Life {
  readonly field: Field;
  readonly lives: Lives;
  private readonly option: LifeOption;
  private readonly kernel: Kernel;
  private readonly columns: BirdColumns;
  private readonly environment: FlockEnvironment;
  private readonly birdsAHunter: number;
  private readonly upkeep: number;
  /** The share of a cell's food that one bird eats in a tick, and the energy in a unit of it. */
  private readonly bite: number;
  private readonly nourishment: number;

  constructor(
    scenario: Scenario & { life: LifeOption },
    { kernel, columns, environment }: { kernel: Kernel; columns: BirdColumns; environment: FlockEnvironment },
    saved?: SavedFlock,
  ) {
    this.option = scenario.life;
    this.kernel = kernel;
    this.columns = columns;
    this.environment = environment;
    this.field = new Field(scenario.world, scenario.seed, saved?.food);
    this.lives = new Lives(environment.stage.birds, scenario.life, environment.random, saved);
    this.upkeep = LIFETIME_UPKEEP / scenario.life.lifespan;
    // Food is measured against the scenario's birds, so that a flock of any size can live on it.
    const mouths = Math.max(birdCount(scenario), 1);
    this.birdsAHunter = (WORTH_HUNTING * mouths) / (scenario.predators || 1);
    this.bite = Math.min((APPETITE * REGROWTH * this.field.food.length) / mouths, 1);
    this.nourishment =
      (scenario.life.food * BOUNTY * this.upkeep * mouths) / (REGROWTH * this.field.richness);
  }

  /** Tells the kernel each sorted bird's weights and vigour, and where hunger pushes it. Changes nothing that lasts. */
  prepare(): void {
    const { kernel, field } = this;
    const { energy, inherited } = this.lives;
    const ids = kernel.integers("id");
    // A piloted bird's id is beyond the lives. It is never hungry, and has the flock's mean weights.
    const anyPiloted = ids.some((id) => id >= energy.length);
    RULES.forEach((rule, column) => {
      const [from, to] = [inherited[rule], kernel.floats("inherited", ids.length, column)];
      const usual = anyPiloted ? this.lives.meanOf(rule, ids) : 0;
      for (let bird = 0; bird < ids.length; bird++)
        to[bird] = ids[bird] < from.length ? from[ids[bird]] : usual;
    });
    const [x, y] = kernel.vector("position");
    const [pushX, pushY] = kernel.vector("push");
    const vigour = kernel.floats("vigour");
    const craving = CRAVING * kernel.get("speed");
    for (let bird = 0; bird < ids.length; bird++) {
      const left = ids[bird] < energy.length ? energy[ids[bird]] : 1;
      vigour[bird] = Math.min(SLOWEST + ((1 - SLOWEST) * left) / EXHAUSTED, 1);
      if (left >= HUNGRY) continue;
      const cell = field.cellAt(x[bird], y[bird]);
      const dx = field.riseAlongX(cell);
      const dy = field.riseAlongY(cell);
      const pull = (craving * (1 - left / HUNGRY) ** 2) / (Math.sqrt(dx * dx + dy * dy) + 1e-6);
      pushX[bird] += dx * pull;
      pushY[bird] += dy * pull;
    }
  }

  /** The rest of a tick, once the birds have moved. `dead` starts with the indices of those caught. */
  pass(dead: Set<number>): void {
    const { columns, field, upkeep, bite, nourishment } = this;
    const { energy, age } = this.lives;
    const { food } = field;
    const { count, id: ids } = columns;
    const [x, y] = columns.position;
    const [vx, vy, vz] = columns.velocity;
    const topSquared = this.kernel.get("speed") ** 2;
    const courting: number[] = [];
    field.regrow();
    for (let bird = 0; bird < count; bird++) {
      const id = ids[bird];
      if (id >= energy.length) continue;
      const speedSquared = vx[bird] ** 2 + vy[bird] ** 2 + (vz ? vz[bird] ** 2 : 0);
      const left = energy[id] - (upkeep * (1 + speedSquared / topSquared)) / 2;
      const cell = field.cellAt(x[bird], y[bird]);
      const eaten = nourishment > 0 ? Math.min(food[cell] * bite, (1 - left) / nourishment) : 0;
      food[cell] = Math.max(food[cell] - eaten, 0);
      energy[id] = clamp(left + eaten * nourishment, 0, 1);
      if (++age[id] >= this.option.lifespan || energy[id] === 0) dead.add(bird);
      else if (age[id] % COURTING_TICKS === 0) courting.push(bird);
    }
    for (const bird of courting) if (this.mayBreed(bird, dead)) this.court(bird, dead);
    for (const bird of [...dead].sort((a, b) => b - a)) columns.remove(bird);
  }

  /** How many automatic predators find the flock worth hunting. */
  hunters(): number {
    return Math.floor(this.columns.count / this.birdsAHunter);
  }

  save(): SavedFlock {
    return { ...this.lives.save(), food: this.field.food };
  }

  private mayBreed(bird: number, dead: Set<number>): boolean {
    const id = this.columns.id[bird];
    const { energy, age } = this.lives;
    return (
      id < energy.length &&
      energy[id] >= WELL_FED &&
      age[id] >= YOUTH * this.option.lifespan &&
      !dead.has(bird)
    );
  }

  /** Breeds with the nearest fit bird of its kind that it notices, if the flock has room. */
  private court(bird: number, dead: Set<number>): void {
    const { columns, kernel } = this;
    const { species, vision } = this.environment.stage;
    const kind = columns.id[bird] % species;
    const young = columns.freeId(kind, species);
    if (young === undefined) return;
    const position = columns.positionAt(bird);
    const [x, y, z = 0] = position;
    let mate: number | undefined;
    let nearest = COURTING_RANGE * vision;
    const noticed = kernel.run.glanceAround(x, y, z, nearest);
    for (const other of kernel.integers("listed").subarray(0, noticed)) {
      if (other === bird || columns.id[other] % species !== kind || !this.mayBreed(other, dead)) continue;
      const distance = Math.hypot(...position.map((value, axis) => columns.position[axis][other] - value));
      if (distance < nearest) [mate, nearest] = [other, distance];
    }
    if (mate === undefined) return;
    this.lives.hatch(young, [columns.id[bird], columns.id[mate]], GIFT);
    // It sets off as its other parent flies, so that it is not stuck on top of this one.
    columns.add(young, { position, velocity: columns.velocityAt(mate) });
    columns.markJump(columns.count - 1);
  }
}
