import {
  type AnyTask,
  buildCircuit,
  type Correction,
  checkKeys,
  checkListable,
  checkShots,
  checkWhole,
  type Detail,
  Distribution,
  type Experiment,
  InputError,
  LIMITS,
  MitTask,
  type Shots,
  TaskGraph,
  TWIRLED_REMEDY,
} from "@mitflow/core";
import { type MitEx, mitExPorts } from "../mitex/contract.ts";
import { type MitRes, mitResPorts } from "../mitres/contract.ts";
import { withMeasurements } from "../mitres/mitres.ts";
import { correctableQubits, qubitsRead } from "../readout/measured-qubits.ts";
import { calibrationShots, EXACT_WIDTH, type Size, sizingOn } from "../readout/sizing.ts";
import { checkStack, marked, stackOf, type Traits } from "../technique/stack.ts";
import { type Device, FEWEST_INSTANCES, withFlips } from "./flips.ts";

export interface TrexOptions {
  /** The total for calibration. By default as many as the experiments have. It is exact when they all are. */
  readonly shots?: Shots;
  /** The most patterns of flips that share a circuit's shots. 32 by default. */
  readonly instances?: number;
}

const TRAITS: Traits = {
  name: "trex",
  invertsReadout: true,
  actsInnermost: true,
  once: "the readout is already twirled; list it once",
};

/** The state 0 on all the qubits that are read. If an exact result could not list so many, on each circuit's own. */
function referenceExperiments(experiments: readonly Experiment[], { qubits, width, shots }: Size): Experiment[] {
  const apart = shots === "exact" && qubits.length > EXACT_WIDTH;
  const sets = apart ? experiments.map((experiment) => qubitsRead([experiment]).qubits) : [qubits];
  return [...new Map(sets.map((set) => [String(set), set])).values()]
    .filter(({ length }) => length > 0)
    .map((set) => {
      const circuit = buildCircuit(width, (builder) => {
        for (const [bit, qubit] of set.entries()) builder.measure(qubit, bit);
      });
      return { circuit, shots, auxiliary: true };
    });
}

/** A qubit that is read twice is misread twice, so its second reading goes in a second round. */
function correctionFor(
  qubits: readonly (number | undefined)[],
  measured: readonly number[],
  reference: Distribution,
): Correction {
  const rounds: { bits: number[]; positions: number[] }[] = [];
  const reads = new Map<number, number>();
  qubits.forEach((qubit, bit) => {
    if (qubit === undefined) return;
    const round = reads.get(qubit) ?? 0;
    reads.set(qubit, round + 1);
    rounds[round] ??= { bits: [], positions: [] };
    rounds[round].bits.push(bit);
    rounds[round].positions.push(measured.indexOf(qubit));
  });
  return { method: "twirled", reference, rounds };
}

function describe(measured: readonly number[], reference: Distribution): Detail {
  const errors = measured.map((qubit, bit) => ({ qubit, p: (1 - Distribution.parity(reference, [bit]).value) / 2 }));
  return { stage: "trex", errors };
}

/** The device with its readout twirled, and each parity divided by what is left of it in the state 0. */
function extinguish(device: Device, { shots, instances }: TrexOptions, readWhole: boolean): MitRes {
  const { experiments: experimentsPort, distributions: distributionsPort } = mitResPorts;
  const flipped = withFlips(device, instances);
  const sizing = sizingOn(device as AnyTask, "trex", { shots, instances });
  const construct = new MitTask({
    name: "reference",
    inputs: { experiments: experimentsPort },
    outputs: { experiments: experimentsPort },
    run({ experiments }, context) {
      if (readWhole) for (const each of experiments) checkListable(withMeasurements(each).circuit.bits, TWIRLED_REMEDY);
      const own = { ...qubitsRead(experiments), shots: calibrationShots(experiments, shots) };
      const use = (size: Size) => ({ experiments: referenceExperiments(experiments, size) });
      // More qubits would turn a full set of flips into a random few, which adds to the error.
      return sizing.share(context, own, String(own.qubits), use);
    },
  });
  const rescale = new MitTask({
    name: "rescale",
    inputs: {
      experiments: experimentsPort,
      distributions: distributionsPort,
      zeros: experimentsPort,
      references: distributionsPort,
    },
    outputs: { distributions: distributionsPort },
    run({ experiments, distributions, zeros, references }, { warn }) {
      const sets = zeros.map((zero) => qubitsRead([zero]).qubits);
      const details = sets.map((set, k) => describe(set, references[k]));
      const own = new Map(sets.map((set, k) => [String(set), k]));
      const known = new Map<string, Correction>();
      const corrected = distributions.map((result, i): Distribution => {
        const qubits = correctableQubits(experiments[i], warn);
        if (qubits.every((qubit) => qubit === undefined)) return result;
        const k = sets.length === 1 ? 0 : (own.get(String(qubitsRead([experiments[i]]).qubits)) as number);
        const correction = known.get(String(qubits)) ?? correctionFor(qubits, sets[k], references[k]);
        known.set(String(qubits), correction);
        return { ...result, correction, details: [details[k], ...result.details] };
      });
      return { distributions: corrected };
    },
  });
  return TaskGraph.build({ name: "trex", inputs: { experiments: experimentsPort } }, (inputs, add) => {
    const zeros = add(sizing.mark(construct), inputs);
    const references = add(flipped, zeros, "calibrate").distributions;
    return add(marked(rescale, { traits: TRAITS }), {
      ...inputs,
      ...add(flipped, inputs),
      zeros: zeros.experiments,
      references,
    });
  });
}

/** The same graph, with every node that runs circuits replaced. Unchanged parts stay the same objects. */
function replaceDevices(task: AnyTask, replace: (device: Device) => AnyTask): AnyTask {
  if (!("wiring" in task)) return stackOf(task).backend ? replace(task as Device) : task;
  const nodes = task.wiring.nodes.map((node) => ({ ...node, task: replaceDevices(node.task, replace) }));
  const same = nodes.every((node, i) => node.task === task.wiring.nodes[i].task);
  return same ? task : (new TaskGraph(task.name, { ...task.wiring, nodes }) as AnyTask);
}

/**
 * Twirled readout error extinction. The flips must stand right before the measurements, after all that other techniques
 * do to a circuit, so it acts at the nodes of `inner` that run circuits.
 */
export function trex(inner: MitEx, options: TrexOptions = {}): MitEx {
  checkKeys(options, ["shots", "instances"], "trex");
  const { shots, instances } = options;
  if (shots !== undefined) checkShots(shots);
  if (shots !== undefined && shots !== "exact") checkWhole(shots, "shots", FEWEST_INSTANCES, LIMITS.shots);
  if (instances !== undefined) checkWhole(instances, "instances", FEWEST_INSTANCES, LIMITS.pieces);
  const { techniques } = checkStack(TRAITS, inner, "MitEx");
  // A symmetry is checked through parities alone.
  const readWhole = techniques.some((each) => each.invertsReadout || (each.discards && !each.actsInnermost));
  const changed = replaceDevices(
    inner as AnyTask,
    (device) => extinguish(device, { shots, instances }, readWhole) as AnyTask,
  ) as MitEx;
  if (changed === inner) {
    throw new InputError(
      "trex finds no node that runs circuits in this MitEx; build it on mitRes(backend) or execute(backend)",
    );
  }
  return TaskGraph.build({ name: "trex", inputs: { experiments: mitExPorts.observableExperiments } }, (inputs, add) =>
    add(changed, inputs),
  );
}
