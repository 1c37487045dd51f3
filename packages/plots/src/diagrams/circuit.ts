import { type Circuit, formatCount, InputError, isCircuit, type Operation, plural } from "@mitflow/core";
import { checkOptions, figure, type PlotOptions } from "../svg/figure.ts";
import { COLOURS, element, line, MONOSPACE, text } from "../svg/shapes.ts";
import { clip, textWidth } from "../svg/text.ts";
import { type Glyph, glyphOf, wireName } from "./glyphs.ts";

const MOST_QUBITS = 32;
const MOST_OPERATIONS = 400;
/** A long circuit folds like text. It gets at most this many folds, and this many wires over all of them. */
const [MOST_FOLDS, MOST_WIRES] = [6, 64];
const [WIRE_GAP, COLUMN_GAP, FOLD_GAP] = [36, 8, 18];

interface Column {
  width: number;
  readonly members: { readonly operation: Operation; readonly glyph: Glyph }[];
}

/** All the qubits if they fit, and otherwise the first that are in use. */
function qubitsToDraw({ qubits, operations }: Circuit): number[] {
  const all = [...Array(qubits).keys()];
  if (qubits <= MOST_QUBITS) return all;
  const used = new Uint8Array(qubits);
  for (const operation of operations) {
    if (operation.kind !== "barrier") for (const qubit of operation.qubits) used[qubit] = 1;
  }
  return (used.includes(1) ? all.filter((qubit) => used[qubit]) : all).slice(0, MOST_QUBITS);
}

/** Each operation goes in the first column where the wires that it crosses, and the bits that it uses, are free. */
function columnsOf(circuit: Circuit, rows: ReadonlyMap<number, number>): Column[] {
  const columns: Column[] = [];
  const wireFree = new Int32Array(rows.size);
  const bitFree = new Int32Array(circuit.bits);
  let placed = 0;
  for (const operation of circuit.operations) {
    const own = operation.qubits.flatMap((qubit) => rows.get(qubit) ?? []);
    if (own.length === 0) continue;
    const crossed = wireFree.subarray(Math.min(...own), Math.max(...own) + 1);
    const bits = (operation.condition ?? []).flatMap((test) => test.bits);
    if (operation.kind === "measure") bits.push(operation.bit);
    const at = bits.reduce((first, bit) => Math.max(first, bitFree[bit]), Math.max(...crossed));
    crossed.fill(at + 1);
    for (const bit of bits) bitFree[bit] = at + 1;
    const glyph = glyphOf(operation, circuit);
    columns[at] ??= { width: 0, members: [] };
    columns[at].members.push({ operation, glyph });
    columns[at].width = Math.max(columns[at].width, glyph.width + COLUMN_GAP);
    if (++placed === MOST_OPERATIONS) break;
  }
  return columns;
}

const widthOf = (columns: readonly Column[]): number => columns.reduce((sum, { width }) => sum + width, 0);

function fold(columns: readonly Column[], room: number): Column[][] {
  const folds: Column[][] = [[]];
  for (const column of columns) {
    const last = folds[folds.length - 1];
    if (last.length && widthOf(last) + column.width > room) folds.push([column]);
    else last.push(column);
  }
  return folds;
}

/** A circuit as it was written, with time running to the right. It folds at the width, and may need less. */
export async function plotCircuit(circuit: Circuit, options: PlotOptions = {}): Promise<string> {
  const width = checkOptions(options, "plotCircuit");
  if (!isCircuit(circuit)) throw new InputError("this is not a circuit; make one with buildCircuit or readQasm");
  const qubits = qubitsToDraw(circuit);
  const rows = new Map(qubits.map((qubit, row) => [qubit, row]));
  const names = qubits.map((qubit) => clip(wireName(circuit.quantumRegisters, qubit), 14));
  const left = 16 + Math.max(0, ...names.map((name) => textWidth(name, 11)));
  const allFolds = fold(columnsOf(circuit, rows), width - left - 32);
  const folds = allFolds.slice(0, Math.min(MOST_FOLDS, Math.floor(MOST_WIRES / qubits.length)));
  const foldHeight = qubits.length * WIRE_GAP + FOLD_GAP;

  const shapes = folds.flatMap((columns, k) => {
    const heightOf = (row: number): number => k * foldHeight + (row + 0.5) * WIRE_GAP;
    const right = left + widthOf(columns) + 12;
    const wires = names.flatMap((name, row) => [
      text(left - 6, heightOf(row), name, { "text-anchor": "end", fill: COLOURS.faint }),
      line(left, heightOf(row), right, heightOf(row), { stroke: COLOURS.rule }),
      k + 1 < allFolds.length ? text(right + 8, heightOf(row), "»", { fill: COLOURS.rule }) : "",
    ]);
    const gates = columns.flatMap(({ width: own, members }, c) => {
      const x = left + 6 + widthOf(columns.slice(0, c)) + own / 2;
      const heightsOf = ({ qubits }: Operation) =>
        qubits.map((qubit) => (rows.has(qubit) ? heightOf(rows.get(qubit) as number) : undefined));
      return members.map(({ operation, glyph }) => glyph.draw(x, heightsOf(operation)));
    });
    return [...wires, ...gates];
  });

  const drawn = folds.flat().reduce((sum, { members }) => sum + members.length, 0);
  const markup = element("g", { "font-family": MONOSPACE, "font-size": 11, "text-anchor": "middle" }, shapes.join(""));
  const notes = [
    qubits.length < circuit.qubits &&
      `Cut to the first ${plural(qubits.length, "qubit")} in use, of ${formatCount(circuit.qubits)}.`,
    drawn < circuit.operations.length &&
      `Cut to ${formatCount(drawn)} of ${formatCount(circuit.operations.length)} operations, the earliest on these qubits.`,
  ];
  const height = folds.length * foldHeight - FOLD_GAP + 6;
  const needed = Math.max(320, left + 32 + Math.max(...folds.map(widthOf)));
  return figure({ width: needed, height, markup }, { kind: "Circuit", title: options.title, notes });
}
