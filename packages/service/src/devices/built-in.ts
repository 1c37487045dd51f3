import { Device } from "@mitflow/backends";
import { NoiseModel } from "@mitflow/core";
import type { ServiceDevice } from "./service-device.ts";

/* Every number here is made up, in the range that superconducting devices report. None was measured. */

const [ROWS, COLUMNS] = [4, 8];
const QUBITS = ROWS * COLUMNS;
const TWO_QUBIT = { worst: 0.98, best: 0.992 };

/** Rows of qubits, joined at every other column like the bricks of a wall. */
function brickWall(): [number, number][] {
  const pairs: [number, number][] = [];
  for (let qubit = 0; qubit < QUBITS; qubit++) {
    const [row, column] = [Math.floor(qubit / COLUMNS), qubit % COLUMNS];
    if (column < COLUMNS - 1) pairs.push([qubit, qubit + 1]);
    if (row < ROWS - 1 && (row + column) % 2 === 0) pairs.push([qubit, qubit + COLUMNS]);
  }
  return pairs;
}

/** The k-th of a sequence that fills a range evenly, by steps of the golden ratio. */
const spread = (k: number, low: number, high: number): number =>
  Number((low + (high - low) * (((k + 1) * 0.618034) % 1)).toFixed(5));

function deviceNoise(): NoiseModel {
  const qubits = [...Array(QUBITS).keys()];
  const model = NoiseModel.fromFidelities({
    readout: qubits.map((k) => ({ f00: spread(k, 0.975, 0.995), f11: spread(3 * k, 0.94, 0.975) })),
    oneQubit: qubits.map((k) => spread(5 * k, 0.999, 0.9998)),
    twoQubit: brickWall().map((pair, k) => ({ qubits: pair, fidelity: spread(k, TWO_QUBIT.worst, TWO_QUBIT.best) })),
  });
  return { ...model, name: "illustrative-32", description: "Illustrative numbers, not measured on any device" };
}

/** An emulator does not route, so a pair that the device does not couple gets the middle of the range. */
export function emulatorNoise(): NoiseModel {
  const p = (4 / 3) * (1 - (TWO_QUBIT.worst + TWO_QUBIT.best) / 2);
  return NoiseModel.extend(deviceNoise(), {
    rules: [{ gate: "any", qubits: 2, channel: { type: "depolarizing", p } }],
  });
}

export function builtInDevices(): ServiceDevice[] {
  return [
    {
      type: "emulator",
      id: "qpu:mitflow:emulator",
      name: "Emulator",
      description: "Noiseless, unless a task turns on noise. Its default noise model is illustrative",
    },
    {
      type: "hardware",
      id: "qpu:mitflow:noisy-32",
      name: "Noisy 32-qubit device (illustrative)",
      description: "A simulated device. Its numbers are illustrative, and were not measured on any machine",
      illustrative: true,
      device: Device.create({ qubits: QUBITS, coupling: brickWall(), directed: true, gates: ["rz", "sx", "x", "cx"] }),
      noise: deviceNoise(),
    },
  ];
}
