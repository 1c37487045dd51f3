import {
  type AppliedChannel,
  adjoint,
  attachNoise,
  type Circuit,
  circuitMatrix,
  combineMatrices,
  embedMatrix,
  krausOperators,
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
  let states = new Map([["0".repeat(circuit.bits), start]]);
  for (const { operation, noise, readout } of attachNoise(circuit, model)) {
    const next = new Map<string, Matrix>();
    const add = (record: string, state: Matrix, weight = 1): void => {
      const earlier = next.get(record) ?? zeroMatrix(state.size);
      if (weight > 0)
        next.set(
          record,
          combineMatrices([
            [1, earlier],
            [weight, state],
          ]),
        );
    };
    for (const [record, before] of states) {
      const holds = (operation.condition ?? []).every(
        ({ bits, value, negated }) => (bits.map((bit) => record[bit]).join("") === value) !== Boolean(negated),
      );
      if (!holds || operation.kind === "barrier") {
        add(record, before);
        continue;
      }
      const state = applyNoise(before, noise.pre);
      const after = (operators: Matrix[]): Matrix =>
        applyNoise(applyKraus(state, operators, operation.qubits), noise.post);
      if (operation.kind === "reset") add(record, after([unit(0, 0), unit(0, 1)]));
      else if (operation.kind === "measure") {
        const reading = (value: number): string => [...record].with(operation.bit, String(value)).join("");
        [readout?.p0 ?? 0, readout?.p1 ?? 0].forEach((wrong, outcome) => {
          const collapsed = after([unit(outcome, outcome)]);
          add(reading(outcome), collapsed, 1 - wrong);
          add(reading(1 - outcome), collapsed, wrong);
        });
      } else {
        const unitary = circuitMatrix({ ...circuit, operations: [{ ...operation, condition: undefined }] });
        add(record, applyNoise(conjugate(state, unitary), noise.post));
      }
    }
    states = next;
  }
  const trace = ({ size, re }: Matrix): number => re.reduce((sum, value, i) => (i % (size + 1) ? sum : sum + value), 0);
  return Object.fromEntries([...states].map(([record, state]) => [record, trace(state)]));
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
    for (let rest = 0; rest < re.length; rest++) {
      if (rest & spread[matrix.size - 1]) continue;
      for (let entry = 0; entry < matrix.re.length; entry++) {
        const [to, from] = [rest | spread[Math.floor(entry / matrix.size)], rest | spread[entry % matrix.size]];
        nextRe[to] += matrix.re[entry] * re[from] - matrix.im[entry] * im[from];
        nextIm[to] += matrix.re[entry] * im[from] + matrix.im[entry] * re[from];
      }
    }
    [re, im] = [nextRe, nextIm];
  }
  const squares = re.map((value, i) => value * value + im[i] * im[i]);
  const total = squares.reduce((a, b) => a + b, 0);
  return squares.map((square) => square / total);
}
