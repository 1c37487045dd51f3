import type { Backend } from "../execution/backend.ts";
import { agree, type Demand, findAgreed } from "./demand.ts";
import type { Schedule } from "./schedule.ts";
import { type Seating, seatingOf } from "./seating.ts";

interface Brought {
  readonly demands: readonly Demand[];
  /** They are those of the first graph that the node ran inside it, and later ones may need others. */
  readonly isPartial: boolean;
}

/** What a seat brought, and the calibrations that it may then have used. A cache keeps these with a task. */
export interface Minute extends Brought {
  readonly path: string;
  readonly agreed: readonly Demand[];
}

/** The node that runs a graph inside it. */
export interface Host {
  readonly meeting: Meeting;
  readonly path: string;
}

/**
 * Where the nodes of one run agree on their calibrations, so that each device is calibrated once. Seats that depend on
 * no other are the first wave, and so on. A wave is settled when all its seats have brought their demands, so what is
 * agreed does not depend on who came first.
 */
export class Meeting {
  /** Whether a node has had to wait here. */
  hasDelayed = false;
  readonly #seating: Seating;
  readonly #host: Host | undefined;
  readonly #isPlan: boolean;
  readonly #brought = new Map<string, Brought>();
  readonly #waves: Demand[][];
  readonly #missing: number[];
  readonly #waiting: { readonly wave: number; readonly wake: () => void }[] = [];

  /** The schedule is flat. With a host, the paths of the running nodes have the host's in front. */
  constructor(schedule: Schedule, mode: "run" | "plan", host?: Host) {
    this.#seating = seatingOf(schedule);
    this.#host = host;
    this.#isPlan = mode === "plan";
    this.#missing = [...this.#seating.sizes];
    this.#waves = this.#missing.map(() => []);
    if (!this.#isPlan) return;
    for (const [node, { isBeyondPlan }] of this.#seating.places)
      if (isBeyondPlan) this.#fill(node, { demands: [], isPartial: false });
  }

  /** Those that the whole run is known to calibrate, in an order that does not depend on timing. */
  get backends(): readonly Backend[] {
    return this.#host?.meeting.backends ?? this.#seating.backends;
  }

  /** Only the first call for a seat counts, and none for another node. */
  bring(path: string, demands: readonly Demand[], { isPartial = false } = {}): void {
    if (this.#waves.length > 0) this.#fill(this.#nodeAt(path), { demands, isPartial });
  }

  /** The calibrations that the node at `path` may use, earliest first. It is a promise only if the node must wait. */
  agreedFor(path: string): readonly Demand[] | Promise<readonly Demand[]> {
    this.bring(path, []);
    const wave = this.#waveOf(path);
    if (wave < 0) return [];
    const outer = (): readonly Demand[] | Promise<readonly Demand[]> =>
      this.#host?.meeting.agreedFor(this.#host.path) ?? [];
    const extend = (earlier: readonly Demand[]): readonly Demand[] =>
      this.#waves.slice(0, wave + 1).reduce((agreed, each, k) => agree(agreed, each, this.#expectedAfter(k)), earlier);
    const earlier = this.#isSettled(wave)
      ? outer()
      : new Promise<void>((wake) => this.#waiting.push({ wave, wake })).then(outer);
    if (!(earlier instanceof Promise)) return extend(earlier);
    this.hasDelayed = true;
    return earlier.then(extend);
  }

  /** The seats among these nodes, in the order of their waves. */
  seatsAmong(paths: readonly string[]): string[] {
    const seats = paths.filter((path) => this.#seating.places.get(path)?.isSeat);
    return seats.sort((a, b) => this.#waveOf(a) - this.#waveOf(b));
  }

  /** For seats that have all brought their demands. */
  minutesOf(seats: readonly string[]): Promise<Minute[]> {
    const minutes = seats.map(async (path) => {
      const { demands = [], isPartial = false } = this.#brought.get(path) ?? {};
      const all = demands.length ? await this.agreedFor(path) : [];
      const agreed = isPartial
        ? all.filter(({ topic }) => demands.some((demand) => demand.topic === topic))
        : demands.map((demand) => findAgreed(all, demand) ?? demand);
      return { path, demands, isPartial, agreed };
    });
    return Promise.all(minutes);
  }

  /** Takes the seats of a task that does not run, for as long as all is agreed as it was. Says whether it all is. */
  async replay(minutes: readonly Minute[]): Promise<boolean> {
    for (const wave of new Set(minutes.map(({ path }) => this.#waveOf(path)))) {
      const then = minutes.filter(({ path }) => this.#waveOf(path) === wave);
      for (const { path, demands, isPartial } of then) this.bring(path, demands, { isPartial });
      const now = await this.minutesOf(then.map(({ path }) => path));
      if (JSON.stringify(now) !== JSON.stringify(then)) return false;
    }
    return true;
  }

  #fill(node: string, brought: Brought): void {
    const place = this.#seating.places.get(node);
    if (!place?.isSeat || this.#brought.has(node)) return;
    this.#brought.set(node, brought);
    this.#waves[place.depth].push(...brought.demands);
    if (--this.#missing[place.depth] > 0) return;
    if (place.depth === 0) this.#host?.meeting.bring(this.#host.path, this.#waves[0], { isPartial: true });
    for (const waiter of this.#waiting.splice(0)) {
      if (this.#isSettled(waiter.wave)) waiter.wake();
      else this.#waiting.push(waiter);
    }
  }

  #isSettled(wave: number): boolean {
    return this.#missing.every((count, each) => count === 0 || each > wave);
  }

  /** The last wave that a node sits in or depends on, or -1. */
  #waveOf(path: string): number {
    const place = this.#seating.places.get(this.#nodeAt(path));
    return place ? place.depth - Number(!place.isSeat) : -1;
  }

  /** For each topic, the most shots of any task that cannot speak for itself in this wave. */
  #expectedAfter(wave: number): Map<string, number> {
    const most = new Map<string, number>();
    for (const { topic, shots, depth, isBeyondPlan } of this.#seating.expected) {
      if (depth > wave || (this.#isPlan && isBeyondPlan)) most.set(topic, Math.max(shots, most.get(topic) ?? 0));
    }
    return most;
  }

  /** The node of the schedule that `path` names, or lies inside. */
  #nodeAt(path: string): string {
    let node = this.#host ? path.slice(this.#host.path.length + 1) : path;
    while (node && !this.#seating.places.has(node)) node = node.slice(0, Math.max(0, node.lastIndexOf("/")));
    return node;
  }
}
