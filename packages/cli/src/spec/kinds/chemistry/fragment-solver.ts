import { simulator } from "@mitflow/backends";
import {
  activeSpaceSolver,
  ccsdSolver,
  type FragmentSolver,
  fciSolver,
  hfSolver,
  MAPPINGS,
  mp2Solver,
  OPTIMIZERS,
  type VqeSolverOptions,
  vqeSolver,
} from "@mitflow/chemistry";
import { DataNode, InputError, loadExport, schema } from "@mitflow/core";
import { GROUPINGS } from "@mitflow/mitigation";
import { backendNamed, backendOf, findModule, type SpecScope } from "../../task-kind.ts";
import { shotsSchema } from "../../techniques/family.ts";
import { mitExFrom } from "../../techniques/stack.ts";
import { partitionKeys } from "./keys.ts";

export const SOLVER_TYPES = ["hf", "mp2", "ccsd", "fci", "vqe", "module"] as const;

type SolverType = (typeof SOLVER_TYPES)[number];

const vqeKeys = () => ({
  backend: schema.text().optional(),
  searchOn: schema.text().optional(),
  mitigation: schema.anything(),
  grouping: schema.choice(GROUPINGS).optional(),
  shots: shotsSchema().optional(),
  finalShots: shotsSchema().optional(),
  optimizer: schema.choice(OPTIMIZERS).optional(),
  maxIterations: schema.wholeNumber(1).optional(),
  tolerance: schema.finiteNumber().optional(),
  stepSize: schema.finiteNumber().optional(),
  perturbation: schema.finiteNumber().optional(),
  searches: schema.wholeNumber(1).optional(),
  ansatz: schema
    .valueThat("a type, or a mapping with one", (value) => typeof value === "string" || schema.isMapping(value))
    .optional(),
  mapping: schema.choice(MAPPINGS).optional(),
  taper: schema.flag().optional(),
});

const moduleKeys = () => ({ file: schema.text().optional(), export: schema.text().optional() });

/** The keys that may stand beside a solver's name. */
export const solverKeys = () => ({ ...vqeKeys(), ...moduleKeys(), ...partitionKeys() });

const keysOf = (type: SolverType): string[] => [
  ...Object.keys(partitionKeys()),
  ...(type === "ccsd"
    ? ["maxIterations", "tolerance"]
    : Object.keys(type === "vqe" ? vqeKeys() : type === "module" ? moduleKeys() : {})),
];

/** The values of those of these keys that the node has. */
function pick<Keys extends Parameters<typeof schema.mapping>[0]>(node: DataNode, keys: Keys) {
  const given = Object.keys(keys).flatMap((key) =>
    node.child(key).value === undefined ? [] : [[key, node.child(key).value]],
  );
  return new DataNode(Object.fromEntries(given)).parse(schema.mapping(keys));
}

function readVqe(node: DataNode, scope: SpecScope): FragmentSolver {
  const {
    backend,
    searchOn: searchBackend,
    mitigation: _,
    grouping,
    shots = "exact",
    ...options
  } = pick(node, vqeKeys());
  const graph = mitExFrom(
    backend === undefined ? simulator() : backendOf(node, scope),
    node.child("mitigation"),
    { grouping },
    scope,
  );
  const searchOn =
    searchBackend === undefined
      ? undefined
      : mitExFrom(backendNamed(node.child("searchOn"), scope), new DataNode([]), { grouping }, scope);
  return vqeSolver(graph, { ...options, shots, searchOn } as VqeSolverOptions);
}

async function readModule(node: DataNode, scope: SpecScope): Promise<FragmentSolver> {
  const fileNode = node.child("file");
  const module = findModule(fileNode.parse(schema.text()), node, scope);
  const name = node.child("export").parse(schema.text().default("default"));
  const found = (await loadExport(module, name).catch((error) => {
    throw error instanceof InputError ? fileNode.error(error.reason) : error;
  })) as Partial<FragmentSolver> | undefined;
  if (typeof found === "function")
    return { name, solve: (data, context) => context.execute({ module, export: name, data }) };
  if (typeof found?.solve === "function") return found as FragmentSolver;
  throw fileNode.error(
    `the export "${name}" is no solver; export a function, or an object with a name and a solve function`,
  );
}

function readPlain(type: Exclude<SolverType, "module">, node: DataNode, scope: SpecScope): FragmentSolver {
  if (type === "vqe") return readVqe(node, scope);
  if (type !== "ccsd") return { hf: hfSolver, mp2: mp2Solver, fci: fciSolver }[type]();
  const { maxIterations, tolerance } = pick(node, vqeKeys());
  return ccsdSolver({ maxIterations, tolerance });
}

/** The solver that `owner` gives under `key`: a name, whose options stand beside it, or a mapping with a `type` and its options. */
export async function readSolver(
  owner: DataNode,
  key: string,
  scope: SpecScope,
  beside: boolean,
): Promise<FragmentSolver> {
  const given = owner.child(key);
  const isNested = schema.isMapping(given.value);
  if (isNested) given.parse(schema.mapping({ type: schema.anything(), ...solverKeys() }));
  const type = (isNested ? given.child("type") : given).parse(schema.choice(SOLVER_TYPES));
  const node = isNested || !beside ? given : owner;
  for (const name of Object.keys(solverKeys())) {
    const [outer, own] = [owner.child(name), node.child(name)];
    if (isNested && beside && outer.value !== undefined) {
      throw outer.error(`"${key}" has its options inside it; move "${name}" there`, outer.keyPlace);
    }
    if (own.value !== undefined && !keysOf(type).includes(name)) {
      throw own.error(`"${name}" does not apply to the solver ${type}; remove it`, own.keyPlace);
    }
  }
  const solver = type === "module" ? await readModule(node, scope) : given.guard(() => readPlain(type, node, scope));
  const partition = pick(node, partitionKeys());
  return Object.values(partition).some((value) => value !== false)
    ? given.guard(() => activeSpaceSolver(solver, partition))
    : solver;
}
