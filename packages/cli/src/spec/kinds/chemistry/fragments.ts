import {
  type DmetOptions,
  dmetTask,
  type FmoOptions,
  type Fragment,
  fmoTask,
  impurityDmetTask,
} from "@mitflow/chemistry";
import { type DataNode, schema } from "@mitflow/core";
import { type SpecScope, taskKind } from "../../task-kind.ts";
import { readSolver, solverKeys } from "./fragment-solver.ts";

const sharedKeys = () => ({ solver: schema.anything(), localize: schema.flag().optional(), ...solverKeys() });

const loopKeys = () => ({
  fragments: schema.listOf(schema.anything()),
  threshold: schema.finiteNumber().optional(),
  maxRounds: schema.wholeNumber(1).optional(),
});

const indices = () => schema.listOf(schema.wholeNumber(0));

async function readFragment(node: DataNode, extras: readonly string[], scope: SpecScope): Promise<Fragment> {
  if (!schema.isMapping(node.value)) {
    const isMask = typeof node.child(0).value === "boolean";
    return isMask ? node.parse(schema.listOf(schema.flag())) : node.parse(indices());
  }
  const isBit = (value: unknown): boolean => [true, false, 0, 1].includes(value as boolean);
  const fragment = node.parse(
    schema.mapping({
      atoms: indices().optional(),
      orbitals: indices().optional(),
      mask: schema.listOf(schema.valueThat("true, false, 1 or 0", isBit).transform(Boolean)).optional(),
      ...Object.fromEntries(extras.map((key) => [key, schema.anything()])),
    }),
  );
  if (node.child("solver").value === undefined) return fragment;
  return { ...fragment, solver: await readSolver(node, "solver", scope, false) };
}

const readFragments = (task: DataNode, extras: readonly string[], scope: SpecScope): Promise<Fragment[]> =>
  Promise.all(
    task
      .child("fragments")
      .items()
      .map((node) => readFragment(node, extras, scope)),
  );

/** A task's own options, with its solver in place of the solver's keys. */
async function withSolver<Options extends object>(options: Options, node: DataNode, scope: SpecScope) {
  const own = Object.entries(options).filter(([key]) => !Object.hasOwn(solverKeys(), key));
  return { ...(Object.fromEntries(own) as Options), solver: await readSolver(node, "solver", scope, true) };
}

export const dmet = taskKind(
  ["molecule"],
  () => ({
    ...loopKeys(),
    ...sharedKeys(),
    chemicalPotential: schema.finiteNumber().optional(),
    correlationPotential: schema.valueThat("a name or a matrix", () => true).optional(),
    bathThreshold: schema.finiteNumber().optional(),
  }),
  async (given, node, scope) => {
    const options = {
      ...(await withSolver(given, node, scope)),
      fragments: await readFragments(node, ["solver"], scope),
    };
    return node.guard(() => dmetTask(options as DmetOptions));
  },
);

export const impurityDmet = taskKind(
  ["molecule"],
  () => ({
    fragment: schema.anything(),
    ...sharedKeys(),
    multiplicity: schema.wholeNumber(1).optional(),
    bathThreshold: schema.finiteNumber().optional(),
  }),
  async (given, node, scope) => {
    const options = {
      ...(await withSolver(given, node, scope)),
      fragment: await readFragment(node.child("fragment"), [], scope),
    };
    return node.guard(() => impurityDmetTask(options));
  },
);

export const fmo = taskKind(
  ["molecule"],
  () => ({
    ...loopKeys(),
    ...sharedKeys(),
    dimers: schema.listOf(indices()).optional(),
    dimerSolver: schema.anything(),
  }),
  async (given, node, scope) => {
    const options = {
      ...(await withSolver(given, node, scope)),
      fragments: await readFragments(node, ["solver", "electrons"], scope),
      dimers: given.dimers as FmoOptions["dimers"],
      dimerSolver: given.dimerSolver === undefined ? undefined : await readSolver(node, "dimerSolver", scope, false),
    };
    return node.guard(() => fmoTask(options));
  },
);
