import { standardGate } from "@mitflow/core";
import type { Step } from "../program/program.ts";
import type { Block } from "./blocks.ts";
import { Router } from "./router.ts";
import { isClassical } from "./structure.ts";

/** A block in its place on the chain. Its steps' `qubits` are sites, all from `first` to `last`. */
export interface Stage {
  readonly first: number;
  readonly last: number;
  readonly steps: Step[];
}

const SWAP = standardGate("swap", [0, 1]);

/**
 * Orders stages like a lift: on in one direction for as long as any stage ahead is ready, and then back. The centre
 * of the chain must visit each, and so it never crosses the chain for nothing.
 */
function sweepOrder(stages: readonly Stage[]): Stage[] {
  if (stages.length < 3) return [...stages];
  const waits = new Int32Array(stages.length);
  const followers = stages.map((): number[] => []);
  const latest = new Map<number, number>();
  stages.forEach(({ first, last }, i) => {
    for (let site = first; site <= last; site++) {
      const before = latest.get(site);
      if (before !== undefined && followers[before].at(-1) !== i) {
        followers[before].push(i);
        waits[i]++;
      }
      latest.set(site, i);
    }
  });

  // Stages that are ready share no site. Each stack has its nearest on top.
  let rightward = true;
  const rear = (i: number): number => (rightward ? stages[i].first : -stages[i].last);
  let ahead = [...stages.keys()].filter((i) => waits[i] === 0).sort((a, b) => rear(b) - rear(a));
  let behind: number[] = [];
  const ordered: Stage[] = [];
  while (ordered.length < stages.length) {
    if (ahead.length === 0) [ahead, behind, rightward] = [behind, ahead, !rightward];
    const current = ahead.pop() as number;
    ordered.push(stages[current]);
    const freed = followers[current].filter((i) => --waits[i] === 0).sort((a, b) => rear(b) - rear(a));
    for (const i of freed) (rear(i) < rear(current) ? behind : ahead).push(i);
  }
  return ordered;
}

/** The stages in the order to run them, swaps included, and the site at which each qubit ends. */
export function layOut(blocks: readonly Block[], width: number): { stages: Stage[]; siteOf: Int32Array } {
  const stages: Stage[] = [];
  /** The stages since the last classical step. Nothing passes one, since the bounds on the bonds rely on collapses. */
  let stretch: Stage[] = [];
  const latest = new Map<number, Stage>();
  const closeStretch = (): void => {
    for (const stage of sweepOrder(stretch)) stages.push(stage);
    stretch = [];
    latest.clear();
  };
  const add = (stage: Stage): void => {
    const { first, last, steps } = stage;
    const before = latest.get(first);
    if (isClassical(steps[0])) {
      closeStretch();
      stages.push(stage);
    } else if (before && last - first <= 1 && before.last - before.first === 1 && before === latest.get(last)) {
      for (const step of steps) before.steps.push(step);
    } else {
      stretch.push(stage);
      for (let site = first; site <= last; site++) latest.set(site, stage);
    }
  };
  const router = new Router(blocks, width, {
    swap: (site) =>
      add({ first: site, last: site + 1, steps: [{ kind: "gate", qubits: [site, site + 1], gate: SWAP }] }),
    place({ qubits, steps }, siteOf) {
      add({
        first: qubits.reduce((least, qubit) => Math.min(least, siteOf[qubit]), width),
        last: qubits.reduce((most, qubit) => Math.max(most, siteOf[qubit]), 0),
        steps: steps.map((step) => ({ ...step, qubits: step.qubits.map((qubit) => siteOf[qubit]) })),
      });
    },
  });
  for (let index = 0; index < blocks.length; index++) router.route(index);
  closeStretch();
  return { stages, siteOf: router.siteOf };
}
