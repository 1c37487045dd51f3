import { buildCircuit, mitRes, NoiseModel, Random, simulator } from "mitflow";
import { expect, test } from "vitest";
import { askPeer } from "./ask-peer.ts";

const ONE_QUBIT = ["h", "s", "sdg", "sx", "sxdg", "x", "y", "z"];
const TWO_QUBIT = ["cx", "cy", "cz", "swap", "iswap"];
const SHOTS = 20_000;

/** Random gates, with measurements, resets and feedback among them. Measuring often leaves many parities fixed. */
function monitoredCircuit(qubits: number) {
  const random = new Random(qubits);
  const pick = (names) => names[random.integer(names.length)];
  let bits = 0;
  return buildCircuit(qubits, (c) => {
    for (let i = 0; i < 14 * qubits; i++) {
      const [a, roll] = [random.integer(qubits), random.next()];
      if (roll < 0.1) c.measure(a, bits++);
      else if (roll < 0.13) c.reset(a);
      else if (roll < 0.18 && bits) c.when({ bits: [random.integer(bits)], value: "1" }, () => c[pick("xyz")](a));
      else if (roll < 0.5) c[pick(ONE_QUBIT)](a);
      else c[pick(TWO_QUBIT)](a, (a + 1 + random.integer(2)) % qubits);
    }
    for (let q = 0; q < qubits; q++) c.measure(q, bits++);
  });
}

async function countsOf(circuit, shots, noise) {
  const device = mitRes(simulator({ noise, engine: "stabilizer" }));
  const { distributions } = await device.run({ experiments: [{ circuit, shots }] }, { seed: 1 }).outputs;
  return Object.entries(distributions[0].counts);
}

const oddShots = (counts, bits) =>
  counts.reduce((sum, [key, count]) => sum + count * bits.reduce((odd, bit) => odd ^ Number(key[bit]), 0), 0);

/** The dimension of the differences between the bitstrings, modulo 2. */
function randomBits(keys): number {
  const basis = [];
  for (const key of keys) {
    const start = BigInt(`0b${key}`) ^ BigInt(`0b${keys[0]}`);
    const left = basis.reduce((value, known) => (value & known & -known ? value ^ known : value), start);
    if (left) basis.push(left);
  }
  return basis.length;
}

test.each([20, 70, 200])(
  "on %i qubits, we fix the parities that Stim does, and noise breaks them as often",
  async (qubits) => {
    const circuit = monitoredCircuit(qubits);
    const [errors, misread] = [{ XI: 0.002, ZY: 0.001, IZ: 0.003 }, 0.004];
    const request = { operations: circuit.operations, errors, misread, shots: SHOTS };
    const [{ parities, values, odd }] = askPeer("simulators", "stim_parities.py", [request]);
    expect(parities.length).toBeGreaterThan(qubits / 10);

    const clean = await countsOf(circuit, 1000, undefined);
    expect(parities.map((bits) => oddShots(clean, bits) / 1000)).toEqual(values);
    expect(randomBits(clean.map(([key]) => key))).toBe(circuit.bits - parities.length);

    // Stim has no noise that depends on a bit, so only two-qubit gates get any.
    const noise = NoiseModel.create({
      validate: false,
      rules: [{ gate: "any", qubits: 2, channel: { type: "pauli", probabilities: errors } }],
      readout: [{ qubit: "any", p0: misread, p1: misread }],
    });
    const noisy = await countsOf(circuit, SHOTS, noise);
    parities.forEach((bits, k) => {
      const ours = oddShots(noisy, bits);
      const share = (ours + odd[k]) / (2 * SHOTS);
      expect(Math.abs(ours - odd[k])).toBeLessThan(5.5 * Math.sqrt(2 * SHOTS * share * (1 - share)));
    });
  },
);
