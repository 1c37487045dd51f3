import type { Backend } from "../execution/backend.ts";
import { type Demand, findAgreed } from "./demand.ts";
import { NodeContext } from "./node-context.ts";
import type { TaskContext } from "./task.ts";

/**
 * For a task that is marked `calibrating`: calls `use` with the calibration of the run that meets its demand. That is
 * at once, unless other nodes have yet to say what they need.
 */
export function shareCalibration<T>(context: TaskContext, demand: Demand, use: (agreed: Demand) => T): T | Promise<T> {
  const meeting = NodeContext.meetingOf(context);
  if (!meeting) return use(demand);
  meeting.bring(context.path, [demand]);
  const choose = (agreed: readonly Demand[]): T => use(findAgreed(agreed, demand) ?? demand);
  const agreed = meeting.agreedFor(context.path);
  return agreed instanceof Promise ? agreed.then(choose) : choose(agreed);
}

export const calibratedBackends = (context: TaskContext): readonly Backend[] =>
  NodeContext.meetingOf(context)?.backends ?? [];
