import { cdr, dfsc, learnedPec, mitEx, mitRes, pec, readout, symmetry, zne } from "mitflow";
import { h2Device, h2Error } from "../tests/support/h2-state.ts";
import { check, figure, type Row, type Workload } from "./measure.ts";

const CHEMICAL_ACCURACY = 0.0016;
const SEEDS = 200;
const PILOT = { shots: 100_000, seeds: 100, first: 1000 };

const device = mitRes(h2Device);
const corrected = (shots: number) => mitEx(readout(device, { shots: Math.round(shots) }));

/** Each stack for a task of this many shots. Calibration and training get about the share that suits them best. */
const STACKS = {
  "pec, readout": (shots: number) => pec(corrected(0.45 * shots)),
  "learned-pec, readout": (shots: number) => learnedPec(corrected(0.02 * shots), { shots: shots >> 1 }),
  "dfsc, readout": (shots: number) => dfsc(corrected(0.03 * shots), { shots: shots >> 1 }),
  "zne, symmetry, readout": (shots: number) => zne(symmetry(corrected(0.06 * shots)), { scales: [1, 3] }),
  cdr: (shots: number) => cdr(mitEx(device), { shots: 2 * shots }),
};

/**
 * The smallest total budget, in steps of 5%, with which each stack finds the energy of H2 to 1.6 mHa, root-mean-square
 * over seeds. A pilot on other seeds says where to start.
 */
export const accuracy: Workload = async () => {
  const rows: Row[] = [];
  for (const [name, make] of Object.entries(STACKS)) {
    const pilot = await h2Error(make(PILOT.shots), PILOT.shots, PILOT.seeds, PILOT.first);
    const at = async (step: number) => {
      const shots = Math.round(PILOT.shots * (pilot.error / CHEMICAL_ACCURACY) ** 2 * 1.05 ** step);
      return h2Error(make(shots), shots, SEEDS);
    };
    let found = await at(0);
    const direction = found.error <= CHEMICAL_ACCURACY ? -1 : 1;
    for (let step = direction; Math.abs(step) < 20; step += direction) {
      const next = await at(step);
      if (direction > 0 || next.error <= CHEMICAL_ACCURACY) found = next;
      if (next.error <= CHEMICAL_ACCURACY === direction > 0) break;
    }
    check(found.error <= CHEMICAL_ACCURACY, `${name} leaves H2 ${figure(1000 * found.error)} mHa from FCI`);
    rows.push({
      workload: `H2 to 1.6 mHa with [${name}]`,
      measured: `${found.spent.toLocaleString("en-US")} shots in all; ${figure(1000 * found.error)} mHa over ${SEEDS} seeds`,
      ratio: found.error / CHEMICAL_ACCURACY,
      target: { atMost: 1 },
    });
  }
  return rows;
};
