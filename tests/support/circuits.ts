import { buildCircuit, circuitMatrix } from "mitflow";

const BY_ARITY = [
  [1, 0, "id x y z h s sdg t tdg sx sxdg"],
  [1, 1, "rx ry rz p u1 u0"],
  [1, 2, "u2"],
  [1, 3, "u u3"],
  [2, 0, "cx cy cz ch csx swap iswap ecr"],
  [2, 1, "crx cry crz cp cu1 rxx ryy rzz"],
  [2, 3, "cu3"],
  [2, 4, "cu"],
  [3, 0, "ccx cswap rccx"],
  [4, 0, "rc3x c3x c3sqrtx"],
  [5, 0, "c4x"],
] as const;

/** Every gate that the builder has a method for. */
export const GATES = BY_ARITY.flatMap(([qubits, params, names]) =>
  names.split(" ").map((name) => ({ name, qubits, params })),
);

/** A seeded stream on [0, 1) that shares nothing with the product's. */
export function uniform(seed: number) {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export function randomCircuit(seed: number, width: number, length: number, widest = width) {
  const next = uniform(seed);
  const gates = GATES.filter(({ qubits }) => qubits <= widest);
  return buildCircuit(width, (builder) => {
    for (let i = 0; i < length; i++) {
      const { name, qubits, params } = gates[Math.floor(next() * gates.length)];
      const left = [...Array(width).keys()];
      const targets = Array.from({ length: qubits }, () => left.splice(Math.floor(next() * left.length), 1)[0]);
      builder[name](...Array.from({ length: params }, () => (name === "u0" ? 1 : 7 * next() - 3.5)), ...targets);
    }
  });
}

/** A circuit's unitary, as rows of [re, im]. */
export function rowsOf(circuit) {
  const { size, re, im } = circuitMatrix(circuit);
  return Array.from({ length: size }, (_, r) =>
    Array.from({ length: size }, (_, c) => [re[r * size + c], im[r * size + c]]),
  );
}

/** A dense unitary without symmetry. */
export const scrambler = (width: number) =>
  rowsOf(
    buildCircuit(width, (builder) => {
      for (let k = 0; k < 3 * width; k++) {
        builder.u(1 + k, 0.7 * k + 0.2, 1.3 * k * k + 1, k % width);
        if (width > 1) builder.cx(k % width, (k + 1) % width);
      }
    }),
  );
