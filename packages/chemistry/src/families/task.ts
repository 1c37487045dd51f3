import { basicPorts, type Circuit, InputError, type JobContext, MitTask } from "@mitflow/core";
import type { Ansatz } from "../ansatz/ansatz.ts";
import { wholeCircuit } from "../ansatz/join.ts";
import { chemistryJob } from "../jobs/job.ts";
import { finishInJob } from "../jobs/steps.ts";
import { type Mapping, mapOccupation } from "../mapping/encoding.ts";
import { mappingSteps } from "../mapping/to-qubits.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { type Crystal, isCrystal, systemPort } from "../periodic/crystal.ts";
import { basisRotationAnsatz } from "../states/basis-rotation.ts";
import { type HardwareEfficientOptions, hardwareEfficientAnsatz } from "../states/layered.ts";
import { compactSteps } from "../synthesis/compact.ts";
import { Taper, type TaperOptions } from "../tapering/taper.ts";
import { hamiltonianVariationalAnsatz } from "./hamiltonian-variational.ts";
import { takesK, UCC_TYPES, type UccOptions, uccProduct } from "./ucc.ts";
import { type SupsOptions, supsAnsatz, type TupsOptions, tupsAnsatz } from "./ups.ts";

type System = Molecule | Crystal;

type FamilyOptions = Omit<UccOptions, "type"> & SupsOptions & TupsOptions & HardwareEfficientOptions;

export interface AnsatzRequest extends FamilyOptions {
  readonly type: string;
  readonly compact?: boolean;
  readonly taper?: boolean;
  readonly taperCheck?: TaperOptions["check"];
}

interface Family {
  /** Its options, besides the type and the mapping. */
  readonly keys: readonly (keyof AnsatzRequest)[];
  /** The result is tapered if `taper` is given. */
  readonly make: (molecule: System, options: FamilyOptions, taper?: Taper, check?: TaperOptions["check"]) => Ansatz;
}

export const product = (keys: Family["keys"], make: (molecule: System, options: FamilyOptions) => Ansatz): Family => ({
  keys: [...keys, "taper", "taperCheck"],
  make(molecule, options, taper, check) {
    const ansatz = make(molecule, options);
    return taper ? Taper.ansatz(taper, ansatz, { check }) : ansatz;
  },
});

const AWARE = "chemically-aware-uccsd";

const coupledClusters = UCC_TYPES.map((type): [string, Family] => [
  type,
  product(type === AWARE ? [] : takesK(type) ? ["k", "compact"] : ["compact"], (molecule, options) =>
    uccProduct(molecule, { ...options, type }),
  ),
]);

const basisRotations = (["restricted", "unrestricted", "generalized"] as const).map((type): [string, Family] => [
  `${type}-basis-rotation`,
  {
    keys: [],
    make({ reference }, { mapping = "jordan-wigner" }) {
      if (mapping === "jordan-wigner") return basisRotationAnsatz(reference, { type });
      throw new InputError(`a basis rotation has no circuit in the ${mapping} mapping; use jordan-wigner`);
    },
  },
]);

export const ANSATZ_TYPES: Readonly<Record<string, Family>> = {
  ...Object.fromEntries(coupledClusters),
  sups: product(["excitations", "compact"], supsAnsatz),
  tups: product(["layers", "orbitalOptimization", "perfectPairing", "order", "compact"], tupsAnsatz),
  "hamiltonian-variational": product(["layers", "compact"], hamiltonianVariationalAnsatz),
  "hardware-efficient": {
    keys: ["layers", "rotations", "entangler", "pairs", "cap", "taper"],
    make({ reference }, { mapping, ...options }, taper) {
      const bits = mapOccupation(reference, { mapping });
      return hardwareEfficientAnsatz(taper ? Taper.occupation(taper, bits) : bits, options);
    },
  },
  ...Object.fromEntries(basisRotations),
};

const FOR_CRYSTALS: readonly string[] = [...UCC_TYPES, "hamiltonian-variational", "hardware-efficient"];

export async function taperOf(molecule: System, mapping: Mapping | undefined, context: JobContext): Promise<Taper> {
  const operator = await finishInJob(mappingSteps(molecule, { mapping }), context);
  return Taper.find(operator, mapOccupation(molecule.reference, { mapping }));
}

export async function familyCircuit(
  family: Family,
  molecule: System,
  request: AnsatzRequest,
  context: JobContext,
): Promise<Circuit> {
  const { type, compact = type === AWARE, taper, taperCheck, ...options } = request;
  const found = taper ? await taperOf(molecule, options.mapping, context) : undefined;
  const ansatz = family.make(molecule, options, found, taperCheck);
  await context.checkpoint();
  return wholeCircuit(compact ? await finishInJob(compactSteps(ansatz), context) : ansatz);
}

export const ansatzCircuit = (
  { molecule, request }: { molecule: System; request: AnsatzRequest },
  context: JobContext,
): Promise<Circuit> => familyCircuit(ANSATZ_TYPES[request.type], molecule, request, context);

export function ansatzTask(request: AnsatzRequest): MitTask<{ molecule: System }, { circuit: Circuit }> {
  return new MitTask({
    name: "ansatz",
    inputs: { molecule: systemPort },
    outputs: { circuit: basicPorts.circuit },
    async run({ molecule }, context) {
      if (isCrystal(molecule) && !FOR_CRYSTALS.includes(request.type)) {
        throw new InputError(
          `${request.type} mixes real orbitals, but a crystal's are complex; use a coupled-cluster type, or put a supercell task first`,
        );
      }
      const milliseconds = molecule.space.orbitals ** 4 / (request.compact || request.type === AWARE ? 5 : 100);
      return {
        circuit: await context.execute(
          chemistryJob("ansatzCircuit", ansatzCircuit, { molecule, request }, milliseconds),
        ),
      };
    },
  });
}
