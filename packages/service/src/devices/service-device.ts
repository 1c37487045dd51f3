import type { Device } from "@mitflow/backends";
import type { NoiseModel } from "@mitflow/core";

interface Listed {
  /** Letters, digits and `:._-`, as in `qpu:lab:ring`. */
  readonly id: string;
  readonly name?: string;
  readonly description?: string;
  /** Says in the QPU list and the calibrations that the numbers are not those of a real machine. */
  readonly illustrative?: boolean;
}

/** Runs programs as they are written, and without noise unless a task asks for it. */
export interface Emulator extends Listed {
  readonly type: "emulator";
  /** The service's limit by default. */
  readonly qubits?: number;
  /** Which of the protocol's two sets of defaults it has. `cpu` by default. */
  readonly profile?: "cpu" | "gpu";
  /** For tasks that turn noise on and bring no model. The illustrative 32-qubit model by default. */
  readonly noise?: NoiseModel;
}

/** A simulated machine. Programs are compiled for it, and always meet its noise. */
export interface Hardware extends Listed {
  readonly type: "hardware";
  readonly device: Device;
  readonly noise?: NoiseModel;
}

export type ServiceDevice = Emulator | Hardware;

export const widthOf = (listed: ServiceDevice, limit: number): number =>
  Math.min(limit, listed.type === "hardware" ? listed.device.qubits : (listed.qubits ?? limit));
