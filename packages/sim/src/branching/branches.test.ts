import { Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { fuseBlocks } from "../mps/blocks.ts";
import { ReadOut } from "../mps/read-out.ts";
import { layOut } from "../mps/stages.ts";
import { ChainTrack } from "../mps/track.ts";
import { Offers } from "../planning/choose.ts";
import { lowerCircuit } from "../program/lower.ts";
import { histogramToRecord, largestDeviation, largestDifference, withoutFinalReadout } from "../testing/compare.ts";
import { TEST_MODELS } from "../testing/noise-models.ts";
import { randomCircuit } from "../testing/random-circuit.ts";
import { Branches } from "./branches.ts";

function follow(part, copies, shots, random) {
  const { stages, siteOf } = layOut(fuseBlocks(part), part.qubits);
  const readOut = new ReadOut(part, siteOf, random);
  const finish = (chain, group) => readOut.add(chain, group, () => {});
  const track = new ChainTrack(stages, new Float64Array(part.qubits + 1).fill(64));
  new Branches(track).follow({ shots, random, copies, finish, onProgress() {} });
  return histogramToRecord(readOut.histogram);
}

test.each([0, 1])("with room for %i copies, other branches start again and end the same", (copies) => {
  for (let seed = 0; seed < 6; seed++) {
    const random = new Random(`replay ${seed}`);
    const circuit = randomCircuit(random, { qubits: 4, length: 25, dynamic: true });
    for (const noise of [TEST_MODELS.readout, TEST_MODELS.kraus]) {
      for (const whole of lowerCircuit(circuit, noise).program.parts) {
        const part = withoutFinalReadout(whole);
        const [method] = new Offers(part).methods("density-matrix");
        const truth = histogramToRecord(method.run({ values: {}, shots: 1, random, onProgress() {}, onFidelity() {} }));
        expect(largestDeviation(follow(part, copies, 500, random), truth)).toBeLessThan(5.5);
        if (noise === TEST_MODELS.readout)
          expect(largestDifference(follow(part, copies, 1), truth)).toBeLessThan(1e-12);
      }
    }
  }
});
