/** A piece of an expression. `at` is its offset in the text, and `height` the number of levels below it. */
export type Term = { readonly at: number; readonly height: number } & (
  | { readonly kind: "number" | "name" | "string" | "physical"; readonly text: string }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Term }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Term; readonly right: Term }
  /** A function, or a cast such as `uint[4](c)`. */
  | { readonly kind: "call"; readonly name: string; readonly width?: Term; readonly argument: Term }
  | { readonly kind: "index"; readonly target: Term; readonly index: Term }
  | { readonly kind: "range"; readonly start?: Term; readonly step?: Term; readonly stop?: Term }
  /** `{a, b}`, or the parts of `a ++ b`. */
  | { readonly kind: "set"; readonly items: readonly Term[] }
);

export interface Name {
  readonly text: string;
  readonly at: number;
}

export interface Modifier {
  readonly kind: "inv" | "pow" | "ctrl" | "negctrl";
  readonly at: number;
  readonly argument?: Term;
}

export interface NumericType {
  /** `int`, `uint`, `bool`, `float` or `angle`. */
  readonly word: string;
  readonly width?: Term;
}

interface Fields {
  include: { path: string };
  register: { holds: "qubits" | "bits"; name: Name; size?: Term; value?: Term; measured?: Term; marker?: string };
  input: { name: Name; marker?: string };
  variable: { name: Name; type: NumericType; constant: boolean; value?: Term };
  alias: { name: Name; value: Term };
  /** An `opaque` gate has no body. */
  gate: { name: Name; params: Name[]; qubits: Name[]; body?: Statement[]; marker?: string };
  call: { name: Name; modifiers: Modifier[]; params: Term[]; operands: Term[] };
  measure: { qubits: Term; bits: Term };
  reset: { operands: Term[] };
  barrier: { operands: Term[] };
  assign: { target: Term; value: Term };
  block: { body: Statement[] };
  if: { test: Term; body: Statement[]; otherwise: Statement[] };
  /** The default case has no labels. */
  switch: { subject: Term; cases: { labels?: Term[]; body: Statement[] }[] };
  for: { name: Name; values: Term; body: Statement[] };
}

export type Statement<Kind extends keyof Fields = keyof Fields> = {
  [K in Kind]: { readonly kind: K; readonly at: number } & Readonly<Fields[K]>;
}[Kind];

export function subterms(term: Term): readonly Term[] {
  switch (term.kind) {
    case "unary":
      return [term.operand];
    case "binary":
      return [term.left, term.right];
    case "call":
      return term.width ? [term.width, term.argument] : [term.argument];
    case "index":
      return [term.target, term.index];
    case "range":
      return [term.start, term.step, term.stop].filter((part) => part !== undefined);
    case "set":
      return term.items;
    default:
      return [];
  }
}
