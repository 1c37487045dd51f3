import { DataNode, formatCount, InputError, schema } from "@mitflow/core";
import * as z from "zod";
import { MOST_PER_REQUEST } from "../config/limits.ts";

const ID = /^\w[\w:.-]{0,79}$/;
const MOST = formatCount(MOST_PER_REQUEST);

const textThat = (expected: string, accepts: (text: string) => boolean): z.ZodType<string> =>
  z.custom<string>((value) => typeof value === "string" && accepts(value), { error: expected });
const id = () => textThat("up to 80 letters, digits and :._-", (text) => ID.test(text));
const tag = () => textThat("up to 1,000 characters of text", (t) => t.length <= 1000 && !t.includes("\0")).nullish();
const qpu = () => schema.text().nullish();

/** Its length is checked before its items are. */
const some = <T>(item: z.ZodType<T>): z.ZodType<T[]> =>
  z
    .custom<unknown[]>((value) => Array.isArray(value) && value.length <= MOST_PER_REQUEST, {
      error: `a list of at most ${MOST}`,
    })
    .pipe(schema.listOf(item) as z.ZodType<T[], unknown[]>);

function reader<Shape extends z.ZodRawShape>(shape: Shape) {
  const whole = schema.mapping(shape);
  return (body: unknown) => {
    if (!schema.isMapping(body))
      throw new InputError(`the body must be a JSON object with ${Object.keys(shape).join(", ")}`);
    return new DataNode(body).parse(whole);
  };
}

/** A reader for the body of each route that has one. */
export function bodyReaders() {
  const count = (n: number): boolean => Number.isInteger(n) && n >= 1 && n <= MOST_PER_REQUEST;
  const task = schema.mapping({
    program: schema.text(),
    config: schema.anything(),
    external_config: schema.anything(),
    // The client writes -1 for a task that has no id.
    task_id: z.preprocess((value) => (value === -1 ? undefined : value), id().nullish()),
    qpu_id: qpu(),
    tag: tag(),
    hybrid_marker: schema.anything(),
  });
  return {
    reserve: reader({
      task_count: schema.numberThat(`a whole number from 1 to ${MOST}`, count),
      qpu_id: qpu(),
      tag: tag(),
    }),
    submit: reader({ tasks: some(task) }),
    cancel: reader({ tasks: some(id()) }),
    taskWait: reader({ task_ids: some(id()), qpu_id: qpu() }),
    qpuWait: reader({ targets: some(schema.text()) }),
  };
}

export type BodyReaders = ReturnType<typeof bodyReaders>;
