import { flattenWiring, type Wiring } from "@mitflow/core";

export interface PictureNode {
  readonly id: string;
  readonly path: string;
  readonly label: string;
  readonly group?: string;
  /** A second line, in smaller letters. */
  readonly caption?: string;
  /** How strongly it is shaded, from 0 to 1. */
  readonly heat?: number;
}

/** A graph as it is drawn. Ids are made up, so that users' names appear only in labels. */
export interface Picture {
  readonly nodes: readonly PictureNode[];
  /** One for each task that expands into several nodes. */
  readonly groups: readonly { readonly id: string; readonly label: string }[];
  readonly edges: readonly { readonly from: string; readonly to: string; readonly label: string }[];
}

/** Unless it is to `expand`, a nested graph is one node. */
export function pictureOf(wiring: Wiring, { expand = true } = {}): Picture {
  const flat = expand ? flattenWiring(wiring).nodes : wiring.nodes;
  const ids = new Map(flat.map(({ name }, i) => [name, `n${i}`]));
  const groups = new Map<string, string>();
  const nodes = flat.map(({ name }, i) => {
    const [task, ...inner] = name.split("/");
    if (inner.length === 0) return { id: `n${i}`, path: name, label: name };
    if (!groups.has(task)) groups.set(task, `cluster${groups.size}`);
    return { id: `n${i}`, path: name, label: inner.join("/"), group: groups.get(task) };
  });
  const edges = flat.flatMap(({ inputs }, i) =>
    Object.entries(inputs).flatMap(([label, { node }]) =>
      node === undefined ? [] : [{ from: ids.get(node) as string, to: `n${i}`, label }],
    ),
  );
  return { nodes, groups: [...groups].map(([label, id]) => ({ id, label })), edges };
}
