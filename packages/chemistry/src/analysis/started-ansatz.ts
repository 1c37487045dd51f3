import { type Circuit, InputError, type JobContext, type SymbolValues } from "@mitflow/core";
import { fermionicAnsatz } from "../families/fermionic.ts";
import { type AnsatzRequest, familyCircuit, product } from "../families/task.ts";
import { type UccType, uccProduct } from "../families/ucc.ts";
import { FermionOperator, ladderTerms, sumLadderTerms } from "../fermions/operator.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { type AmplitudeExcitations, initialValues } from "./amplitudes.ts";

/** The type of ansatz that has the amplitudes' own excitations, and no others. */
export const OWN_EXCITATIONS = "amplitudes";

/** T, for the excitations that were kept. Each of its terms starts by filling a mode that the reference leaves empty. */
function clusterOf({ excitations, initial }: AmplitudeExcitations, { reference }: Molecule): FermionOperator {
  const terms = excitations.flatMap(({ angle, generator }) =>
    ladderTerms(FermionOperator.scale(generator, initial[(angle as { symbol: string }).symbol])),
  );
  return sumLadderTerms(terms.filter(([[first]]) => !reference[first.mode]));
}

/** An ansatz's circuit, and the values of its symbols that the amplitudes give. */
export async function startedAnsatz(
  molecule: Molecule,
  { request, amplitudes }: { request: AnsatzRequest; amplitudes: AmplitudeExcitations & Pick<Molecule, "reference"> },
  context: JobContext,
): Promise<{ circuit: Circuit; initial: SymbolValues }> {
  if (String(amplitudes.reference) !== String(molecule.reference)) {
    throw new InputError('the amplitudes are for another reference; give both tasks the same "molecule"');
  }
  let values: SymbolValues = {};
  const family = product([], (_, options) => {
    const own = request.type === OWN_EXCITATIONS;
    const ansatz = own
      ? fermionicAnsatz(amplitudes.excitations, molecule.reference, options)
      : uccProduct(molecule, { ...options, type: request.type as UccType });
    values = own ? amplitudes.initial : initialValues(ansatz, molecule, clusterOf(amplitudes, molecule));
    return ansatz;
  });
  const circuit = await familyCircuit(family, molecule, request, context);
  // Tapering may have discarded some symbols.
  return { circuit, initial: Object.fromEntries(circuit.symbols.map((symbol) => [symbol, values[symbol]])) };
}
