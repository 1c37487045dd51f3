import {
  type Circuit,
  checkChoice,
  checkKeys,
  type Expression,
  InputError,
  type StandardGate,
  type SymbolValues,
  standardGate,
} from "@mitflow/core";
import type { Ansatz, Exponent } from "../ansatz/ansatz.ts";
import { checkAnsatz } from "../ansatz/checks.ts";
import { type Reference, referenceCircuit } from "../ansatz/reference.ts";
import { FermionOperator } from "../fermions/operator.ts";
import { modeMasks } from "../mapping/encoding.ts";
import { mapLadders } from "../mapping/map-operator.ts";
import { circuitAnsatz, composedAnsatz } from "./composed.ts";
import { circuitOf, cx, givensGates, range } from "./gates.ts";
import { absorbSignsInPlace, checkOrthogonal, factorOrthogonal, type Rows, rotationPlaces } from "./orthogonal.ts";

/** Real unitaries U, by rows. The rotation takes a†(j) to Σ U(i, j)·a†(i), in the Jordan-Wigner mapping. */
export type BasisRotation =
  | { readonly type: "generalized" | "restricted"; readonly matrix: Rows }
  | { readonly type: "unrestricted"; readonly alpha: Rows; readonly beta: Rows };

type RotationType = BasisRotation["type"];

/** The modes that one matrix mixes are all of them, or those of one spin. Each such channel has a suffix for its symbols. */
const SUFFIXES: Record<RotationType, readonly string[]> = {
  generalized: [""],
  restricted: ["", ""],
  unrestricted: ["_alpha", "_beta"],
};

const MOST_MODES = 200;

/** A Givens rotation from one mode to the next of its channel. */
interface Hop {
  readonly mode: number;
  readonly angle: Expression;
}

function suffixesOf(type: RotationType): readonly string[] {
  checkChoice(type, Object.keys(SUFFIXES), "type of basis rotation");
  return SUFFIXES[type];
}

/** One for each channel. */
function matricesOf(rotation: BasisRotation): Rows[] {
  if (rotation?.type === undefined) {
    throw new InputError('the basis rotation has no type; write it as in { type: "restricted", matrix }');
  }
  const channels = suffixesOf(rotation.type).length;
  if (rotation.type !== "unrestricted") {
    checkKeys(rotation, ["type", "matrix"], `a ${rotation.type} rotation`);
    checkOrthogonal(rotation.matrix, "the rotation's matrix", MOST_MODES / channels);
    return Array(channels).fill(rotation.matrix);
  }
  checkKeys(rotation, ["type", "alpha", "beta"], "an unrestricted rotation");
  const { alpha, beta } = rotation;
  checkOrthogonal(alpha, "the α matrix", MOST_MODES / 2);
  checkOrthogonal(beta, "the β matrix", MOST_MODES / 2);
  if (alpha.length === beta.length) return [alpha, beta];
  throw new InputError(`the α matrix has ${alpha.length} rows and the β matrix ${beta.length}; give them one size`);
}

/**
 * The sign of moving the α creators of these orbitals in front of their β ones: -1 for each filled β mode below a filled
 * α mode. Between two of these, a hop within one spin needs no Z on the mode that it passes.
 */
function sortingSigns(lowest: number, orbitals: number): StandardGate[] {
  const [alpha, beta] = [0, 1].map((spin) => range(orbitals, lowest).map((p) => 2 * p + spin));
  const cz = (p: number, q: number): StandardGate => standardGate("cz", [alpha[p], beta[q]]);
  if (orbitals <= 5) return range(orbitals).flatMap((p) => range(p).map((q) => cz(p, q)));
  const parities = range(orbitals - 2).map((q) => cx(beta[q], beta[q + 1]));
  return [...parities, ...range(orbitals - 1).map((q) => cz(q + 1, q)), ...parities.toReversed()];
}

function hopGates(hops: readonly Hop[], channels: number): StandardGate[] {
  const plain = ({ mode, angle }: Hop): StandardGate[] => givensGates(angle, mode, mode + channels);
  if (channels === 1 || hops.length === 0) return hops.flatMap(plain);
  const orbitals = hops.map(({ mode }) => mode >> 1);
  const signs = sortingSigns(Math.min(...orbitals), Math.max(...orbitals) - Math.min(...orbitals) + 2);
  if (signs.length <= hops.length) return [...signs, ...hops.flatMap(plain), ...signs];
  return hops.flatMap((hop) => {
    const passed = standardGate("cz", [hop.mode, hop.mode + 1]);
    return [passed, ...plain(hop), passed];
  });
}

/** The rotation as gates, with none for the parts that do nothing. */
export function basisRotationCircuit(rotation: BasisRotation): Circuit {
  const factors = matricesOf(rotation).map(factorOrthogonal);
  const channels = factors.length;
  const flips = factors.flatMap(({ signs }, channel) =>
    signs.flatMap((sign, p) => (sign < 0 ? [standardGate("z", [channels * p + channel])] : [])),
  );
  const hops = factors.flatMap(({ rotations }, channel) =>
    rotations
      .filter(({ angle }) => angle !== 0)
      .map(({ first, angle }) => ({ mode: channels * first + channel, angle })),
  );
  return circuitOf(channels * factors[0].signs.length, [...flips, ...hopGates(hops, channels)]);
}

/** The values at which `basisRotationAnsatz` of the same type is this rotation. */
export function basisRotationValues(rotation: BasisRotation): SymbolValues {
  const entries = matricesOf(rotation).flatMap((matrix, channel) => {
    const suffix = SUFFIXES[rotation.type][channel];
    const factors = factorOrthogonal(matrix);
    absorbSignsInPlace(factors);
    const angles = factors.rotations.map(({ angle }, i) => [`theta${suffix}_${i}`, angle + 0]);
    return [[`phi${suffix}`, factors.signs[0] < 0 ? Math.PI : 0], ...angles];
  });
  return Object.fromEntries(entries);
}

/** Every real rotation of the orbitals. `phi` is a phase on the first, which is π for a determinant of -1. */
export function basisRotationAnsatz(initialiser: Reference, options: { readonly type: RotationType }): Ansatz {
  checkKeys(options ?? {}, ["type"], "basisRotationAnsatz");
  const suffixes = suffixesOf(options?.type);
  const channels = suffixes.length;
  const reference = referenceCircuit(initialiser);
  const { qubits } = reference;
  if (qubits % channels || qubits > MOST_MODES) {
    const wanted = channels === 2 ? "two for each spatial orbital" : "one for each mode";
    throw new InputError(`the reference has ${qubits} qubits; give it ${wanted}, and at most ${MOST_MODES}`);
  }
  const places = rotationPlaces(qubits / channels);
  const phases = suffixes.map((suffix, mode) => ({ mode, angle: { symbol: `phi${suffix}` } }));
  const hops = suffixes.map((suffix, channel) =>
    places.map((first, i) => ({ mode: channels * first + channel, angle: { symbol: `theta${suffix}_${i}` } })),
  );
  const symbols = new Set(
    phases.flatMap((phase, channel) => [phase, ...hops[channel]]).map(({ angle }) => angle.symbol),
  );
  const gates = [
    ...phases.map(({ mode, angle }) => standardGate("p", [mode], angle)),
    ...hopGates(hops.flat(), channels),
  ];
  const excitations: Exponent<FermionOperator>[] = [
    ...phases.map(({ mode, angle }) => ({ angle, generator: FermionOperator.from({ [`${mode}^ ${mode}`]: [0, 1] }) })),
    ...hops.flat().map(({ mode, angle }) => ({
      angle,
      generator: FermionOperator.from({ [`${mode + channels}^ ${mode}`]: 1, [`${mode}^ ${mode + channels}`]: -1 }),
    })),
  ];
  const masks = modeMasks("jordan-wigner", qubits);
  return {
    family: `${options.type}-basis-rotation`,
    reference,
    body: circuitOf(qubits, gates, [...symbols]),
    exponents: excitations.map(({ angle, generator }) => ({ angle, generator: mapLadders(generator, masks) })),
    excitations,
  };
}

/** An ansatz in the Jordan-Wigner mapping, followed by a fixed rotation. */
export function rotateAnsatz(ansatz: Ansatz, rotation: BasisRotation): Ansatz {
  checkAnsatz(ansatz);
  const circuit = basisRotationCircuit(rotation);
  if (circuit.qubits !== ansatz.body.qubits) {
    throw new InputError(
      `the rotation acts on ${circuit.qubits} spin orbitals and the ansatz on ${ansatz.body.qubits}; give a row for each spatial orbital, or for each spin orbital if it is generalized`,
    );
  }
  return composedAnsatz([ansatz, circuitAnsatz(circuit)]);
}
