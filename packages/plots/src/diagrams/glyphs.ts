import { type Circuit, type Expression, formatExpression, isGate, type Operation, type Register } from "@mitflow/core";
import { COLOURS, element, line, rectangle, text, tooltip } from "../svg/shapes.ts";
import { clip, shortNumber, textWidth } from "../svg/text.ts";

const MOST_LABEL_CHARACTERS = 18;
const BOX_HEIGHT = 26;

/** How many controls each controlled gate has, and what it does to the other qubits. */
const CONTROLLED = new Map<string, readonly [controls: number, target: string]>([
  ...["x", "y", "z", "h", "sx", "rx", "ry", "rz", "p", "u", "u1", "u3", "swap"].map(
    (target) => [`c${target}`, [1, target]] as const,
  ),
  ["ccx", [2, "x"]],
  ["c3x", [3, "x"]],
  ["c3sqrtx", [3, "sx"]],
  ["c4x", [4, "x"]],
]);

/** An operation as it is drawn. */
export interface Glyph {
  readonly width: number;
  /** `heights[i]` is that of the operation's qubit i, or undefined if its wire is left out. */
  draw(x: number, heights: readonly (number | undefined)[]): string;
}

/** `q[3]` */
export function wireName(registers: readonly Register[], wire: number): string {
  let index = wire;
  for (const { name, size } of registers) {
    if (index < size) return `${name}[${index}]`;
    index -= size;
  }
  return String(wire);
}

const formatAngle = (angle: Expression): string =>
  formatExpression(angle)
    .replace(/\d+\.\d{4,}(e[-+]\d+)?/g, (digits) => shortNumber(Number(digits)))
    .replace(/(?<![\p{L}\p{N}_])(?:(\d+)\*)?pi(?![\p{L}\p{N}_])/gu, "$1π");

function captionsOf(operation: Operation, { classicalRegisters }: Circuit) {
  const bit = (index: number): string => wireName(classicalRegisters, index);
  const tests = (operation.condition ?? []).map(
    ({ bits, value, negated }) => `${bits.map(bit).join(",")}${negated ? "≠" : "="}${value}`,
  );
  const condition = tests.length ? `if ${tests.join(" and ")}` : "";
  if (operation.kind === "measure") return { name: "measure", detail: bit(operation.bit), condition };
  if (!isGate(operation)) return { name: operation.kind, detail: "", condition };
  const name = `${operation.name}${"adjoint" in operation && operation.adjoint ? "†" : ""}`;
  return { name, detail: operation.params.map(formatAngle).join(", "), condition };
}

const dot = (x: number, y: number): string => element("circle", { cx: x, cy: y, r: 3.5 });

/** Targets that have a sign of their own, in place of a box. */
const SIGNS: Readonly<Record<string, (x: number, y: number) => string>> = {
  z: dot,
  x: (x, y) =>
    element("circle", { cx: x, cy: y, r: 8, fill: "#fff", stroke: COLOURS.ink }) +
    line(x - 8, y, x + 8, y) +
    line(x, y - 8, x, y + 8),
  swap: (x, y) => line(x - 5, y - 5, x + 5, y + 5) + line(x - 5, y + 5, x + 5, y - 5),
};

export function glyphOf(operation: Operation, circuit: Circuit): Glyph {
  const { name, detail, condition } = captionsOf(operation, circuit);
  const standard = operation.kind === "standard" ? operation.name : "";
  const [controls, target] = CONTROLLED.get(standard) ?? [0, standard];
  const sign = controls > 0 || target === "swap" ? SIGNS[target] : undefined;
  const shortName = operation.kind === "measure" ? "M" : controls ? name.replace(standard, target) : name;
  const [label, small, below] = [shortName, detail, condition].map((each) => clip(each, MOST_LABEL_CHARACTERS));
  // A box over several wires marks which argument, or which Pauli letter, each one is.
  const marked = operation.qubits.length - controls > 1;
  const markOf = (i: number): string => (operation.kind === "pauli-exponential" ? operation.pauli[i] : String(i));
  const indent = marked ? 6 + textWidth(markOf(operation.qubits.length - 1), 9) : 0;
  const boxWidth = Math.max(BOX_HEIGHT, 10 + indent + Math.max(textWidth(label, 11), textWidth(small, 9)));
  const style = isGate(operation)
    ? { fill: "#e6f0f8", stroke: COLOURS.main }
    : { fill: "#f1f2f5", stroke: COLOURS.faint };

  const box = (x: number, heights: readonly (number | undefined)[], top: number, bottom: number): string[] => {
    const [centre, y] = [x + indent / 2, (top + bottom) / 2];
    const mark = (at: number | undefined, i: number): string =>
      at === undefined ? "" : text(x - boxWidth / 2 + 4, at, markOf(i), { "font-size": 9, "text-anchor": "start" });
    return [
      rectangle({ x, y, width: boxWidth, height: bottom - top + BOX_HEIGHT }, style),
      text(centre, small ? y - 5 : y, label),
      small && text(centre, y + 6, small, { "font-size": 9, fill: COLOURS.faint }),
      ...(marked ? heights.map(mark) : []),
    ];
  };

  const shapes = (x: number, heights: readonly (number | undefined)[], shown: readonly number[]): string[] => {
    const dashed = { "stroke-dasharray": "3 2", stroke: COLOURS.faint };
    if (operation.kind === "barrier") return shown.map((y) => line(x, y - 17, x, y + 17, dashed));
    const present = (some: readonly (number | undefined)[]): number[] => some.filter((y) => y !== undefined);
    const [top, bottom, targets] = [Math.min(...shown), Math.max(...shown), present(heights.slice(controls))];
    const body = sign
      ? targets.map((y) => sign(x, y))
      : targets.length > 0
        ? box(x, heights, Math.min(...targets), Math.max(...targets))
        : [];
    return [
      shown.length < heights.length ? line(x, bottom, x, bottom + 22, dashed) : "",
      top < bottom ? line(x, top, x, bottom) : "",
      ...present(heights.slice(0, controls)).map((y) => dot(x, y)),
      ...body,
    ];
  };

  return {
    width: Math.max(operation.kind === "barrier" ? 4 : sign ? 16 : boxWidth, textWidth(below, 8)),
    draw(x, heights) {
      const shown = heights.filter((y) => y !== undefined);
      const wires = operation.qubits.slice(0, 40).map((qubit) => wireName(circuit.quantumRegisters, qubit));
      const whole = `${condition} ${name}${detail && `(${detail})`} ${wires.join(", ")}`.trim();
      const test = below && text(x, Math.max(...shown) + 18, below, { "font-size": 8, fill: COLOURS.raw });
      return element("g", {}, [tooltip(whole), ...shapes(x, heights, shown), test].join(""));
    },
  };
}
