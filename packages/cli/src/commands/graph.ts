import { drawSvg, pictureOf } from "@mitflow/plots";
import { drawDot, drawMermaid } from "../drawing/text-formats.ts";
import { printable } from "../output/table.ts";
import { readSpec } from "../spec/read-spec.ts";

export interface GraphFlags {
  readonly format: "dot" | "mermaid" | "svg";
}

export async function graphCommand(file: string, { format }: GraphFlags): Promise<string> {
  const picture = pictureOf((await readSpec(file)).graph.wiring);
  const draw = format === "svg" ? drawSvg : format === "dot" ? drawDot : drawMermaid;
  return printable(await draw(picture));
}
