import {
  averageInstances,
  type Circuit,
  calibrationsIn,
  checkChoice,
  checkKeys,
  checkWhole,
  InputError,
  type Operator,
  plural,
  subcontext,
  type TaskContext,
  totalCost,
  type Uncertain,
} from "@mitflow/core";
import type { MitEx } from "@mitflow/mitigation";
import type { Ansatz } from "../../ansatz/ansatz.ts";
import { ANSATZ_TYPES, type AnsatzRequest } from "../../families/task.ts";
import { MAPPINGS, type Mapping } from "../../mapping/encoding.ts";
import type { Molecule } from "../../molecule/molecule.ts";
import { planBatches, searchBatches } from "../../vqe/forecast.ts";
import { Meter } from "../../vqe/meter.ts";
import { checkOptions, VQE_KEYS, type VqeOptions } from "../../vqe/options.ts";
import { experimentAt, isBare, type Prepared, prepare } from "../../vqe/prepare.ts";
import { search } from "../../vqe/solve.ts";
import type { FragmentSolver } from "../contract.ts";
import { work } from "../jobs.ts";
import { calibrationsOf } from "../nodes.ts";
import { charge } from "../solution.ts";

type AnsatzChoice = Omit<AnsatzRequest, "mapping" | "taper" | "taperCheck">;

export interface VqeSolverOptions extends VqeOptions {
  /** A type, a type with its options, or a function that makes a circuit in the same mapping. `uccsd` by default. */
  readonly ansatz?: string | AnsatzChoice | ((molecule: Molecule) => Circuit | Ansatz);
  readonly mapping?: Mapping;
  readonly taper?: boolean;
  /** Where to find the parameters, if not where the results are measured. */
  readonly searchOn?: MitEx;
  /**
   * Independent searches whose results are averaged. With more than one, the error covers their scatter. By default 4
   * for observables after a sampled search, and otherwise 1.
   */
  readonly searches?: number;
}

const OWN_KEYS = ["ansatz", "mapping", "taper", "searchOn", "searches"];

/** Only the energy is stationary. Any other value follows the noise of a sampled search to first order. */
const SEARCHES = 4;

function requestOf({ ansatz = "uccsd", taper }: VqeSolverOptions): AnsatzRequest | undefined {
  if (typeof ansatz === "function") {
    if (taper) throw new InputError('"taper" cannot change a circuit of your own; remove it, or name a type of ansatz');
    return undefined;
  }
  const request = typeof ansatz === "string" ? { type: ansatz } : structuredClone(ansatz);
  checkChoice(request?.type, Object.keys(ANSATZ_TYPES), "type of ansatz");
  const { keys } = ANSATZ_TYPES[request.type];
  checkKeys(request, ["type", ...keys.filter((key) => !key.startsWith("taper"))], `the ${request.type} ansatz`);
  if (taper && !keys.includes("taper")) throw new InputError(`${request.type} cannot be tapered; remove "taper"`);
  return request;
}

/** One search, and the operators measured afresh where it ends. The first number carries the search's cost. */
async function searchAndMeasure(
  graphs: { readonly search: MitEx; readonly measure: MitEx },
  problem: Prepared,
  operators: readonly Operator[],
  context: TaskContext,
): Promise<Uncertain[]> {
  const { point, doubt, iterations, bill } = await search(graphs.search, problem, context, context.progress);
  const { optimizer, finalShots } = problem.settings;
  if (doubt)
    context.warn(`${optimizer} did not converge on a fragment in ${plural(iterations, "iteration")}: ${doubt}`);
  const experiments = operators.map((operator) =>
    experimentAt({ circuit: problem.circuit, operator }, point, finalShots),
  );
  const [first, ...others] = await new Meter(graphs.measure, context).measure(experiments, "final");
  // Other fragments and rounds use the same calibrations, so these keep their names, and count once in the total.
  const shared = totalCost(bill.shared);
  const own = { shots: bill.shots - shared.shots, circuits: bill.circuits - shared.circuits };
  return [charge(first, { ...bill.shared, [`${context.seed}/search`]: own }), ...others];
}

/** The variational eigensolver on a MitEx, so on any backend and stack of techniques. */
export function vqeSolver(graph: MitEx, options: VqeSolverOptions): FragmentSolver {
  checkKeys(options ?? {}, [...VQE_KEYS, ...OWN_KEYS], "vqeSolver");
  const { ansatz, mapping = "jordan-wigner", taper, searchOn = graph, searches: given, ...settings } = options ?? {};
  if (![graph, searchOn].every((each) => each?.wiring && each.outputs.estimates)) {
    throw new InputError("vqeSolver works on a MitEx; give it one, such as mitEx(mitRes(backend))");
  }
  checkOptions(settings);
  checkChoice(mapping, MAPPINGS, "mapping");
  if (given !== undefined) checkWhole(given, "searches", 1, 1000);
  const request = requestOf(options);
  const bare = isBare(searchOn);
  const calibrations = [searchOn, graph].flatMap(calibrationsIn);
  const graphs = { search: searchOn, measure: graph };
  const solver: FragmentSolver = {
    name: "vqe",
    usesShots: true,
    async solve(problem, context) {
      const { molecule, observables } = problem;
      const made = await work(
        context,
        "onQubits",
        { problem, mapping, taper, ansatz: request },
        molecule.space.orbitals ** 4 / 50,
      );
      const [operator, ...others] = made.operators;
      const circuit = typeof ansatz === "function" ? ansatz(molecule) : (made.circuit as Circuit);
      const prepared = prepare({ circuit, operator }, settings, bare);
      const wanted = observables.length ? others : [operator];
      const scatters = observables.length > 0 && settings.shots !== "exact";
      const searches = given ?? (scatters ? SEARCHES : 1);
      if (scatters && searches === 1) {
        context.warn('the error leaves out the noise of the search itself; raise "searches" to 2 or more');
      }
      if (calibrations.length) {
        const {
          start,
          settings: { finalShots },
        } = prepared;
        const experiments = wanted.map((each) =>
          experimentAt({ circuit: prepared.circuit, operator: each }, start, finalShots),
        );
        await planBatches([...searchBatches(searchOn, prepared), { graph, experiments, times: 1 }], context);
      }
      const rows = await Promise.all(
        Array.from({ length: searches }, (_, k) =>
          searchAndMeasure(graphs, prepared, wanted, subcontext(context, `search ${k}`)),
        ),
      );
      const values = searches > 1 ? averageInstances(rows, { origin: `${context.seed}/searches` }) : rows[0];
      return observables.length ? { values } : { energy: values[0] };
    },
  };
  calibrationsOf.set(solver, calibrations);
  return solver;
}
