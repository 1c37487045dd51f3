import { buildCircuit, type Circuit, type Gate, invertCircuit, type Random } from "@mitflow/core";
import { CLIFFORD_GATES, randomCircuit } from "./random-circuit.ts";

const gatesOf = ({ operations }: Circuit): Gate[] => operations.filter((step) => step.kind === "standard");

/** Blocks V·R·V†, of random Clifford gates V around a few rotations R, with some other gates between the blocks. */
export function randomLadders(random: Random, qubits: number, blocks: number): Circuit {
  const draw = (length: number, options: object): Gate[] =>
    gatesOf(randomCircuit(random, { qubits, length, ...options }));
  const ends = buildCircuit(qubits, (builder) => {
    for (let q = 0; q < qubits; q++) builder.measure(q, q);
  });
  const operations = Array.from({ length: blocks }, () => {
    const around = draw(14, { gates: [...CLIFFORD_GATES, "cx", "cx", "cx", "cz", "ecr"], quarterTurns: true });
    const back = gatesOf(invertCircuit({ ...ends, operations: around }));
    const inside = draw(3, { gates: ["rx", "ry", "rz", "p", "t", "tdg", "rzz", "ryy"] });
    return [...draw(3, { gates: ["u", "h", "ch", "cp", "ccx"] }), ...around, ...inside, ...back];
  }).flat();
  return { ...ends, operations: [...operations, ...ends.operations] };
}
