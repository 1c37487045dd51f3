import { expect, test } from "vitest";
import { Uncertain } from "./uncertain.ts";

test("a batch that one input only paid for keeps the error that it gives another", () => {
  const from = (...deviations) => ({
    value: 1,
    origins: { batch: { shots: 10, circuits: 1, deviations: Float64Array.from(deviations) } },
  });
  for (const inputs of [
    [from(), from(3, 4)],
    [from(3, 4), from()],
  ]) {
    const sum = Uncertain.sum(inputs, [1, 1]);
    expect([Uncertain.stderr(sum), Uncertain.cost(sum).shots]).toEqual([5, 10]);
  }
});
