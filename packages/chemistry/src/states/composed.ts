import { isDeepStrictEqual } from "node:util";
import { type Circuit, checkKeys, InputError, isCircuit, removeFinalMeasurements } from "@mitflow/core";
import type { Ansatz } from "../ansatz/ansatz.ts";
import { checkOnlyGates, isAnsatz } from "../ansatz/checks.ts";
import { joinCircuits } from "../ansatz/join.ts";
import { type Reference, referenceCircuit, withReference } from "../ansatz/reference.ts";

export interface ReferenceOption {
  readonly reference?: Reference;
}

/** Any circuit of gates, after a reference that is |0…0⟩ by default. Measurements at its end are dropped. */
export function circuitAnsatz(circuit: Circuit, options: ReferenceOption = {}): Ansatz {
  checkKeys(options, ["reference"], "circuitAnsatz");
  if (!isCircuit(circuit))
    throw new InputError("circuitAnsatz got no circuit; make one with buildCircuit or parseQasm");
  const body = removeFinalMeasurements(circuit);
  checkOnlyGates(body, "the ansatz");
  const ansatz = { family: "circuit", reference: referenceCircuit(body.qubits), body };
  return options.reference === undefined ? ansatz : withReference(ansatz, options.reference);
}

/** The bodies in the order given, after one reference. Symbols with one name are one parameter. */
export function composedAnsatz(parts: readonly Ansatz[], options: ReferenceOption = {}): Ansatz {
  checkKeys(options, ["reference"], "composedAnsatz");
  if (!Array.isArray(parts) || parts.length === 0 || !parts.every(isAnsatz)) {
    throw new InputError("composedAnsatz needs a list of ansatzes; wrap any circuit with circuitAnsatz");
  }
  const [{ reference, body, generalBody }] = parts;
  const later = parts.slice(1).map((part) => part.generalBody ?? part.body);
  const composed: Ansatz = {
    family: "composed",
    reference,
    body: joinCircuits([body, ...later]),
    ...(generalBody && { generalBody: joinCircuits([generalBody, ...later]) }),
    ...(parts.every((part) => part.exponents) && { exponents: parts.flatMap((part) => part.exponents ?? []) }),
    ...(parts.every((part) => part.excitations) && { excitations: parts.flatMap((part) => part.excitations ?? []) }),
  };
  if (options.reference !== undefined) return withReference(composed, options.reference);
  const rival = parts.findIndex(
    ({ reference: { operations } }) => operations.length && !isDeepStrictEqual(operations, reference.operations),
  );
  if (rival >= 0) {
    throw new InputError(`ansatz ${rival + 1} has another reference than the first; choose one with "reference"`);
  }
  return composed;
}
