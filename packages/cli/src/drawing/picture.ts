import { flattenWiring, type Wiring } from "@mitflow/core";

/** A graph as it is drawn. Ids are made up, so that users' names appear only in labels. */
export interface Picture {
  readonly nodes: readonly { readonly id: string; readonly label: string; readonly group?: string }[];
  /** One for each task that expands into several nodes. */
  readonly groups: readonly { readonly id: string; readonly label: string }[];
  readonly edges: readonly { readonly from: string; readonly to: string; readonly label: string }[];
}

export function pictureOf(wiring: Wiring): Picture {
  const flat = flattenWiring(wiring).nodes;
  const ids = new Map(flat.map(({ name }, i) => [name, `n${i}`]));
  const groups = new Map<string, string>();
  const nodes = flat.map(({ name }, i) => {
    const [task, ...inner] = name.split("/");
    if (inner.length === 0) return { id: `n${i}`, label: name };
    if (!groups.has(task)) groups.set(task, `cluster${groups.size}`);
    return { id: `n${i}`, label: inner.join("/"), group: groups.get(task) };
  });
  const edges = flat.flatMap(({ inputs }, i) =>
    Object.entries(inputs).map(([label, { node }]) => ({
      from: ids.get(node as string) as string,
      to: `n${i}`,
      label,
    })),
  );
  return { nodes, groups: [...groups].map(([label, id]) => ({ id, label })), edges };
}
