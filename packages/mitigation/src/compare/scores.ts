import type { Estimate } from "../mitex/estimate.ts";

/** How estimates fared against true values. */
export interface Score {
  /** The root-mean-square error. Its square is about bias² + spread². */
  readonly rmse: number;
  /** The standard error of `rmse`, from the finite number of seeds. */
  readonly rmseError: number;
  /** The mean error. Over several problems it is the root mean square of theirs, and has no sign. */
  readonly bias: number;
  /** The standard deviation over seeds. */
  readonly spread: number;
  /** The mean of the standard errors that the strategy reported. */
  readonly stderr: number;
  /** The mean cost of one estimate. */
  readonly shots: number;
  readonly circuits: number;
}

/** One problem's estimates, one for each seed. */
export interface Trials {
  readonly truth: number;
  readonly estimates: readonly Pick<Estimate, "value" | "stderr" | "shots" | "circuits">[];
}

const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

function variance(values: readonly number[]): number {
  const centre = mean(values);
  return values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (values.length - 1);
}

export const errorsOf = ({ truth, estimates }: Trials): number[] => estimates.map(({ value }) => value - truth);

export function scoreOf(problems: readonly Trials[]): Score {
  const errors = problems.map(errorsOf);
  const squares = errors.map((own) => own.map((error) => error * error));
  const rmse = Math.sqrt(mean(squares.flat()));
  const all = problems.flatMap(({ estimates }) => estimates);
  return {
    rmse,
    rmseError: rmse > 0 ? Math.sqrt(mean(squares.map(variance)) / all.length) / (2 * rmse) : 0,
    bias: errors.length === 1 ? mean(errors[0]) : Math.sqrt(mean(errors.map((own) => mean(own) ** 2))),
    spread: Math.sqrt(mean(errors.map(variance))),
    stderr: mean(all.map(({ stderr }) => stderr)),
    shots: Math.round(mean(all.map(({ shots }) => shots))),
    circuits: Math.round(mean(all.map(({ circuits }) => circuits))),
  };
}
