import { type Matrix, matrixToRows } from "../algebra/matrix.ts";
import type { Barrier, CustomUnitary, DefinedGate, Gate, GateDefinition, StandardGate } from "../circuit/circuit.ts";
import { decomposeGate, findDefinition, invertGate } from "../circuit/gate.ts";
import { GATES } from "../circuit/gate-table.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { collectSymbols, type FunctionName } from "../expression/expression.ts";
import { formatIn, type Notation } from "./format-expression.ts";
import { formatMarker, type Marker } from "./markers.ts";
import { legalName, NameSet, type Version } from "./names.ts";
import { FUNCTION_ALIASES } from "./numbers.ts";
import { upTo } from "./steps.ts";
import { synthesise } from "./synthesis.ts";

/** The gates of each version's include. For version 2 that is the published file, not Qiskit's longer one. */
const INCLUDED: Readonly<Record<Version, RegExp>> = {
  2: /^(?:id|[xyzhst]|sdg|tdg|r[xyz]|u[123]|c[xyzh]|ccx|crz|cu[13])$/,
  3: /^(?:id|[xyzhstp]|sdg|tdg|sx|r[xyz]|u[123]|c[xyzhpu]|ccx|cr[xyz]|c?swap)$/,
};

export function notationOf(version: Version, symbols: ReadonlyMap<string, string>): Notation {
  const symbol = (name: string): string => {
    const written = symbols.get(name);
    if (written === undefined) throw new InputError(`the symbol "${name}" is used but not declared; add it to symbols`);
    return written;
  };
  const functionName = (name: FunctionName): string => {
    if (version === 3) return [...FUNCTION_ALIASES].find(([, ours]) => ours === name)?.[0] ?? name;
    if (name.startsWith("a")) throw new InputError(`OpenQASM 2 has no function ${name}; write version 3`);
    return name;
  };
  return { power: version === 2 ? "^" : "**", realSums: version === 3, symbol, function: functionName };
}

/** Writes uses of gates, and collects the definitions that they need, each before its first use. */
export class GateWriter {
  readonly definitions: string[] = [];
  private readonly version: Version;
  private readonly own: readonly GateDefinition[];
  private readonly names: NameSet;
  /** The written name of everything defined so far. */
  private readonly written = new Map<string, string>();
  private readonly matrixKeys = new Map<Matrix, number>();
  private readonly matrixTexts = new Map<string, number>();

  constructor(version: Version, own: readonly GateDefinition[], names: NameSet) {
    this.version = version;
    this.own = own;
    this.names = names;
    for (const definition of own) this.defineOwn(definition);
  }

  statement(step: Gate | Barrier, qubits: readonly string[], notation: Notation): string {
    const operands = step.qubits.map((qubit) => qubits[qubit]).join(", ");
    if (step.kind === "barrier") return `barrier ${operands};`;
    const plain = withoutNeedlessAdjoint(step);
    const angles = plain.params.map((param) => formatIn(notation, param)).join(", ");
    return `${this.nameOf(plain)}${angles && `(${angles})`} ${operands};`;
  }

  private nameOf(gate: Gate): string {
    if (gate.kind === "unitary") return this.unitaryName(gate);
    if (gate.kind === "pauli-exponential") {
      const { pauli } = gate;
      return this.once(`pauli ${pauli}`, () => this.derive(this.fresh(`pauliexp_${pauli}`), gate, { pauli }));
    }
    const plain = this.plainName(gate);
    if (!gate.adjoint) return plain;
    if (this.version === 3) return `inv @ ${plain}`;
    return this.once(`adjoint ${plain}`, () => this.derive(this.fresh(`${plain}_dg`), gate, { adjoint: plain }));
  }

  private plainName(gate: StandardGate | DefinedGate): string {
    const { kind, name } = gate;
    if (kind === "defined") return this.defineOwn(findDefinition(this.own, name));
    if (name === "u") return "U";
    if (INCLUDED[this.version].test(name)) return name;
    return this.once(`standard ${name}`, () => this.derive(name, { ...gate, adjoint: false }, {}));
  }

  private unitaryName({ name, matrix, qubits }: CustomUnitary): string {
    return this.once(`unitary ${this.keyOf(matrix)} ${name}`, () => {
      if (qubits.length > LIMITS.unitaryQubits) {
        throw new InputError(
          `the unitary "${name}" is wider than the limit of ${LIMITS.unitaryQubits} qubits; split it`,
        );
      }
      const definition = { name: this.fresh(name), params: [], qubits: qubits.length, body: synthesise(matrix) };
      return this.define(definition, { name, matrix: matrixToRows(matrix) });
    });
  }

  /** The same number for equal matrices. */
  private keyOf(matrix: Matrix): number {
    let key = this.matrixKeys.get(matrix);
    if (key === undefined) {
      const text = `${matrix.re.join()} ${matrix.im.join()}`;
      key = this.matrixTexts.get(text) ?? this.matrixTexts.size;
      this.matrixTexts.set(text, key);
      this.matrixKeys.set(matrix, key);
    }
    return key;
  }

  private defineOwn(definition: GateDefinition): string {
    return this.once(`defined ${definition.name}`, () => {
      const name = this.fresh(definition.name);
      return this.define({ ...definition, name }, name === definition.name ? {} : { name: definition.name });
    });
  }

  /** Defines a gate by its decomposition. */
  private derive(name: string, gate: Gate, marker: Marker): string {
    const params = gate.params.map((_, i) => `p${i}`);
    const general = { ...gate, qubits: upTo(gate.qubits.length), params: params.map((symbol) => ({ symbol })) };
    const body = decomposeGate(general, this.own) as (Gate | Barrier)[];
    return this.define({ name, params, qubits: gate.qubits.length, body }, marker);
  }

  private define({ name, params, qubits, body }: GateDefinition, marker: Marker): string {
    const locals = new NameSet(this.names);
    const angles = this.parameterNames(params, locals);
    const wires = upTo(qubits).map((i) => locals.claim(`q${i}`));
    const notation = notationOf(this.version, new Map(params.map((param, i) => [param, angles[i]])));
    const lines = body.map((step) => `  ${this.statement(step, wires, notation)}\n`);
    if (this.version === 3) {
      // Qiskit counts a gate's parameters by those that its body uses.
      const used = new Set<string>();
      for (const step of body)
        if (step.kind !== "barrier") for (const angle of step.params) collectSymbols(angle, used);
      for (const [i, param] of params.entries()) if (!used.has(param)) lines.push(`  gphase(0*${angles[i]});\n`);
    }
    const renamed = angles.some((angle, i) => angle !== params[i]);
    const head = `gate ${name}${angles.length ? `(${angles.join(", ")})` : ""} ${wires.join(", ")}`;
    this.definitions.push(`${formatMarker(renamed ? { ...marker, params } : marker)}${head} {\n${lines.join("")}}`);
    return name;
  }

  /** Qiskit's reader of version 3 binds a gate's parameters in alphabetical order, so theirs must be that order. */
  private parameterNames(params: readonly string[], locals: NameSet): string[] {
    const names = params.map((param) => locals.claim(legalName(param, this.version)));
    if (this.version === 2 || names.every((name, i) => i === 0 || names[i - 1] < name)) return names;
    const digits = String(names.length - 1).length;
    return names.map((name, i) => locals.claim(`p${String(i).padStart(digits, "0")}_${name}`));
  }

  private fresh(name: string): string {
    return this.names.claim(legalName(name, this.version));
  }

  private once(key: string, define: () => string): string {
    let name = this.written.get(key);
    if (name === undefined) {
      name = define();
      this.written.set(key, name);
    }
    return name;
  }
}

/** The table's own inverse, if the gate is marked `adjoint` although there is one. */
function withoutNeedlessAdjoint(gate: Gate): Gate {
  const hasInverse = gate.kind === "standard" && gate.adjoint && GATES[gate.name].inverse;
  return hasInverse ? invertGate({ ...gate, adjoint: false }) : gate;
}
