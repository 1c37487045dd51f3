import { type Circuit, type Counts, formatQasm, InputError, type Operation, schema } from "@mitflow/core";
import { QcaasError } from "./errors.ts";

/** A circuit as a service gets it, and the way back to the user's bits. */
export interface Program {
  readonly text: string;
  readonly qubits: number;
  /** For each bit of the program, the user's bit. */
  readonly sentBits: readonly number[];
  /** The width of the user's outcomes. */
  readonly bits: number;
}

const REGISTER = "c";

/**
 * Hardware counts each register apart, which loses the correlations between them, so all the bits go into one. Bits that
 * nothing uses are left out, since services differ on whether they report them.
 */
export function programOf(circuit: Circuit): Program {
  const used = circuit.operations.flatMap((step) => [
    ...(step.kind === "measure" ? [step.bit] : []),
    ...(step.condition ?? []).flatMap(({ bits }) => bits),
  ]);
  const sentBits = [...new Set(used)].sort((a, b) => a - b);
  const places = new Map(sentBits.map((bit, place) => [bit, place]));
  const placeOf = (bit: number): number => places.get(bit) as number;
  const operations = circuit.operations.map(
    (step): Operation => ({
      ...step,
      ...(step.kind === "measure" && { bit: placeOf(step.bit) }),
      ...(step.condition && { condition: step.condition.map((test) => ({ ...test, bits: test.bits.map(placeOf) })) }),
    }),
  );
  const sent: Circuit = {
    ...circuit,
    operations,
    bits: sentBits.length,
    quantumRegisters: [{ name: "q", size: circuit.qubits }],
    classicalRegisters: [{ name: REGISTER, size: sentBits.length }],
  };
  return { text: toOldestQasm(sent), qubits: circuit.qubits, sentBits, bits: circuit.bits };
}

/** OpenQASM 2 where it can say it, since OQC's emulators take nothing else. */
export function toOldestQasm(circuit: Circuit): string {
  try {
    return formatQasm(circuit, { version: 2 });
  } catch (error) {
    if (error instanceof InputError) return formatQasm(circuit);
    throw error;
  }
}

/** Reads flat or nested counts, in which bit 0 is leftmost as it is for us. */
export function readCounts(results: unknown, { sentBits, bits }: Program, id: string): Counts {
  const refuse = (what: string): QcaasError => new QcaasError(`the task ${id} completed, but ${what}`, [id]);
  if (!schema.isMapping(results)) throw refuse("the service has no counts for it; run it again");
  // The register has another name if a gate had taken its own.
  const nested = Object.entries(results).filter(
    ([name, value]) => schema.isMapping(value) && !name.endsWith("_mitigation"),
  );
  if (nested.length > 1) throw refuse("its results hold several registers, where its program has one");
  const counts: Record<string, number> = {};
  for (const [key, count] of Object.entries((nested[0]?.[1] ?? results) as object)) {
    if (key.length !== sentBits.length || !/^[01]+$/.test(key) || !(Number.isSafeInteger(count) && count >= 0)) {
      const entry = JSON.stringify({ [key]: count }).slice(0, 80);
      throw refuse(`its results hold ${entry}, which is not a count of an outcome of ${sentBits.length} bits`);
    }
    const outcome = new Array<string>(bits).fill("0");
    for (const [place, bit] of sentBits.entries()) outcome[bit] = key[place];
    if (count) counts[outcome.join("")] = count;
  }
  if (Object.keys(counts).length === 0) throw refuse("its results hold no shots; run it again");
  return counts;
}
