import {
  type AppliedChannel,
  adjoint,
  attachNoise,
  type Circuit,
  circuitMatrix,
  combineMatrices,
  embedMatrix,
  krausOperators,
  leakChance,
  type Matrix,
  matrixFromRows,
  multiplyMatrices,
  NoiseModel,
  zeroMatrix,
} from "@mitflow/core";

const unit = (r: number, c: number): Matrix =>
  matrixFromRows([0, 1].map((i) => [0, 1].map((j) => Number(i === r && j === c))));

/** The exact outcome probabilities, from whole density matrices multiplied out: slow, and plain enough to trust. */
export function slowProbabilities(
  circuit: Circuit,
  model = NoiseModel.create({ validate: false }),
): Record<string, number> {
  const conjugate = (state: Matrix, operator: Matrix): Matrix =>
    multiplyMatrices(operator, adjoint(multiplyMatrices(operator, state)));
  const applyKraus = (state: Matrix, operators: readonly Matrix[], qubits: readonly number[]): Matrix =>
    combineMatrices(operators.map((operator) => [1, conjugate(state, embedMatrix(operator, qubits, circuit.qubits))]));
  const applyNoise = (state: Matrix, channels: readonly AppliedChannel[]): Matrix =>
    channels.reduce(
      (rho, { channel, qubits }) => applyKraus(rho, krausOperators(channel, qubits.length), qubits),
      state,
    );

  const start = zeroMatrix(2 ** circuit.qubits);
  start.re[0] = 1;
  // A key has the bits, and then 1 for each qubit that is leaked. The matrix holds such a qubit as what it reads as.
  let states = new Map([["0".repeat(circuit.bits + circuit.qubits), start]]);
  const setting = (key: string, place: number, value: number): string => [...key].with(place, String(value)).join("");
  const isLeaked = (key: string, qubit: number): boolean => key[circuit.bits + qubit] === "1";
  const reads = model.leakedValue ?? 1;
  for (const { operation, noise, readout } of attachNoise(circuit, model)) {
    const { qubits } = operation;
    const next = new Map<string, Matrix>();
    const add = (key: string, state: Matrix, weight = 1): void => {
      const earlier = next.get(key) ?? zeroMatrix(state.size);
      if (weight > 0)
        next.set(
          key,
          combineMatrices([
            [1, earlier],
            [weight, state],
          ]),
        );
    };
    const reaching = (key: string, channels: readonly AppliedChannel[]): AppliedChannel[] =>
      channels.filter((applied) => !applied.qubits.some((qubit) => isLeaked(key, qubit)));
    const chance = leakChance(model, operation);
    const leak = (key: string, state: Matrix, weight: number, [qubit, ...rest]: readonly number[]): void => {
      if (qubit === undefined || chance === 0) add(key, state, weight);
      else {
        leak(key, state, weight * (1 - chance), rest);
        const gone = applyKraus(state, [unit(reads, 0), unit(reads, 1)], [qubit]);
        leak(setting(key, circuit.bits + qubit, 1), gone, weight * chance, rest);
      }
    };
    const finish = (key: string, state: Matrix, weight = 1): void =>
      leak(key, applyNoise(state, reaching(key, noise.post)), weight, qubits);

    for (const [key, before] of states) {
      const holds = (operation.condition ?? []).every(
        ({ bits, value, negated }) => (bits.map((bit) => key[bit]).join("") === value) !== Boolean(negated),
      );
      if (!holds || operation.kind === "barrier") {
        add(key, before);
        continue;
      }
      const state = applyNoise(before, reaching(key, noise.pre));
      if (operation.kind === "reset") {
        finish(setting(key, circuit.bits + qubits[0], 0), applyKraus(state, [unit(0, 0), unit(0, 1)], qubits));
      } else if (operation.kind === "measure") {
        [readout?.p0 ?? 0, readout?.p1 ?? 0].forEach((wrong, outcome) => {
          const collapsed = applyKraus(state, [unit(outcome, outcome)], qubits);
          finish(setting(key, operation.bit, outcome), collapsed, 1 - wrong);
          if (wrong) finish(setting(key, operation.bit, 1 - outcome), collapsed, wrong);
        });
      } else if (qubits.some((qubit) => isLeaked(key, qubit))) finish(key, state);
      else
        finish(
          key,
          conjugate(state, circuitMatrix({ ...circuit, operations: [{ ...operation, condition: undefined }] })),
        );
    }
    states = next;
  }
  const trace = ({ size, re }: Matrix): number => re.reduce((sum, value, i) => (i % (size + 1) ? sum : sum + value), 0);
  const probabilities: Record<string, number> = {};
  for (const [key, state] of states) {
    const record = key.slice(0, circuit.bits);
    probabilities[record] = (probabilities[record] ?? 0) + trace(state);
  }
  return probabilities;
}

/** The probability of each basis state after gates alone, one amplitude at a time. Bit q of an index is qubit q. */
export function slowStateProbabilities(
  width: number,
  gates: readonly { qubits: readonly number[]; matrix: Matrix }[],
): Float64Array {
  let [re, im] = [new Float64Array(2 ** width), new Float64Array(2 ** width)];
  re[0] = 1;
  for (const { qubits, matrix } of gates) {
    const [nextRe, nextIm] = [new Float64Array(re.length), new Float64Array(re.length)];
    const spread = Array.from({ length: matrix.size }, (_, local) =>
      qubits.reduce((index, qubit, k) => index | (((local >> (qubits.length - 1 - k)) & 1) << qubit), 0),
    );
    for (let entry = 0; entry < matrix.re.length; entry++) {
      const [a, b] = [matrix.re[entry], matrix.im[entry]];
      if (a === 0 && b === 0) continue;
      const [row, column] = [spread[Math.floor(entry / matrix.size)], spread[entry % matrix.size]];
      const own = spread[matrix.size - 1];
      for (let rest = 0; rest < re.length; rest++) {
        if (rest & own) continue;
        nextRe[rest | row] += a * re[rest | column] - b * im[rest | column];
        nextIm[rest | row] += a * im[rest | column] + b * re[rest | column];
      }
    }
    [re, im] = [nextRe, nextIm];
  }
  const squares = re.map((value, i) => value * value + im[i] * im[i]);
  const total = squares.reduce((a, b) => a + b, 0);
  return squares.map((square) => square / total);
}
