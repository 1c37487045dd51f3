import type { ZodType } from "zod";
import { type Complex, completenessError, isComplex, qubitMatrix } from "../algebra/matrix.ts";
import { InputError } from "../errors/errors.ts";
import type { DataNode } from "../text/data-node.ts";
import {
  anything,
  choice,
  isMapping,
  listOf,
  mapping,
  numberThat,
  probability,
  recordOf,
  valueThat,
  wholeNumber,
} from "../text/schema.ts";
import { type Channel, channelWidth, checkChannelWidth } from "./channel.ts";

const SUM_TOLERANCE = 1e-9;
const KRAUS_TOLERANCE = 1e-8;

type Schemas = { [Type in Channel["type"]]: () => ZodType<Omit<Channel & { type: Type }, "type">> };

const lifetime = (): ZodType<number> => numberThat("a time above 0", (time) => time > 0);
const thermal = (): { type: ZodType; excitedPopulation: ZodType<number | undefined> } => ({
  type: anything(),
  excitedPopulation: probability().optional(),
});

export const SCHEMAS: Schemas = {
  depolarizing: () => mapping({ type: anything(), p: probability(), qubits: wholeNumber(1).optional() }),
  pauli: () => mapping({ type: anything(), probabilities: recordOf(probability()) }),
  "bit-flip": () => mapping({ type: anything(), p0: probability(), p1: probability() }),
  "phase-damping": () => mapping({ type: anything(), gamma: probability() }),
  "amplitude-damping": () => mapping({ ...thermal(), gamma: probability() }),
  "phase-amplitude-damping": () => mapping({ ...thermal(), gammaAmplitude: probability(), gammaPhase: probability() }),
  "thermal-relaxation": () =>
    mapping({
      ...thermal(),
      t1: lifetime(),
      t2: lifetime(),
      time: numberThat("a finite time, at least 0", (time) => time >= 0 && Number.isFinite(time)),
    }),
  kraus: () =>
    mapping({
      type: anything(),
      operators: listOf(listOf(listOf(valueThat<Complex>("a number or [re, im]", isComplex)))),
    }),
};

const built = new Map<Channel["type"], ZodType<object>>();

/** Reads and validates a channel. */
export function readChannel(node: DataNode): Channel {
  if (!isMapping(node.value)) throw node.error('"channel" must be a mapping, as in { type: depolarizing, p: 0.01 }');
  const type = node.child("type").parse(choice(Object.keys(SCHEMAS) as Channel["type"][]));
  const schema = built.get(type) ?? SCHEMAS[type]();
  built.set(type, schema);
  const channel = { ...node.parse<object>(schema), type } as Channel;
  return node.guard(() => checkChannel(channel));
}

function checkChannel(channel: Channel): Channel {
  if (channel.type === "kraus" && channel.operators.length === 0) {
    throw new InputError("a Kraus channel has no operators; list at least one matrix");
  }
  checkChannelWidth(Math.floor(channelWidth(channel) ?? 1));
  if (channel.type === "pauli") return { type: "pauli", probabilities: checkPauliErrors(channel.probabilities) };
  if (channel.type === "kraus") checkKraus(channel.operators);
  if (channel.type === "phase-amplitude-damping" && channel.gammaAmplitude + channel.gammaPhase > 1 + SUM_TOLERANCE) {
    throw new InputError("gammaAmplitude and gammaPhase add up to more than 1; lower one of them");
  }
  if (channel.type === "thermal-relaxation" && channel.t2 > 2 * channel.t1) {
    throw new InputError(`t2 is ${channel.t2}, which no qubit with t1 = ${channel.t1} can have; keep it within 2·t1`);
  }
  return channel;
}

/** Returns the same errors with their letters in capitals. */
export function checkPauliErrors(input: Readonly<Record<string, number>>): Record<string, number> {
  const probabilities: Record<string, number> = {};
  const [first = ""] = Object.keys(input);
  let total = 0;
  for (const [key, p] of Object.entries(input)) {
    const letters = key.toUpperCase();
    if (!/^[IXYZ]+$/.test(letters)) throw new InputError(`"${key}" is not a Pauli error; use I, X, Y and Z, as in XI`);
    if (key.length !== first.length) {
      throw new InputError(`"${first}" and "${key}" differ in length; give each error one letter for every qubit`);
    }
    if (letters in probabilities) throw new InputError(`"${letters}" is listed twice; keep one`);
    if (!(p >= 0 && p <= 1)) throw new InputError(`"${key}" has probability ${p}; give a number from 0 to 1`);
    probabilities[letters] = p;
    total += p;
  }
  const sum = `the probabilities add up to ${Number(total.toPrecision(10))}`;
  if (total > 1 + SUM_TOLERANCE) throw new InputError(`${sum}; lower them to a total of at most 1`);
  if ("I".repeat(first.length) in probabilities && total < 1 - SUM_TOLERANCE) {
    throw new InputError(`${sum}, identity included; make that 1, or leave the identity out and it takes what is left`);
  }
  return probabilities;
}

function checkKraus(operators: readonly (readonly (readonly Complex[])[])[]): void {
  const matrices = operators.map((rows, i) => qubitMatrix(rows, `Kraus operator ${i + 1}`));
  if (matrices.some(({ size }) => size !== matrices[0].size)) {
    throw new InputError("the Kraus operators differ in size; make them all act on the same qubits");
  }
  const error = completenessError(matrices);
  if (error > KRAUS_TOLERANCE) {
    throw new InputError(
      `the Kraus operators are not complete: ΣK†K is ${error.toPrecision(2)} from I; check their entries and digits`,
    );
  }
}
