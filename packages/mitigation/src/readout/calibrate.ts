import {
  type BitCalibration,
  buildCircuit,
  checkKeys,
  checkShots,
  Distribution,
  type Experiment,
  InputError,
  MitTask,
  port,
  type Shots,
  TaskGraph,
  Uncertain,
} from "@mitflow/core";
import { type ExperimentsPort, type MitRes, mitResPorts } from "../mitres/contract.ts";
import { withMeasurements } from "../mitres/mitres.ts";
import { shareShots } from "../shots/share.ts";
import { framePaulis } from "../technique/device-gates.ts";
import { measuredQubits } from "./measured-qubits.ts";

/** Each qubit's measured readout errors. */
export interface ReadoutCalibration {
  readonly qubits: Readonly<Record<number, BitCalibration>>;
}

export interface CalibrationPort {
  readonly calibration: ReadoutCalibration;
}

export function isCalibration(value: unknown): value is ReadoutCalibration {
  const { qubits } = (value ?? {}) as Partial<ReadoutCalibration>;
  return typeof qubits === "object" && qubits !== null && Object.values(qubits).every((bit) => bit?.p0?.origins);
}

export const calibrationPort = port<ReadoutCalibration>("calibration", isCalibration);

export interface CalibrationOptions {
  /** The total for calibration. By default as many as the experiments have. It is exact when they all are. */
  readonly shots?: Shots;
}

const FEWEST_DEFAULT_SHOTS = 1000;
/** An exact result lists every outcome, so exact calibration takes this many qubits at a time. */
const EXACT_WIDTH = 12;

/** All of the qubits in |0⟩, and all of them in |1⟩. */
function calibrationExperiments(experiments: readonly Experiment[], wanted: Shots | undefined): Experiment[] {
  const circuits = [...new Set(experiments.map((experiment) => withMeasurements(experiment).circuit))];
  const used = new Set(circuits.flatMap((circuit) => measuredQubits(circuit).qubits));
  const qubits = [...used].filter((qubit) => qubit !== undefined).sort((a, b) => a - b);
  const spent = experiments.reduce((sum, { shots }) => sum + (shots === "exact" ? 0 : shots), 0);
  const total = spent === 0 ? "exact" : (wanted ?? Math.max(spent, FEWEST_DEFAULT_SHOTS));
  const width = circuits.reduce((most, circuit) => Math.max(most, circuit.qubits), 0);
  const step = total === "exact" ? EXACT_WIDTH : qubits.length;
  const result: Experiment[] = [];
  for (let start = 0; start < qubits.length; start += step) {
    shareShots(total, [1, 1], "calibration circuit").forEach((shots, prepared) => {
      const group = qubits.slice(start, start + step);
      const circuit = buildCircuit(width, (builder) => {
        for (const [bit, qubit] of group.entries()) builder.measure(qubit, bit);
      });
      // Noise on these X gates would pass for readout errors, and bias whatever removes the gates' noise.
      const flips = prepared ? framePaulis("X".repeat(group.length), group) : [];
      result.push({ circuit: { ...circuit, operations: [...flips, ...circuit.operations] }, shots, auxiliary: true });
    });
  }
  return result;
}

function readCalibration(experiments: readonly Experiment[], results: readonly Distribution[]): ReadoutCalibration {
  const qubits: Record<number, BitCalibration> = {};
  const one = Uncertain.exact(1);
  for (let i = 0; i < experiments.length; i += 2) {
    (measuredQubits(experiments[i].circuit).qubits as readonly number[]).forEach((qubit, bit) => {
      const p0 = Uncertain.sum([one, Distribution.parity(results[i], [bit])], [0.5, -0.5]);
      const p1 = Uncertain.sum([one, Distribution.parity(results[i + 1], [bit])], [0.5, 0.5]);
      const contrast = Uncertain.sum([one, p0, p1], [1, -1, -1]);
      if (Math.abs(contrast.value) <= Math.max(1e-6, 4 * Uncertain.stderr(contrast))) {
        throw new InputError(
          `the calibration cannot tell 0 from 1 on qubit ${qubit} (p0 = ${p0.value.toFixed(3)}, ` +
            `p1 = ${p1.value.toFixed(3)}), so its readout cannot be corrected; use more calibration shots, or another qubit`,
        );
      }
      qubits[qubit] = { p0, p1 };
    });
  }
  return { qubits };
}

/** Measures, on `inner`, the readout errors of every qubit that the experiments read. */
export function calibrateReadout(
  inner: MitRes,
  options: CalibrationOptions = {},
): TaskGraph<ExperimentsPort, CalibrationPort> {
  checkKeys(options, ["shots"], "readout calibration");
  const { shots } = options;
  if (shots !== undefined) checkShots(shots);
  const { experiments: experimentsPort, distributions: distributionsPort } = mitResPorts;
  const construct = new MitTask({
    name: "circuits",
    inputs: { experiments: experimentsPort },
    outputs: { experiments: experimentsPort },
    run: ({ experiments }) => ({ experiments: calibrationExperiments(experiments, shots) }),
  });
  const combine = new MitTask({
    name: "fit",
    inputs: { experiments: experimentsPort, distributions: distributionsPort },
    outputs: { calibration: calibrationPort },
    run: ({ experiments, distributions }) => ({ calibration: readCalibration(experiments, distributions) }),
  });
  return TaskGraph.build({ name: "calibrate", inputs: { experiments: experimentsPort } }, (inputs, add) => {
    const circuits = add(construct, inputs);
    return add(combine, { ...circuits, ...add(inner, circuits) });
  });
}
