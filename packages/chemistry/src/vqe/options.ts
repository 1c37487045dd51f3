import {
  checkChoice,
  checkKeys,
  checkShots,
  checkWhole,
  InputError,
  isShots,
  SHOTS_RULE,
  type Shots,
} from "@mitflow/core";

export const OPTIMIZERS = ["l-bfgs", "spsa", "parameter-shift"] as const;

export type Optimizer = (typeof OPTIMIZERS)[number];

export interface VqeOptions {
  /** For each energy that the optimizer asks for. */
  readonly shots: Shots;
  /** For the energy at the final parameters. `shots` by default. */
  readonly finalShots?: Shots;
  /** By default `l-bfgs` when `shots` is exact, and `spsa` otherwise. */
  readonly optimizer?: Optimizer;
  readonly maxIterations?: number;
  /** For `l-bfgs` the largest slope that is left. For the others, how much the energy may still be falling. */
  readonly tolerance?: number;
  /** The longest step of `spsa`, and the first of `parameter-shift`. */
  readonly stepSize?: number;
  /** How far `spsa` first probes. */
  readonly perturbation?: number;
}

export type Settings = Required<VqeOptions>;

const TUNINGS = ["tolerance", "stepSize", "perturbation"] as const;

export const VQE_KEYS = ["shots", "finalShots", "optimizer", "maxIterations", ...TUNINGS] as const;

/** An optimizer has only the tunings that it has defaults for. */
const DEFAULTS: Readonly<Record<Optimizer, Partial<Settings>>> = {
  "l-bfgs": { tolerance: 1e-6 },
  spsa: { tolerance: 1e-3, stepSize: 0.5, perturbation: 0.3 },
  "parameter-shift": { tolerance: 1e-3, stepSize: 0.1 },
};

const ITERATIONS: Readonly<Record<Optimizer, (symbols: number) => number>> = {
  "l-bfgs": () => 2000,
  spsa: (symbols) => Math.max(100, 30 * symbols),
  "parameter-shift": () => 100,
};

const MOST_ITERATIONS = 1e6;

export const optimizerOf = ({ optimizer, shots }: VqeOptions): Optimizer =>
  optimizer ?? (shots === "exact" ? "l-bfgs" : "spsa");

export function checkOptions(options: VqeOptions): void {
  checkKeys(options ?? {}, VQE_KEYS, "vqe");
  checkShots(options?.shots);
  const { shots, finalShots = shots, maxIterations = 1 } = options;
  if (!isShots(finalShots)) throw new InputError(`"finalShots" is ${finalShots}, but must be ${SHOTS_RULE}`);
  const optimizer = optimizerOf(options);
  checkChoice(optimizer, OPTIMIZERS, "optimizer");
  if (optimizer === "l-bfgs" && shots !== "exact") {
    throw new InputError('l-bfgs cannot follow sampled energies; use spsa or parameter-shift, or set "shots" to exact');
  }
  checkWhole(maxIterations, "maxIterations", 1, MOST_ITERATIONS);
  for (const key of TUNINGS) {
    const value = options[key];
    if (value === undefined) continue;
    if (!(key in DEFAULTS[optimizer])) throw new InputError(`${optimizer} has no "${key}"; remove it, or use spsa`);
    if (!(Number.isFinite(value) && value > 0)) {
      throw new InputError(`"${key}" is ${value}, but must be a number above 0`);
    }
  }
}

/** Fills in the defaults for a circuit with this many symbols. */
export function settingsFor(options: VqeOptions, symbols: number): Settings {
  const optimizer = optimizerOf(options);
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const maxIterations = ITERATIONS[optimizer](symbols);
  return { optimizer, maxIterations, finalShots: options.shots, ...DEFAULTS[optimizer], ...given } as Settings;
}
