import fc from "fast-check";
import { expect, test } from "vitest";
import { agree, findAgreed } from "./demand.ts";

const demand = fc.record({
  topic: fc.constantFrom("a", "b"),
  form: fc.constantFrom("", "pairs"),
  qubits: fc.subarray([0, 1, 2, 3], { minLength: 1 }),
  width: fc.integer({ min: 4, max: 6 }),
  shots: fc.constantFrom(100, 200, 300),
  fixed: fc.boolean(),
});
const demands = fc.array(demand, { maxLength: 8 });
const expected = new Map([["a", 200]]);

test("every demand is met, with its own shots if it fixed them, in whatever order they came", () => {
  const property = fc.property(demands, demands, (first, second) => {
    const earlier = agree([], first, expected);
    const agreed = agree(earlier, second, expected);
    expect(agree(earlier, second.toReversed(), expected)).toEqual(agreed);
    for (const each of [...first, ...second]) {
      const found = findAgreed(agreed, each);
      expect(found).toMatchObject({ topic: each.topic, form: each.form, ...(each.fixed && { shots: each.shots }) });
      expect(found.qubits).toEqual(expect.arrayContaining(each.qubits));
    }
    for (const each of first) expect(findAgreed(agreed, each).shots).toBeGreaterThanOrEqual(each.shots);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("demands that leave their shots open get one calibration for each topic and form", () => {
  const property = fc.property(demands, (given) => {
    const open = given.map((each) => ({ ...each, fixed: false }));
    expect(agree([], open, expected)).toHaveLength(new Set(open.map(({ topic, form }) => `${topic}/${form}`)).size);
  });
  fc.assert(property, { seed: 1 });
});
