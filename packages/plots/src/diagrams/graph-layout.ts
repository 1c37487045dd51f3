import { type Drawing, figure } from "../svg/figure.ts";
import { type Box, COLOURS, element, MONOSPACE, rectangle, round, text, tooltip } from "../svg/shapes.ts";
import { textWidth } from "../svg/text.ts";
import type { Picture, PictureNode } from "./picture.ts";

const EDGE_COLOUR = "#7a8499";
const MARGIN = 8;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** The head is drawn out, since a marker needs an id, and ids clash when several drawings share a page. */
function arrow(points: readonly Point[]): string {
  const [from, to] = points.slice(-2);
  const degrees = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  const at = ({ x, y }: Point): string => `${round(x)},${round(y)}`;
  const bends = points.slice(1, -1).map((point, i, all) => {
    const next = all[i + 1];
    return `Q${at(point)} ${at(next ? { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 } : to)}`;
  });
  const transform = `translate(${at(to)}) rotate(${round(degrees)})`;
  return (
    element("path", { d: `M${at(points[0])}${bends.join("")}L${at(to)}`, fill: "none", stroke: EDGE_COLOUR }) +
    element("path", { d: "M0 0L-7 3V-3z", transform, fill: EDGE_COLOUR })
  );
}

function drawNode({ path, label, caption, heat = 0 }: PictureNode, box: Box): string {
  const fill = `rgb(${[10, 70, 135].map((loss) => Math.round(255 - loss * heat))})`;
  const parts = [
    tooltip(path),
    rectangle(box, { fill, stroke: "#2f4b7c" }),
    text(box.x, caption ? box.y - 6 : box.y, label),
    caption ? text(box.x, box.y + 8, caption, { "font-size": 10, fill: "#414b5c" }) : "",
  ];
  return element("g", {}, parts.join(""));
}

export async function layOut({ nodes, groups, edges }: Picture, direction: "TB" | "LR"): Promise<Drawing> {
  if (nodes.length === 0) return { width: 0, height: 0, markup: "" };
  const { default: dagre } = await import("@dagrejs/dagre");
  const layout = new dagre.graphlib.Graph({ compound: true, multigraph: true });
  const ranksep = direction === "LR" ? 40 : edges.some(({ label }) => label) ? 36 : 16;
  layout.setGraph({ rankdir: direction, ranksep, nodesep: 14, edgesep: 10, marginx: MARGIN, marginy: MARGIN });
  for (const { id } of groups) layout.setNode(id, {});
  for (const { id, label, group, caption = "" } of nodes) {
    const width = Math.max(textWidth(label, 12), textWidth(caption, 10)) + 18;
    layout.setNode(id, { width, height: caption ? 34 : 28 });
    if (group) layout.setParent(id, group);
  }
  edges.forEach(({ from, to, label }, i) => {
    layout.setEdge(from, to, label ? { width: textWidth(label, 10), height: 12, labelpos: "r" } : {}, String(i));
  });
  dagre.layout(layout);

  const shapes = [
    ...groups.map(({ id }) => rectangle(layout.node(id), { fill: "#f3f5f9", stroke: "#c3cad9" })),
    ...edges.flatMap(({ from, to, label }, i) => {
      const { points, x, y } = layout.edge(from, to, String(i));
      return [arrow(points), ...(label ? [text(x, y, label, { fill: COLOURS.faint, "font-size": 10 })] : [])];
    }),
    ...nodes.map((node) => drawNode(node, layout.node(node.id))),
    ...groups.map(({ id, label }) => {
      const { x, y, width, height }: Box = layout.node(id);
      const halo = { stroke: "#fff", "stroke-width": 3, "paint-order": "stroke" };
      return text(x - width / 2 + 6, y - height / 2, label, { "text-anchor": "start", "font-weight": "bold", ...halo });
    }),
  ];
  // Dagre's own size leaves out the edges that go round the outside.
  const { width = 0, height = 0 } = layout.graph();
  const bends: Point[] = edges.flatMap(({ from, to }, i) => layout.edge(from, to, String(i)).points);
  const extent = (axis: keyof Point, size: number): number[] =>
    bends.reduce(
      ([from, to], bend) => [Math.min(from, bend[axis] - MARGIN), Math.max(to, bend[axis] + MARGIN)],
      [0, size],
    );
  const [[left, right], [top, bottom]] = [extent("x", width), extent("y", height)];
  const style = {
    "font-family": MONOSPACE,
    "text-anchor": "middle",
    transform: `translate(${round(-left)},${round(-top)})`,
  };
  return { width: right - left, height: bottom - top, markup: element("g", style, shapes.join("\n")) };
}

/** The whole picture, however large. */
export const drawSvg = async (picture: Picture): Promise<string> =>
  figure(await layOut(picture, "TB"), { kind: "Task graph" });
