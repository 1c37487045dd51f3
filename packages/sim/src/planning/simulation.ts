import type { Circuit, NoiseModel, Random, Shots, SymbolValues } from "@mitflow/core";
import { lowerCircuit } from "../program/lower.ts";
import type { Program } from "../program/program.ts";
import { drawShots, isWhole, jointSize, misreadExactly, multiplyParts } from "../results/exact.ts";
import { FidelityTally } from "../results/fidelity.ts";
import { Histogram, type HistogramData, wordsFor } from "../results/histogram.ts";
import { ShotTable } from "../results/shot-table.ts";
import { Offers, type Selection } from "./choose.ts";
import type { EngineName, EngineSettings, FidelityReport } from "./engine.ts";

export interface SimulationOptions extends EngineSettings {
  readonly noise?: NoiseModel;
  readonly engine?: EngineName | "auto";
}

/** How an experiment will be run. It follows from the experiment alone, never from the number of threads. */
export interface SimulationPlan {
  readonly engines: readonly EngineName[];
  /** How many independent batches the shots are split into. */
  readonly batches: number;
  /** Expected time for each batch. */
  readonly milliseconds: number;
  /** The part of that which is not repeated for other values of the symbols. */
  readonly onceMilliseconds: number;
}

interface FullPlan extends SimulationPlan {
  /** A method for each part. */
  readonly chosen: readonly Selection[];
  /** Whether the whole distribution is worked out first, and any shots are drawn from it. */
  readonly direct: boolean;
}

export interface Batch {
  readonly values: SymbolValues;
  /** The whole experiment's shots. */
  readonly shots: Shots;
  /** Which of the plan's batches to run. */
  readonly index: number;
  readonly random: Random;
  onProgress?(fraction: number): void;
}

/** A batch's counts or probabilities and, if its engine could have approximated, how well it did. */
export interface BatchResult extends HistogramData {
  readonly report?: FidelityReport;
}

/** Shots are split only into batches of at least this much work, and of many times what each batch must repeat. */
const LEAST_BATCH_MILLISECONDS = 25;
const LEAST_BATCH_OVER_FIXED = 20;
const MOST_BATCHES = 32;
/** The most words in one shot table. */
const TABLE_WORDS = 2 ** 22;
/** A joint distribution of up to this many outcomes is sampled directly, at a cost that does not grow with shots. */
const DIRECT_OUTCOMES = 2 ** 16;
const TABLE_MILLISECONDS_A_WORD = 5e-5;

/** A circuit made ready to run any number of times, with any values for its symbols. */
export class Simulation {
  /** Signs that the noise model was not written for this circuit. */
  readonly warnings: readonly string[];
  readonly #program: Program;
  readonly #engine: EngineName | "auto";
  readonly #offers: readonly Offers[];
  readonly #plans = new Map<Shots, FullPlan>();

  constructor(circuit: Circuit, { noise, engine = "auto", bondDimension }: SimulationOptions = {}) {
    const { program, warnings } = lowerCircuit(circuit, noise);
    this.warnings = warnings;
    this.#program = program;
    this.#engine = engine;
    this.#offers = program.parts.map((part) => new Offers(part, { bondDimension }));
  }

  /** Allocates nothing, and throws an InputError if no engine can do the work. */
  plan(shots: Shots): SimulationPlan {
    return this.#planned(shots);
  }

  #planned(shots: Shots): FullPlan {
    const known = this.#plans.get(shots);
    if (known) return known;
    const program = this.#program;
    const chosen = this.#offers.map((offers) => offers.choose(shots, this.#engine));
    const listed = chosen.every(({ method }) => method.gives === "probabilities");
    const direct = shots === "exact" || (listed && (chosen.length === 1 || 2 ** program.bits <= DIRECT_OUTCOMES));
    const tableWords = direct ? 0 : shots * wordsFor(program.bits);
    const fixed = chosen.reduce((sum, effort) => sum + effort.fixedMilliseconds, 0);
    const divisible = chosen.reduce(
      (sum, effort) => sum + effort.divisibleMilliseconds,
      tableWords * TABLE_MILLISECONDS_A_WORD,
    );
    const worthwhile = divisible / Math.max(LEAST_BATCH_MILLISECONDS, LEAST_BATCH_OVER_FIXED * fixed);
    const batches = direct ? 1 : Math.min(shots, MOST_BATCHES, 2 ** Math.floor(Math.log2(Math.max(1, worthwhile))));
    const engines = [...new Set(chosen.map(({ method }) => method.engine))];
    const onceMilliseconds = chosen.reduce((sum, effort) => sum + effort.onceMilliseconds, 0);
    const plan = { engines, batches, onceMilliseconds, milliseconds: fixed + divisible / batches, chosen, direct };
    this.#plans.set(shots, plan);
    return plan;
  }

  /** Probabilities if exact, and otherwise the counts of one batch. */
  run(batch: Batch): BatchResult {
    const tally = new FidelityTally();
    const histogram = this.#run(batch, tally);
    const report = tally.report();
    return report ? { ...histogram, report } : histogram;
  }

  #run({ values, shots: total, index, random, onProgress = () => {} }: Batch, tally: FidelityTally): HistogramData {
    const { chosen, batches, direct } = this.#planned(total);
    const program = this.#program;
    const shots = total === "exact" ? 1 : Math.floor(total / batches) + Number(index < total % batches);
    const runPart = (k: number, count: number, report: (fraction: number) => void): Histogram =>
      chosen[k].method.run({
        values,
        shots: count,
        random,
        onProgress: (done) => report((k + done) / chosen.length),
        onFidelity: (kept) => tally.add(k, kept, count),
      });
    const probabilities = chosen.map(({ method }, k) => {
      if (method.gives === "counts") return undefined;
      const histogram = runPart(k, shots, direct ? onProgress : () => {});
      if (!method.misreads) misreadExactly(histogram, program.parts[k]);
      return histogram;
    });
    const known = probabilities.filter((histogram) => histogram !== undefined);
    if (direct || (known.length === chosen.length && jointSize(known) <= DIRECT_OUTCOMES)) {
      const joint = multiplyParts(program, known);
      return (total === "exact" ? joint : drawShots(joint, shots, random)).toData();
    }
    if (isWhole(program) && (chosen[0].method.misreads || !program.parts[0].finals.some(({ readout }) => readout))) {
      return runPart(0, shots, onProgress).toData();
    }

    const counts = new Histogram(program.bits);
    const most = Math.ceil(TABLE_WORDS / counts.words);
    for (let done = 0; done < shots; done += most) {
      const count = Math.min(most, shots - done);
      const table = new ShotTable(program.bits, count, random);
      program.parts.forEach((part, k) => {
        const listed = probabilities[k];
        const report = (fraction: number): void => onProgress((done + fraction * count) / shots);
        table.addPart(part, listed ? drawShots(listed, count, random) : runPart(k, count, report));
        if (listed || chosen[k].method.misreads) return;
        for (const { bit, readout } of part.finals) table.misread(part.bits[bit], readout);
      });
      table.tallyInto(counts);
    }
    return counts.toData();
  }
}
