import { type Backend, InputError, logicalWidth, plural, type Random, type TaskContext } from "@mitflow/core";
import type { ObservableExperiment } from "../mitex/contract.ts";
import { idealEstimates } from "../technique/ideal.ts";
import { FLAT } from "./cdr-fit.ts";
import { type FreeAngle, idealCircuit, type Template } from "./template.ts";

/** Angles for one training circuit, and how often they were drawn. */
interface TrainingAngles {
  readonly angles: readonly number[];
  count: number;
}

/** An angle has this many Clifford values. */
const TURNS = 4;
/** In steps: how sharply the nearer of an angle's two Clifford neighbours is preferred. */
const WIDTH = 0.5;

/** Every Clifford circuit of the template, if there are no more than `most`. */
function allCliffords({ angles }: Template, most: number): TrainingAngles[] | undefined {
  if (TURNS ** angles.length > most) return undefined;
  return Array.from({ length: TURNS ** angles.length }, (_, index) => ({
    angles: angles.map(({ step }, i) => step * (Math.floor(index / TURNS ** i) % TURNS)),
    count: 1,
  }));
}

function roundAtRandom({ value, step }: FreeAngle, random: Random): number {
  const below = Math.floor(value / step);
  const distance = value / step - below;
  const odds = Math.exp((distance ** 2 - (1 - distance) ** 2) / WIDTH ** 2);
  return below + Number(random.next() * (1 + odds) < odds);
}

/**
 * Independent circuits that each keep `kept` of the angles and round the rest to a nearby Clifford value. On average
 * one angle a circuit goes to any Clifford value instead, so that the data spread even when all the angles are small.
 */
function drawNearCliffords({ angles }: Template, count: number, kept: number, random: Random): TrainingAngles[] {
  const drawn = new Map<string, TrainingAngles>();
  for (let n = 0; n < count; n++) {
    let left = kept;
    const values = angles.map((angle, i) => {
      if (random.next() * (angles.length - i) < left) {
        left--;
        return angle.value;
      }
      const turns = random.next() * (angles.length - kept) < 1 ? random.integer(TURNS) : roundAtRandom(angle, random);
      return angle.step * (((turns % TURNS) + TURNS) % TURNS);
    });
    const entry = drawn.get(String(values)) ?? { angles: values, count: 0 };
    entry.count++;
    drawn.set(String(values), entry);
  }
  return [...drawn.values()];
}

const MOST_KEPT = 10;
/** A wider circuit can be simulated only if it is a Clifford one. */
const WIDEST_KEPT = 24;
/** Training circuits are drawn up to this many times, while some term is 0 in all of them. */
const ATTEMPTS = 3;

export interface Training {
  readonly circuits: readonly TrainingAngles[];
  /** Each term's noiseless values. */
  readonly ideals: ReadonlyMap<string, readonly number[]>;
  /** Whether they are all of the template's Clifford circuits, so that nothing was left to chance. */
  readonly isWhole: boolean;
}

/** Chooses `count` training circuits, or fewer if there are no more, and finds their noiseless values. */
export async function train(
  template: Template,
  { operator }: ObservableExperiment,
  { ideal, count, nonCliffords }: { ideal: Backend; count: number; nonCliffords: number | undefined },
  context: TaskContext,
): Promise<Training> {
  const { length } = template.angles;
  if (length > 0 && nonCliffords !== undefined && nonCliffords >= length) {
    throw new InputError(
      `"nonCliffords" is ${nonCliffords}, and the circuit has ${plural(length, "such angle")}, so cdr would train on ` +
        `the circuit itself; give ${length - 1} or fewer`,
    );
  }
  const kept = nonCliffords ?? (logicalWidth(template.circuit) > WIDEST_KEPT ? 0 : Math.min(MOST_KEPT, length >> 1));
  const whole = nonCliffords && length ? undefined : allCliffords(template, count);
  let best: (Training & { readonly empty: number }) | undefined;
  for (let attempt = 0; !best || (best.empty > 0 && !whole && attempt < ATTEMPTS); attempt++) {
    const circuits = whole ?? drawNearCliffords(template, count, kept, context.random);
    const wanted = circuits.map(({ angles }) => ({ circuit: idealCircuit(template, angles), operator }));
    const rows = await idealEstimates(ideal, wanted, context);
    const ideals = new Map(rows[0].terms.map(({ pauli }, k) => [pauli, rows.map(({ terms }) => terms[k].value)]));
    const empty = [...ideals.values()].filter((values) => values.every((value) => Math.abs(value) < FLAT)).length;
    if (!best || empty < best.empty) best = { circuits, ideals, isWhole: whole !== undefined, empty };
  }
  return best;
}
