import type { Picture } from "@mitflow/plots";

interface Syntax {
  node(id: string, label: string): string;
  group(id: string, label: string, members: readonly string[]): string[];
  edge(from: string, to: string, label: string): string;
}

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function statements({ nodes, groups, edges }: Picture, syntax: Syntax): string[] {
  const members = (group: string | undefined): string[] =>
    nodes.filter((node) => node.group === group).map(({ id, label }) => syntax.node(id, label));
  return indent([
    ...members(undefined),
    ...groups.flatMap(({ id, label }) => syntax.group(id, label, indent(members(id)))),
    ...edges.map(({ from, to, label }) => syntax.edge(from, to, label)),
  ]);
}

export function drawDot(picture: Picture): string {
  const quote = (text: string): string => `"${text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
  const body = statements(picture, {
    node: (id, label) => `${id} [label=${quote(label)}];`,
    group: (id, label, members) => [`subgraph ${id} {`, `  label=${quote(label)};`, ...members, "}"],
    edge: (from, to, label) => `${from} -> ${to} [label=${quote(label)}];`,
  });
  return ["digraph mitflow {", "  node [shape=box, style=rounded];", ...body, "}"].join("\n");
}

export function drawMermaid(picture: Picture): string {
  const quote = (text: string): string =>
    `"${text.replace(/[^\p{L}\p{N} _./()-]/gu, (mark) => `#${mark.codePointAt(0)};`)}"`;
  const body = statements(picture, {
    node: (id, label) => `${id}[${quote(label)}]`,
    group: (id, label, members) => [`subgraph ${id}[${quote(label)}]`, ...members, "end"],
    edge: (from, to, label) => `${from} -->|${quote(label)}| ${to}`,
  });
  return ["flowchart TD", ...body].join("\n");
}
