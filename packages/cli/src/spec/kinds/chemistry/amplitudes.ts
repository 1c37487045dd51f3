import {
  type AmplitudeExcitations,
  type AnsatzRequest,
  amplitudeExcitations,
  analyse,
  ccsd,
  type Molecule,
} from "@mitflow/chemistry";
import { basicPorts, MitTask, type Port, schema, type TaskContext } from "@mitflow/core";
import { taskKind } from "../../task-kind.ts";
import { valuesPort } from "../values.ts";
import { ON_MOLECULE } from "./keys.ts";

const amplitudesPort: Port<AmplitudeExcitations & Pick<Molecule, "reference">> = {
  type: "amplitudes",
  accepts: (value) => Array.isArray(Object(value).excitations) && schema.isMapping(Object(value).initial),
  summary: ({ excitations, initial }) => ({ excitations: excitations.length, initial }),
};

const METHODS = {
  mp2: (molecule: Molecule, context: TaskContext) => analyse(context, "mp2", molecule, undefined),
  ccsd: async (molecule: Molecule, { signal }: TaskContext) => (await ccsd(molecule, { signal })).amplitudes,
};

export const amplitudes = taskKind(
  ["molecule"],
  () => ({
    method: schema.choice(Object.keys(METHODS) as (keyof typeof METHODS)[]).default("mp2"),
    threshold: schema.numberThat("a number, at least 0", (x) => Number.isFinite(x) && x >= 0).optional(),
    compact: schema.flag().optional(),
  }),
  ({ method, ...options }) =>
    new MitTask({
      name: "amplitudes",
      inputs: ON_MOLECULE,
      outputs: { amplitudes: amplitudesPort },
      async run({ molecule }, context) {
        const found = amplitudeExcitations(molecule, await METHODS[method](molecule, context), options);
        if (found.excitations.length === 0) {
          context.warn(`no amplitude is above ${options.threshold ?? 0}, so the state stays the reference`);
        }
        return { amplitudes: { ...found, reference: molecule.reference } };
      },
    }),
);

/** An `ansatz` task that has amplitudes, and so starting values as a second output. */
export const startedAnsatzTask = (request: AnsatzRequest) =>
  new MitTask({
    name: "ansatz",
    inputs: { ...ON_MOLECULE, amplitudes: amplitudesPort },
    outputs: { circuit: basicPorts.circuit, initial: valuesPort },
    run: ({ molecule, ...given }, context) =>
      analyse(context, "startedAnsatz", molecule, { request, ...given }, molecule.space.orbitals ** 4 / 20),
  });
