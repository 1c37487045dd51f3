import { type Backend, type DataNode, isShots, SHOTS_RULE, type Shots, schema, suggest } from "@mitflow/core";
import {
  FITS,
  FOLDINGS,
  type MitEx,
  type MitRes,
  mitEx,
  mitRes,
  pauliNoise,
  READOUT_METHODS,
  type ReductionOptions,
  readout,
  shotSplit,
  zne,
} from "@mitflow/mitigation";
import type { ZodType } from "zod";
import { readNoise } from "./backends.ts";
import type { SpecScope } from "./task-kind.ts";

export const shotsSchema = (): ZodType<Shots> => schema.valueThat(SHOTS_RULE, isShots);

type Technique<Graph> = (inner: Graph, options: DataNode, scope: SpecScope) => Graph;

/** A name without options is that name with none set. */
function optionsOf<Shape extends Record<string, ZodType>>(node: DataNode, shape: Shape) {
  return node.parse(schema.mapping(shape, { mayBeEmpty: true }));
}

const ON_DISTRIBUTIONS: Readonly<Record<string, Technique<MitRes>>> = {
  readout: (inner, node) =>
    readout(
      inner,
      optionsOf(node, { method: schema.choice(READOUT_METHODS).optional(), shots: shotsSchema().optional() }),
    ),
  "shot-split": (inner, node) => shotSplit(inner, optionsOf(node, { maxShots: schema.wholeNumber(1) })),
  "pauli-noise"(inner, node, { file }) {
    optionsOf(node, { noise: schema.anything() });
    return pauliNoise(inner, { noise: readNoise(node.child("noise"), file) });
  },
};

const ON_ESTIMATES: Readonly<Record<string, Technique<MitEx>>> = {
  zne: (inner, node) =>
    zne(
      inner,
      optionsOf(node, {
        scales: schema.listOf(schema.finiteNumber()).optional(),
        folding: schema.choice(FOLDINGS).optional(),
        fit: schema.choice(FITS).optional(),
      }),
    ),
};

interface Entry {
  readonly name: string;
  readonly node: DataNode;
  readonly options: DataNode;
}

function readEntries(list: DataNode): Entry[] {
  const known = [...Object.keys(ON_DISTRIBUTIONS), ...Object.keys(ON_ESTIMATES)];
  return list.items().map((node) => {
    const keys = schema.isMapping(node.value) ? Object.keys(node.value) : [node.value];
    const [written] = keys;
    if (keys.length !== 1 || typeof written !== "string") {
      throw node.error(
        'each entry is one technique; write a name, or a name with its options, as in "zne: { fit: linear }"',
      );
    }
    const name = written.toLowerCase();
    if (!known.includes(name)) throw node.error(`there is no technique "${written}"; ${suggest(name, known)}`);
    return { name, node, options: node.child(written) };
  });
}

/** Entries are listed outermost first. */
function stack<Graph>(
  base: Graph,
  entries: readonly Entry[],
  table: Record<string, Technique<Graph>>,
  scope: SpecScope,
): Graph {
  return entries.reduceRight(
    (inner, { name, node, options }) => (name in table ? node.guard(() => table[name](inner, options, scope)) : inner),
    base,
  );
}

export function mitResFrom(backend: Backend, list: DataNode, scope: SpecScope): MitRes {
  const entries = readEntries(list);
  const misplaced = entries.find(({ name }) => name in ON_ESTIMATES);
  if (misplaced) {
    throw misplaced.node.error(
      `${misplaced.name} works on expectation values, not samples; move it to an expectation task`,
    );
  }
  return stack(mitRes(backend), entries, ON_DISTRIBUTIONS, scope);
}

/** Techniques on distributions sit inside those on expectation values, wherever the list has them. */
export function mitExFrom(backend: Backend, list: DataNode, options: ReductionOptions, scope: SpecScope): MitEx {
  const entries = readEntries(list);
  return stack(mitEx(stack(mitRes(backend), entries, ON_DISTRIBUTIONS, scope), options), entries, ON_ESTIMATES, scope);
}
