import {
  type Circuit,
  type Counts,
  checkKeys,
  Distribution,
  InputError,
  isCircuit,
  plural,
  warnProcess,
} from "@mitflow/core";
import { isCalibration, type ReadoutCalibration } from "./calibration.ts";
import { type CorrectionOptions, checkCorrection, corrector } from "./correct.ts";
import { checkQubitList, correctableQubits } from "./measured-qubits.ts";

export interface CorrectCountsOptions extends CorrectionOptions {
  readonly calibration: ReadoutCalibration;
  /** The qubit that each bit was read from, bit 0 first. By default bit i is qubit i. */
  readonly qubits?: readonly number[];
  /** In place of `qubits`: the circuit as the device ran it, whose measurements say. */
  readonly circuit?: Circuit;
  /** Gets each warning. By default they are Node's process warnings. */
  readonly warn?: (message: string) => void;
}

/** Undoes the readout errors in counts that were measured elsewhere. Their keys have bit 0 first. */
export async function correctCounts(counts: Counts, options: CorrectCountsOptions): Promise<Distribution> {
  const known = ["calibration", "qubits", "circuit", "method", "iterations", "distance", "warn"];
  checkKeys(options ?? {}, known, "correctCounts");
  if (!isCalibration(options?.calibration)) {
    throw new InputError('correcting counts needs a "calibration"; get one from ReadoutCalibration');
  }
  checkCorrection(options);
  const { calibration, circuit, qubits: listed } = options;
  const { warn = warnProcess } = options;
  if (circuit !== undefined && listed !== undefined) {
    throw new InputError('"circuit" and "qubits" both say where the bits were read; remove one of them');
  }
  if (circuit !== undefined && !isCircuit(circuit)) throw new InputError('"circuit" is not one; read it with readQasm');
  if (listed !== undefined) checkQubitList(listed, false);
  const measured = Distribution.fromCounts(counts);
  const qubits = circuit
    ? correctableQubits({ circuit, shots: 1 }, warn)
    : (listed ?? [...Array(measured.bits).keys()]);
  if (qubits.length !== measured.bits) {
    const other = circuit ? `the circuit has ${qubits.length}` : `"qubits" lists ${qubits.length}`;
    throw new InputError(`the counts have ${plural(measured.bits, "bit")}, but ${other}; match them`);
  }
  return corrector(calibration, options, warn)(measured, qubits);
}
