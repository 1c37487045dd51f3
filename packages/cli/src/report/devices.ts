import {
  type Backend,
  type Circuit,
  channelWidth,
  circuitStats,
  ErrorDistribution,
  GATES,
  isGateName,
  listNames,
  type NoiseRule,
  plural,
} from "@mitflow/core";
import { plotCircuit, plotErrorDistribution, plotReadoutErrors } from "@mitflow/plots";
import { type Content, figure, figures, type Markup } from "./html.ts";

export function circuitFigures(circuits: readonly (readonly [name: string, circuit: Circuit])[]): Promise<Content> {
  const draw = async ([title, circuit]: readonly [string, Circuit], width: number): Promise<Markup> => {
    const { qubits, gates, twoQubitGates, depth, symbols } = circuitStats(circuit);
    const size = `${plural(qubits, "qubit")}, ${plural(gates, "gate")}, ${plural(twoQubitGates, "two-qubit gate")}`;
    const free = symbols.length ? ` Symbols: ${listNames(symbols)}` : "";
    return figure(await plotCircuit(circuit, { title, width }), `${size}, depth ${depth}.${free}`);
  };

  return figures(circuits, "circuits", draw, "flow");
}

/** The numbers of qubits to draw a rule's channel on. One that fits any number is drawn on one and on two. */
function widthsOf({ gate, qubits, targets, channel }: NoiseRule): number[] {
  const stated = typeof qubits === "number" ? qubits : qubits === "any" ? undefined : qubits.length;
  const arity = isGateName(gate) ? GATES[gate].qubits : ["measure", "reset"].includes(gate) ? 1 : undefined;
  const width = channelWidth(channel) ?? targets?.length ?? stated ?? arity;
  return width === undefined ? [1, 2] : [width];
}

function ruleFigure(backend: string, rule: NoiseRule, size: number): (width: number) => Promise<Markup> {
  const { gate, qubits, targets, channel, when } = rule;
  const on = typeof qubits === "object" ? ` on [${listNames(qubits)}]` : "";
  const title = `${backend}: ${when === "pre" ? "before" : "after"} ${gate === "any" ? "any gate" : gate}${on}`;
  const exact = channel.type === "pauli" || channel.type === "depolarizing";
  const acted = targets ? `the qubits [${listNames(targets)}]` : plural(size, "qubit");
  const caption = `${exact ? "The" : "The Pauli twirl of the"} ${channel.type} channel, on ${acted}.`;
  return async (width) =>
    figure(await plotErrorDistribution(ErrorDistribution.twirl(channel, { qubits: size }), { title, width }), caption);
}

/** The readout errors of each backend that has a noise model, and the Pauli errors of each of its rules. */
export function noiseFigures(backends: Iterable<readonly [string, Backend]>): Promise<Content> {
  const models = [...backends].flatMap(([name, { noise }]) => (noise ? [{ name, noise }] : []));
  const readouts = models
    .filter(({ noise }) => noise.readout.length > 0)
    .map(
      ({ name, noise }) =>
        async (width: number) =>
          figure(await plotReadoutErrors(noise, { title: `${name}: readout`, width })),
    );
  const rules = models.flatMap(({ name, noise }) =>
    noise.rules.flatMap((rule) => widthsOf(rule).map((size) => ruleFigure(name, rule, size))),
  );
  return figures([...readouts, ...rules], "plots of noise", (draw, width) => draw(width), "grid");
}
