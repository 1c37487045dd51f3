import { type AnyTask, type Backend, InputError } from "@mitflow/core";
import type { Grouping } from "../measurement/grouping.ts";

/** What a technique does that others must allow for. */
export interface Traits {
  readonly name: string;
  /** Why it cannot be stacked over itself, with the remedy. */
  readonly once?: string;
  /** It throws shots away, so its result is not linear in the noise. */
  readonly discards?: boolean;
  /** It relies on a fact about the user's own state, such as a symmetry or a flag. */
  readonly assumesState?: boolean;
  /** It acts where the terms are measured, wherever it stands in the stack. */
  readonly actsInnermost?: boolean;
  /** It writes errors into circuits, and needs the results to be linear in them. */
  readonly injects?: boolean;
  /** It sorts the shots by the errors that it drew for them, and pools their results in fixed shares. */
  readonly sortsShots?: boolean;
  /** It runs circuits that prepare other states, or measures other operators. */
  readonly changesState?: boolean;
  /** It drops whatever is too weak to tell from noise, so its result is not linear in the noise. */
  readonly filters?: boolean;
  /** It takes the gates' noise out of its results. */
  readonly removesGateNoise?: boolean;
  /** It counts on the gates' noise being as its model says. */
  readonly trustsModel?: boolean;
  /** It turns the gates' noise into Pauli noise, with these frames. */
  readonly twirls?: "universal" | "pauli";
  /** It inverts the readout errors of every bit. */
  readonly invertsReadout?: boolean;
  /** Its correction spreads weight over every bitstring, which only a parity can avoid listing. */
  readonly spreads?: boolean;
  /** It reads or writes a calibration that outlasts the run, and so describes the bare device. */
  readonly keepsCalibration?: boolean;
  /** It needs many raw counts of one circuit, and is not linear in them. */
  readonly needsCounts?: boolean;
  /** The circuit's own bits that it reads, whose final measurements an expectation must keep. */
  readonly readsBits?: readonly number[];
  /** Its distributions lack some of the circuit's bits. */
  readonly dropsBits?: boolean;
  /** It adds noisy gates, which the techniques above it do not see. */
  readonly addsGates?: boolean;
  /** The gates that it adds depend on the circuit's angles. */
  readonly followsAngles?: boolean;
}

/** What a MitRes or a MitEx is made of. */
export interface Stack {
  /** Undefined if the graph runs on none, or on several. */
  readonly backend: Backend | undefined;
  readonly grouping: Grouping;
  readonly techniques: readonly Traits[];
  readonly keptBits: readonly number[];
}

type Mark = { readonly backend: Backend } | { readonly grouping: Grouping } | { readonly traits: Traits };

/** Marks are on leaf tasks, so that they outlast whatever a user appends, prepends or flattens. */
const marks = new WeakMap<object, Mark>();

export function marked<Task extends object>(task: Task, mark: Mark): Task {
  marks.set(task, mark);
  return task;
}

export function stackOf(graph: AnyTask): Stack {
  const found = new Set<Mark>();
  const seen = new Set<AnyTask>();
  const visit = (task: AnyTask): void => {
    if (seen.has(task)) return;
    seen.add(task);
    const mark = marks.get(task);
    if (mark) found.add(mark);
    if ("wiring" in task) for (const node of task.wiring.nodes) visit(node.task);
  };
  visit(graph);
  const all = [...found];
  const backends = new Set(all.flatMap((mark) => ("backend" in mark ? [mark.backend] : [])));
  const techniques = all.flatMap((mark) => ("traits" in mark ? [mark.traits] : []));
  return {
    backend: backends.size === 1 ? [...backends][0] : undefined,
    grouping: all.find((mark) => "grouping" in mark)?.grouping ?? "qubitwise",
    techniques,
    keptBits: techniques.flatMap(({ readsBits = [] }) => readsBits),
  };
}

/** Why `outer` cannot run on top of `inner`, with the remedy. */
function conflict(outer: Traits, inner: Traits): string | undefined {
  const either = "use one or the other";
  if (outer.once && outer.once === inner.once) return outer.once;
  if (outer.sortsShots && inner.discards) {
    return `${inner.name} would choose among the shots of each pattern of errors on its own; list ${inner.name} first`;
  }
  if (outer.readsBits && inner.dropsBits) {
    return 'the inner one drops bits, which renumbers the others; list all the flags in one, or "drop" in the first only';
  }
  if (outer.injects && inner.discards) {
    return `${inner.name} would discard the errors that ${outer.name} writes in on purpose; ${either}`;
  }
  if (outer.injects && inner.filters) {
    return `${inner.name} would filter each random circuit of ${outer.name} on its own; list ${inner.name} first`;
  }
  if (outer.changesState && inner.filters) {
    return `${outer.name} fixes the angles of its circuits, which leaves ${inner.name} nothing to sweep; list ${inner.name} first`;
  }
  if (outer.changesState && inner.assumesState) {
    return `${outer.name} runs circuits of its own, for which what ${inner.name} checks need not hold; ${either}`;
  }
  if (outer.trustsModel && inner.removesGateNoise) {
    const remedy = inner.trustsModel ? either : `list ${inner.name} first`;
    return `${inner.name} already removes the noise that ${outer.name} would cancel, so it would be removed twice; ${remedy}`;
  }
  if (outer.trustsModel && inner.addsGates) {
    return `${inner.name} adds gates and changes the noise, which ${outer.name} takes from its model; ${either}`;
  }
  if (outer.changesState && inner.followsAngles) {
    return `${outer.name} runs circuits with other angles, to which ${inner.name} would give other noise; ${either}`;
  }
  if (outer.needsCounts ? inner.invertsReadout : outer.injects && inner.needsCounts) {
    return 'the readout methods "bayesian" and "sparse" need raw counts, and are not linear in them; use "linear" or "matrix"';
  }
  if (outer.keepsCalibration && inner.invertsReadout) {
    return `a saved calibration holds the device's own readout errors, which ${inner.name} already removes; ${either}`;
  }
  if (outer.invertsReadout && !outer.actsInnermost && inner.readsBits) {
    return `the readout of a bit cannot be corrected once shots were chosen by it; list ${inner.name} first`;
  }
  return outer.actsInnermost && !inner.actsInnermost ? conflict(inner, outer) : undefined;
}

/** Refuses a technique that cannot work on top of one that `inner` holds, and an `inner` of the wrong kind. */
export function checkStack(traits: Traits, inner: AnyTask, kind: "MitRes" | "MitEx"): Stack {
  const wanted = kind === "MitRes" ? "distributions" : "estimates";
  if (!inner?.outputs?.[wanted] || !("wiring" in inner)) {
    const example = kind === "MitRes" ? "mitRes(backend)" : "mitEx(mitRes(backend))";
    throw new InputError(`${traits.name} works on a ${kind}; give it one, such as ${example}`);
  }
  const stack = stackOf(inner);
  for (const other of stack.techniques) {
    const reason = conflict(traits, other);
    if (reason) throw new InputError(`${traits.name} cannot be stacked over ${other.name}: ${reason}`);
  }
  return stack;
}
