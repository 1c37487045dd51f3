import dagre from "@dagrejs/dagre";
import type { Picture } from "./picture.ts";

/** Of the monospaced font, at the size used. */
const CHARACTER_WIDTH = 7.3;

const escapeXml = (text: string): string => text.replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
const round = (value = 0): number => Math.round(value * 10) / 10;

interface Box {
  readonly x?: number;
  readonly y?: number;
  readonly width: number;
  readonly height: number;
}

function rectangle({ x = 0, y = 0, width, height }: Box, style: string): string {
  return `<rect x="${round(x - width / 2)}" y="${round(y - height / 2)}" width="${round(width)}" height="${round(height)}" rx="6" ${style}/>`;
}

const text = (x: number | undefined, y: number | undefined, content: string, style = ""): string =>
  `<text x="${round(x)}" y="${round(y)}" dy="0.35em"${style && ` ${style}`}>${escapeXml(content)}</text>`;

export function drawSvg({ nodes, groups, edges }: Picture): string {
  const layout = new dagre.graphlib.Graph({ compound: true, multigraph: true });
  layout.setGraph({ ranksep: 36, nodesep: 24, marginx: 12, marginy: 12 });
  for (const { id } of groups) layout.setNode(id, {});
  for (const { id, label, group } of nodes) {
    layout.setNode(id, { width: label.length * CHARACTER_WIDTH + 20, height: 28 });
    if (group) layout.setParent(id, group);
  }
  edges.forEach(({ from, to, label }, i) => {
    layout.setEdge(from, to, { width: label.length * CHARACTER_WIDTH, height: 12, labelpos: "r" }, String(i));
  });
  dagre.layout(layout);

  const shapes = [
    ...groups.flatMap(({ id, label }) => {
      const box: Required<Box> = layout.node(id);
      const title = text(
        box.x - box.width / 2 + 8,
        box.y - box.height / 2 + 10,
        label,
        'text-anchor="start" font-weight="bold"',
      );
      return [rectangle(box, 'fill="#f3f5f9" stroke="#c3cad9"'), title];
    }),
    ...edges.flatMap(({ from, to, label }, i) => {
      const { points, x, y } = layout.edge(from, to, String(i));
      const line = points.map((point: { x: number; y: number }) => `${round(point.x)},${round(point.y)}`).join(" ");
      return [
        `<polyline points="${line}" fill="none" stroke="#7a8499" marker-end="url(#arrow)"/>`,
        text(x, y, label, 'fill="#5a6478" font-size="10"'),
      ];
    }),
    ...nodes.flatMap(({ id, label }) => {
      const box: Box = layout.node(id);
      return [rectangle(box, 'fill="#fff" stroke="#2f4b7c"'), text(box.x, box.y, label)];
    }),
  ];
  const { width, height } = layout.graph();
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${round(width)}" height="${round(height)}" font-family="monospace" font-size="12" text-anchor="middle">`,
    '<marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 0L8 4L0 8z" fill="#7a8499"/></marker>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...shapes,
    "</svg>",
  ].join("\n");
}
