import { bindCircuit, buildCircuit, type Circuit, type Complex, formatQasm, invertCircuit, parseQasm } from "mitflow";
import { describe, expect, test } from "vitest";
import { GATES, rowsOf, scrambler } from "../support/circuits.ts";
import { askPeer } from "./ask-peer.ts";

type Rows = Complex[][];

const ANGLES = [2, -1.21, 4.05, 0.83];
const ask = <Answer>(question: string, request = {}): Answer =>
  askPeer("qiskit", "qiskit_qasm.py", { ask: question, ...request });

/** The largest difference between entries. */
function distance(circuit: Circuit, rows: Rows, { upToPhase = true } = {}): number {
  const [ours, theirs] = [rowsOf(circuit).flat(), rows.flat().map((z) => (typeof z === "number" ? [z, 0] : z))];
  const overlap = (part) => ours.reduce((sum, a, i) => sum + part(a, theirs[i]), 0);
  const phase = upToPhase
    ? Math.atan2(
        overlap((a, b) => a[0] * b[1] - a[1] * b[0]),
        overlap((a, b) => a[0] * b[0] + a[1] * b[1]),
      )
    : 0;
  const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
  return Math.max(
    ...ours.map(([re, im], i) => Math.hypot(re * cos - im * sin - theirs[i][0], re * sin + im * cos - theirs[i][1])),
  );
}

const oneGate = ({ name, qubits, params }, targets = [...Array(qubits).keys()]): Circuit =>
  buildCircuit(qubits, (builder) => builder[name](...ANGLES.slice(0, params), ...targets));

/** The bits left by a circuit of x, cx and measurements, with bit 0 leftmost. */
function outcomeOf(circuit: Circuit): string {
  let [qubits, bits] = [0, 0];
  for (const operation of circuit.operations) {
    const holds = (test) => (test.bits.map((bit) => (bits >> bit) & 1).join("") === test.value) !== !!test.negated;
    if (!(operation.condition ?? []).every(holds)) continue;
    const [first, second] = operation.qubits;
    const value = (qubits >> first) & 1;
    if (operation.kind === "measure") bits = (bits & ~(1 << operation.bit)) | (value << operation.bit);
    else qubits ^= second === undefined ? 1 << first : value << second;
  }
  return Array.from({ length: circuit.bits }, (_, i) => (bits >> i) & 1).join("");
}

test("every row of the gate table has Qiskit's matrix, global phase included", () => {
  const angles = Object.fromEntries(GATES.map(({ name, params }) => [name, ANGLES.slice(0, params)]));
  buildCircuit(1, ({ pauliExp, unitary, measure, reset, barrier, when, ...gates }) => {
    expect(Object.keys(gates).sort()).toEqual(Object.keys(angles).sort());
  });
  const answer = ask<Record<string, Rows>>("gates", { angles });
  for (const gate of GATES) {
    expect(distance(oneGate(gate), answer[gate.name], { upToPhase: false }), gate.name).toBeLessThan(1e-13);
  }
});

describe("Qiskit's exports keep their meaning", () => {
  test("random circuits, in version 2, in version 3, and without the include", () => {
    const answers = ask<{ texts: string[]; rows: Rows }[]>("random_exports", { count: 30 });
    expect(answers).toHaveLength(30);
    for (const { texts, rows } of answers) {
      // Qiskit's own exports are only good to about 1e-9.
      for (const text of texts) expect(distance(parseQasm(text), rows), text).toBeLessThan(1e-7);
    }
  });

  test("symbols", () => {
    const { text, values, rows } = ask<{ text: string; values: number[]; rows: Rows }>("symbolic_export");
    const circuit = parseQasm(text);
    const bound = bindCircuit(circuit, Object.fromEntries(circuit.symbols.map((name, i) => [name, values[i]])));
    expect(distance(bound, rows)).toBeLessThan(1e-12);
    expect(circuit.operations[0]).toMatchObject({ kind: "standard", name: "rzz" });
  });

  test("a circuit compiled to physical qubits", () => {
    const { text, rows } = ask<{ text: string; rows: Rows }>("physical_export");
    expect(text).toContain("$2");
    expect(distance(parseQasm(text), rows)).toBeLessThan(1e-12);
    expect(parseQasm(text).definitions).toEqual([]);
  });

  test("branches, loops and switches, there and back", () => {
    const answers = ask<{ text: string; outcome: string }[]>("control_flow_exports");
    const circuits = answers.map(({ text }) => parseQasm(text));
    const expected = answers.map(({ outcome }) => outcome);
    expect(new Set(expected).size).toBe(8);
    expect(circuits.map(outcomeOf)).toEqual(expected);
    // Qiskit lists each alias as one more register, after the declared ones.
    const back = ask<string[]>("outcomes", { texts: circuits.map((circuit) => formatQasm(circuit)) });
    expect(back.map((outcome) => outcome.slice(0, 11))).toEqual(expected);
  });
});

describe.each([2, 3] as const)("Qiskit reads our version %i", (version) => {
  const expectSameMatrices = (circuits: readonly Circuit[]): void => {
    const both = circuits.flatMap((circuit) => [circuit, invertCircuit(circuit)]);
    const texts = both.map((circuit) => formatQasm(circuit, { version }));
    const answers = ask<Rows[]>("matrices", { texts });
    for (const [i, circuit] of both.entries()) expect(distance(circuit, answers[i]), texts[i]).toBeLessThan(1e-10);
  };

  test("every row of the table, and its inverse", () => {
    expectSameMatrices(GATES.map((gate) => oneGate(gate, [...Array(gate.qubits).keys()].reverse())));
  });

  test("Pauli exponentials, unitaries, and definitions with awkward names and parameters", () => {
    expectSameMatrices([
      buildCircuit(4, (b) => b.pauliExp("XIYZ", 0.3, [2, 0, 3, 1]).pauliExp("II", 1e-7, [0, 1]).rx(1e-20, 0)),
      ...[1, 2, 3].map((n) => buildCircuit(3, (b) => b.unitary("U", scrambler(n), [2, 0, 1].slice(0, n)))),
      parseQasm(`qreg x[1]; qreg Ψ[2];
        gate Mix(θ, phi, idle, a) p, q { u3(θ, -phi/2, a - 1) p; rzz(a) p, q; }
        gate h(t) a, b { inv @ Mix(t, 2, 3, 4) b, a; }
        gate box a { }
        h(0.3) x[0], Ψ[1]; Mix(1, 2, 3, 4) Ψ[0], x[0]; box x; ctrl @ iswap x[0], Ψ[0], Ψ[1];`),
    ]);
  });

  test("conditions on registers", () => {
    const circuit = parseQasm(`qreg q[4]; creg c[2]; creg d[1]; creg e[1]; x q[1]; measure q[0:1] -> c;
      if (c == 2) x q[2]; if (c == 1) x q[3]; measure q[2] -> d[0]; if (d == 1) measure q[3] -> e[0];`);
    expect(ask("outcomes", { texts: [formatQasm(circuit, { version })] })).toEqual(["0110"]);
  });
});

test("Qiskit reads our symbols", () => {
  const circuit = buildCircuit(2, (b) => b.ry("-(a - 1)/2", 0).pauliExp("XY", "a*θ", [0, 1]).rzz("θ/3", 1, 0));
  const values = { a: 0.3, θ: -1.1 };
  const [rows] = ask<Rows[]>("matrices", { texts: [formatQasm(circuit)], values });
  expect(distance(bindCircuit(circuit, values), rows)).toBeLessThan(1e-12);
});
