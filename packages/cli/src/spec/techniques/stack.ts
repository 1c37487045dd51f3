import { type Backend, type DataNode, schema, suggest } from "@mitflow/core";
import { type MitEx, type MitRes, mitEx, mitRes, type ReductionOptions } from "@mitflow/mitigation";
import type { SpecScope } from "../task-kind.ts";
import { CANCELLATION } from "./cancellation.ts";
import { DETECTION } from "./detection.ts";
import { EXTRAPOLATION } from "./extrapolation.ts";
import type { Family, TechniqueReader } from "./family.ts";
import { READOUT } from "./readout.ts";
import { SAMPLING } from "./sampling.ts";
import { SELECTION } from "./selection.ts";

const FAMILIES = [READOUT, SAMPLING, DETECTION, SELECTION, EXTRAPOLATION, CANCELLATION];

const gathered = <Key extends keyof Family>(key: Key): NonNullable<Family[Key]> =>
  Object.assign({}, ...FAMILIES.map((family) => family[key]));

export const ON_DISTRIBUTIONS = gathered("onDistributions");
export const ON_ESTIMATES = gathered("onEstimates");
export const TECHNIQUE_STAGES = gathered("stages");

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
  table: Record<string, TechniqueReader<Graph>>,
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
  const inner = stack(mitRes(backend), entries, ON_DISTRIBUTIONS, scope);
  return stack(
    list.guard(() => mitEx(inner, options)),
    entries,
    ON_ESTIMATES,
    scope,
  );
}
