import { readFileSync } from "node:fs";
import { join } from "node:path";
import { formatQasm, mitRes, parseQasm, readQasm, sample, simulator } from "mitflow";
import { describe, expect, test } from "vitest";
import { onSpec, ROOT } from "../support/command.ts";
import { largestDifference } from "../support/library.ts";

const folder = join(ROOT, "../shared/cases/qasmbench");
const expected = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));

const exactly = async (circuit, engine) =>
  (await sample(mitRes(simulator({ engine })), { circuit, shots: "exact" })).probabilities;

describe.each(Object.keys(expected))("%s", (name) => {
  const circuit = readQasm(join(folder, name));

  test.each(["auto", "statevector", ...(circuit.qubits <= 10 ? ["density-matrix"] : [])])(
    "matches to 1e-9 on %s",
    async (engine) => {
      expect(largestDifference(await exactly(circuit, engine), expected[name])).toBeLessThan(1e-9);
    },
  );

  test.each([2, 3])("survives being written as OpenQASM %i and read", async (version) => {
    const again = parseQasm(formatQasm(circuit, { version }));
    expect(again).toEqual(circuit);
    expect(largestDifference(await exactly(again), expected[name])).toBeLessThan(1e-9);
  });
});

test("vqe_uccsd_n4 is refused at the first line that measures an undeclared register", async () => {
  const file = join(folder, "vqe_uccsd_n4.qasm");
  const line =
    readFileSync(file, "utf8")
      .split("\n")
      .findIndex((text) => text.startsWith("measure")) + 1;
  const { status, stderr } = await onSpec(`tasks: { c: { use: circuit, file: ${JSON.stringify(file)} } }`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`vqe_uccsd_n4.qasm:${line}:`)]);
});
