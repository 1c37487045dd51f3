import {
  type AnyTask,
  type Backend,
  calibrating,
  type Experiment,
  formatCount,
  type LeafTask,
  type Shots,
  shareCalibration,
  type TaskContext,
} from "@mitflow/core";
import { identityOf } from "../mitres/backend-names.ts";
import { stackOf } from "../technique/stack.ts";

const FEWEST_DEFAULT = 1000;
const FEWEST_DEFAULT_EACH = 100;
/** A node warns if the calibration that it shares has under this share of the shots that it would have taken. */
const THIN = 0.1;

/** An exact result lists every outcome, so exact calibration takes this many qubits at a time. */
export const EXACT_WIDTH = 12;

/** The total for a calibration of so many circuits. By default as many as the experiments have, and exact if they all are. */
export function calibrationShots(experiments: readonly Experiment[], wanted: Shots | undefined, circuits = 1): Shots {
  const spent = experiments.reduce((sum, { shots }) => sum + (shots === "exact" ? 0 : shots), 0);
  return spent === 0 ? "exact" : (wanted ?? Math.max(spent, FEWEST_DEFAULT, FEWEST_DEFAULT_EACH * circuits));
}

/** The qubits and shots of a calibration, and the width of its circuits. */
export interface Size {
  readonly qubits: readonly number[];
  readonly width: number;
  readonly shots: Shots;
}

/** How a technique's calibration on one device comes to be the same for all the nodes of a run. */
export interface Sizing {
  /** Marks the node that calls `share`. */
  mark<Task extends Pick<LeafTask, "run">>(task: Task): Task;
  /** Calls `use` with the run's size in place of the node's own. Only calibrations of one `form` are merged. */
  share<T>(context: TaskContext, own: Size, form: string, use: (size: Size) => T): T | Promise<T>;
}

/** Whether preparing or reading one qubit may disturb another, so that calibrating more qubits would change the result. */
const hasCrosstalk = ({ noise }: Backend): boolean =>
  Boolean(
    noise?.rules.some(({ qubits, targets }) => {
      if (typeof qubits === "object") return qubits.length === 1 && targets?.some((target) => target !== qubits[0]);
      return targets && (qubits === 1 || qubits === "any");
    }),
  );

/** `options` are the technique's own. An exact calibration costs nothing, so it keeps its own size. */
export function sizingOn(
  inner: AnyTask,
  technique: string,
  { shots: wanted, ...options }: { readonly shots?: Shots; readonly [key: string]: unknown },
): Sizing {
  const { backend } = stackOf(inner);
  if (!backend) return { mark: (task) => task, share: (_, own, _form, use) => use(own) };
  const topic = `${technique} ${JSON.stringify(options)} on ${identityOf(backend)}`;
  const fixed = wanted !== undefined;
  const apart = hasCrosstalk(backend);
  return {
    mark: (task) => calibrating(task, [{ backend, topic, fixed }]),
    share(context, own, given, use) {
      const { qubits, width, shots } = own;
      if (shots === "exact" || qubits.length === 0) return use(own);
      const form = apart ? `${given} ${qubits}` : given;
      return shareCalibration(context, { topic, form, qubits, width, shots, fixed }, (agreed) => {
        if (agreed.shots < THIN * shots) {
          context.warn(
            `the device was calibrated earlier in this run with ${formatCount(agreed.shots)} shots, which is few for ` +
              `experiments of ${formatCount(shots)}; for a smaller error, give ${technique} "shots" of its own`,
          );
        }
        return use(agreed);
      });
    },
  };
}
