export { plotErrorDistribution, plotHistogram, plotReadoutErrors } from "./charts/bars.ts";
export { plotConvergence, plotExtrapolation } from "./charts/curves.ts";
export { plotEstimates, plotRanking, plotStrategyErrors } from "./charts/rows.ts";
export { plotCircuit } from "./diagrams/circuit.ts";
export { plotGraph, timesOf } from "./diagrams/graph.ts";
export { drawSvg } from "./diagrams/graph-layout.ts";
export { type Picture, pictureOf } from "./diagrams/picture.ts";
export type { PlotOptions } from "./svg/figure.ts";
export { clip, escapeText, formatDuration } from "./svg/text.ts";
