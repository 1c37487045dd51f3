import type { Operation } from "../circuit/circuit.ts";
import type { NoiseModel } from "./model.ts";
import { findEntry } from "./triggers.ts";

export const hasLeakage = ({ leakage }: NoiseModel): boolean => leakage?.some(({ p }) => p > 0) ?? false;

/** The chance, for each of its qubits, of leaking just after this operation. */
export const leakChance = (model: NoiseModel, operation: Operation): number =>
  findEntry(model, model.leakage, operation)?.p ?? 0;
