import type { Circuit, JobContext, Operator } from "@mitflow/core";
import { ANSATZ_TYPES, type AnsatzRequest, ansatzCircuit } from "../../families/task.ts";
import { finishInJob } from "../../jobs/steps.ts";
import { type Mapping, mapOccupation } from "../../mapping/encoding.ts";
import { mappingSteps } from "../../mapping/to-qubits.ts";
import { Taper } from "../../tapering/taper.ts";
import type { FragmentProblem } from "../contract.ts";

export interface QubitRequest {
  readonly problem: FragmentProblem;
  readonly mapping?: Mapping;
  readonly taper?: boolean;
  /** Absent if the caller has a circuit of its own. */
  readonly ansatz?: AnsatzRequest;
}

/** The Hamiltonian and then the observables as qubit operators, and the ansatz's circuit. */
export async function onQubits(
  { problem: { molecule, observables }, mapping, taper, ansatz }: QubitRequest,
  context: JobContext,
): Promise<{ operators: Operator[]; circuit?: Circuit }> {
  const mapped: Operator[] = [];
  for (const source of [molecule, ...observables])
    mapped.push(await finishInJob(mappingSteps(source, { mapping }), context));
  const found = taper ? Taper.find(mapped[0], mapOccupation(molecule.reference, { mapping })) : undefined;
  // The space has no point group, so it allows terms and excitations that break the symmetries found. They add nothing.
  const operators = mapped.map((operator) =>
    found ? Taper.operator(found, operator, { check: "discard" }) : operator,
  );
  if (!ansatz) return { operators };
  const checked = taper && ANSATZ_TYPES[ansatz.type].keys.includes("taperCheck");
  const request: AnsatzRequest = { ...ansatz, mapping, taper, taperCheck: checked ? "discard" : undefined };
  return { operators, circuit: await ansatzCircuit({ molecule, request }, context) };
}
