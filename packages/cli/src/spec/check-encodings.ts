import type { DataNode } from "@mitflow/core";

/** The kinds that put a molecule on qubits. */
const ENCODERS = ["ansatz", "hamiltonian", "one-electron-operator"];

interface Encoding {
  readonly task: string;
  readonly mapping: string;
  readonly taper: boolean;
}

const wordOf = (node: DataNode, fallback = ""): string => String(node.value ?? fallback).toLowerCase();

const ownEncoding = (task: string, node: DataNode): Encoding => ({
  task,
  mapping: wordOf(node.child("mapping"), "jordan-wigner"),
  taper: node.child("taper").value === true,
});

/** Follows a wire back, through any `bind`, to the task that chose how modes become qubits. */
function encodingOf(wire: DataNode, tasks: ReadonlyMap<string, DataNode>): Encoding | undefined {
  if (typeof wire.value !== "string" || !wire.value.startsWith("$")) return undefined;
  const reference = wire.value.slice(1);
  const name = tasks.has(reference) ? reference : reference.slice(0, reference.lastIndexOf("."));
  const node = tasks.get(name);
  if (!node) return undefined;
  const use = wordOf(node.child("use"));
  if (use === "bind" || use === "compile") return encodingOf(node.child("circuit"), tasks);
  return ENCODERS.includes(use) ? ownEncoding(name, node) : undefined;
}

/**
 * Refuses a circuit and an operator that meet in one task, but mean different things by their qubits. Nothing at run
 * time could tell, and the value would be wrong. The tasks have been wired, so they have no cycle.
 */
export function checkEncodings(tasks: ReadonlyMap<string, DataNode>): void {
  for (const [name, task] of tasks) {
    const use = wordOf(task.child("use"));
    // A user's own task may do anything with them.
    if (use === "module") continue;
    const sweep = task.child("sweep").items();
    for (const entry of sweep.length ? sweep : [task]) {
      const wires = ["circuit", "operator"].map((key) =>
        (entry.child(key).value === undefined ? task : entry).child(key),
      );
      const circuit = encodingOf(wires[0], tasks);
      // That kind reads a circuit's state by a mapping of its own.
      const operator = use === "pdms" ? ownEncoding(name, task) : encodingOf(wires[1], tasks);
      if (!circuit || !operator) continue;
      const key = (["mapping", "taper"] as const).find((each) => circuit[each] !== operator[each]);
      if (!key) continue;
      const [first, second] = [circuit, operator].map((side) => `"${side.task}" has ${key}: ${side[key]}`);
      const remedy = use === "pdms" && key === "taper" ? 'remove "taper"' : `give both the same "${key}"`;
      throw (entry === task ? wires[1] : entry).error(
        `${first} but ${second}, so their qubits mean different things; ${remedy}`,
      );
    }
  }
}
