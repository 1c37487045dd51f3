export {
  type PlotOptions,
  plotCircuit,
  plotConvergence,
  plotErrorDistribution,
  plotEstimates,
  plotExtrapolation,
  plotGraph,
  plotHistogram,
  plotRanking,
  plotStrategyErrors,
} from "@mitflow/plots";
