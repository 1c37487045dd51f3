import fc from "fast-check";
import { expect, test } from "vitest";
import { decoder, encode } from "./exchange.ts";

test("messages come back whole, however their bytes are cut", () => {
  const array = fc.float64Array({ maxLength: 5 }).map((values) => values.subarray(1));
  const message = fc.record(
    { text: fc.string({ unit: "grapheme" }), parts: fc.array(fc.record({ array })) },
    { noNullPrototype: true },
  );
  const property = fc.property(fc.array(message), fc.integer({ min: 1, max: 50 }), (messages, size) => {
    const received: unknown[] = [];
    const take = decoder((each) => received.push(each));
    const bytes = Buffer.concat(messages.flatMap(encode));
    for (let at = 0; at < bytes.length; at += size) take(bytes.subarray(at, at + size));
    expect(received).toEqual(messages);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
