import type { Job, JobFunction } from "@mitflow/core";

/** A job for any executor. `name` is the function's export in this folder's index. */
export function chemistryJob<Data, Result>(
  name: string,
  local: JobFunction<Data, Result>,
  data: Data,
  milliseconds: number,
): Job<Data, Result> {
  return { module: "mitflow:chemistry", export: name, local, data, milliseconds };
}
