import { checkKeys, InputError, LIMITS } from "@mitflow/core";

/** What the service refuses to go past. */
export interface ServiceLimits {
  /** One request's body. */
  readonly bodyBytes: number;
  /** Qubits, and separately classical bits, of one program. */
  readonly qubits: number;
  /** Operations of one program, once its loops and its own gates are expanded. */
  readonly gates: number;
  readonly shots: number;
  /** One task's run time. */
  readonly seconds: number;
  /** Tasks that are submitted and have not ended. */
  readonly queue: number;
  /** Tasks that are handed to the executor at one time. */
  readonly running: number;
}

const DEFAULTS: ServiceLimits = {
  bodyBytes: 4 * 2 ** 20,
  qubits: 1000,
  gates: 200_000,
  shots: 100_000,
  seconds: 600,
  queue: 10_000,
  running: 64,
};

const CEILINGS: ServiceLimits = {
  bodyBytes: LIMITS.fileBytes,
  qubits: LIMITS.width,
  gates: LIMITS.operations,
  shots: 1e9,
  seconds: 7 * 86_400,
  queue: 1e7,
  running: 10_000,
};

/** Tasks or ids in one request. */
export const MOST_PER_REQUEST = 1000;
export const MOST_RESULT_BYTES = 32 * 2 ** 20;

export function readLimits(given: Partial<ServiceLimits>): ServiceLimits {
  checkKeys(given, Object.keys(DEFAULTS), "limits");
  const limits = { ...DEFAULTS };
  for (const name of Object.keys(DEFAULTS) as (keyof ServiceLimits)[]) {
    const value = given[name] ?? DEFAULTS[name];
    const whole = name !== "seconds";
    if (!((whole ? Number.isInteger(value) : Number.isFinite(value)) && value > 0 && value <= CEILINGS[name])) {
      const kind = whole ? "a whole number from 1" : "a positive number up";
      throw new InputError(`the limit "${name}" is ${value}, but must be ${kind} to ${CEILINGS[name]}`);
    }
    limits[name] = value;
  }
  return limits;
}
