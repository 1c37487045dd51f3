import type { ServiceLimits } from "../config/limits.ts";
import type { Settings } from "../config/settings.ts";
import type { ServiceDevice } from "../devices/service-device.ts";

/** Names the service's jobs on any executor. */
export const JOBS_MODULE = "mitflow:service";

/** All that a worker needs for one task. */
export interface Order {
  readonly program: string;
  readonly settings: Settings;
  readonly device: ServiceDevice;
  readonly limits: ServiceLimits;
}

export function makeOrder(program: string, settings: Settings, device: ServiceDevice, limits: ServiceLimits): Order {
  // Copying a noise model to a thread costs more than a small task does.
  const unused = settings.emulator && (!settings.emulator.noise || settings.emulator.noiseModel);
  return { program, settings, limits, device: unused ? { ...device, noise: undefined } : device };
}

/** The submission is refused, or the task is accepted and fails at once, or it may run. */
export interface Verdict {
  readonly refusal?: string;
  readonly failure?: string;
}

/** JSON texts, so that the server's thread has nothing to encode. */
export interface Outcome {
  readonly results: string;
  readonly metrics: string;
  readonly warnings: readonly string[];
  /** From the job's start to the end of compilation, and to its own end. */
  readonly compiledMilliseconds: number;
  readonly totalMilliseconds: number;
}
