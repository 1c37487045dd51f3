import {
  decomposeGate,
  GATES,
  type GateName,
  gateMatrix,
  type Matrix,
  type PauliExponential,
  type PrimitiveGate,
  type StandardGate,
  standardGate,
} from "@mitflow/core";
import { type Recipe, rowImages, synthesize, X_ROWS } from "./synthesis.ts";

export interface CliffordGate {
  readonly quickest: Recipe;
  /** Renames no rows, for a gate that only some shots get. */
  readonly inPlace: Recipe;
  /** Whether it only changes signs. */
  readonly isPauli: boolean;
  /** The most random bits that it can add to a measurement of all qubits. */
  readonly randomBits: number;
}

const onlyTurns = ({ operations }: Recipe): boolean => operations.every(({ source }) => source === undefined);

function fromMatrix(unitary: Matrix): CliffordGate | undefined {
  const images = rowImages(unitary);
  if (!images) return undefined;
  const inPlace = synthesize(images, { renaming: false });
  const randomBits = images.filter(({ rows }, row) => row % 2 === 0 && rows & X_ROWS).length;
  return { quickest: synthesize(images, { renaming: true }), inPlace, isPauli: onlyTurns(inPlace), randomBits };
}

/** Built from small gates, since its matrix may be far too large. */
function fromExponential(gate: PauliExponential): CliffordGate | undefined {
  const letters = [...gate.pauli];
  const turn = cliffordGate(standardGate("rz", [0], /[XYZ]/.test(gate.pauli) ? gate.params[0] : 0));
  if (!turn || turn.inPlace.operations.length === 0) return turn;
  const pieces = turn.isPauli
    ? letters.flatMap((letter, j) => (letter === "I" ? [] : standardGate(letter.toLowerCase() as GateName, [j])))
    : (decomposeGate({ ...gate, qubits: [...letters.keys()] }, []) as StandardGate[]);
  const operations = pieces.flatMap((piece) => {
    const outer = (row: number): number => 2 * piece.qubits[row >> 1] + (row & 1);
    return (cliffordGate(piece) as CliffordGate).inPlace.operations.map(({ target, source, turns }) => ({
      target: outer(target),
      source: source === undefined ? undefined : outer(source),
      turns,
    }));
  });
  const randomBits = Number(!turn.isPauli && /[XY]/.test(gate.pauli));
  return { quickest: { operations }, inPlace: { operations }, isPauli: turn.isPauli, randomBits };
}

/** Gates with other angles never repeat, so what is kept for one name is dropped when it reaches this many. */
const MOST_KEPT = 1024;
const byName = new Map<string, Map<number | string, CliffordGate | undefined>>();
const byMatrix = new WeakMap<Matrix, CliffordGate | undefined>();

/** Undefined if the gate is not a Clifford gate. Its angles must be numbers. */
export function cliffordGate(gate: PrimitiveGate): CliffordGate | undefined {
  if (gate.kind === "unitary") {
    if (!byMatrix.has(gate.matrix)) byMatrix.set(gate.matrix, fromMatrix(gate.matrix));
    return byMatrix.get(gate.matrix);
  }
  const { params } = gate;
  // Most circuits are refused, and most of them here. The matrix decides the close cases.
  const isRotation = gate.kind === "standard" && GATES[gate.name].axis !== undefined;
  if (isRotation && Math.abs(Math.sin(2 * (params[0] as number))) > 1e-6) return undefined;
  const name = gate.kind === "standard" && gate.adjoint ? `${gate.name}†` : gate.name;
  let key = params.length > 1 ? String(params) : params.length && (params[0] as number);
  if (gate.kind === "pauli-exponential") key = `${gate.pauli} ${key}`;
  let kept = byName.get(name);
  const known = kept?.get(key);
  if (known || kept?.has(key)) return known;
  if (!kept || kept.size >= MOST_KEPT) {
    kept = new Map();
    byName.set(name, kept);
  }
  const clifford = gate.kind === "standard" ? fromMatrix(gateMatrix(gate)) : fromExponential(gate);
  kept.set(key, clifford);
  return clifford;
}
