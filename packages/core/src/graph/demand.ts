/** A calibration that a node needs, or one that the nodes of a run have agreed on. */
export interface Demand {
  /** Names the device and the technique. */
  readonly topic: string;
  /** All else that two demands must have in common to be met by one calibration. */
  readonly form: string;
  /** In rising order. */
  readonly qubits: readonly number[];
  /** Of the widest circuit. */
  readonly width: number;
  readonly shots: number;
  /** The user chose the shots, so no other number will do. */
  readonly fixed: boolean;
}

function suits(agreed: Demand, { topic, form, shots, fixed }: Demand): boolean {
  if (agreed.topic !== topic || agreed.form !== form) return false;
  return fixed ? agreed.shots === shots : !agreed.fixed || agreed.shots >= shots;
}

/** The first of the agreed calibrations that will do. */
export function findAgreed(agreed: readonly Demand[], demand: Demand): Demand | undefined {
  return agreed.find((each) => {
    if (!suits(each, demand)) return false;
    const qubits = new Set(each.qubits);
    return demand.qubits.every((qubit) => qubits.has(qubit));
  });
}

const byName = (a: Demand, b: Demand): number => {
  const [first, second] = [a.topic + a.form, b.topic + b.form];
  return Number(first > second) - Number(first < second);
};

/**
 * The earlier calibrations, followed by the fewest that meet the demands which those do not. Each has all the qubits of
 * its demands, and the most shots that any of them or `expected` has. The order of the demands does not matter.
 */
export function agree(
  earlier: readonly Demand[],
  demands: readonly Demand[],
  expected: ReadonlyMap<string, number>,
): Demand[] {
  const open = demands
    .filter((demand) => !findAgreed(earlier, demand))
    .map((demand) =>
      demand.fixed ? demand : { ...demand, shots: Math.max(demand.shots, expected.get(demand.topic) ?? 0) },
    )
    .sort((a, b) => byName(a, b) || Number(b.fixed) - Number(a.fixed) || b.shots - a.shots);
  const added: Demand[] = [];
  for (const demand of open) {
    const index = added.findIndex((each) => suits(each, demand));
    if (index < 0) added.push(demand);
    else {
      const qubits = [...new Set([...added[index].qubits, ...demand.qubits])].sort((a, b) => a - b);
      added[index] = { ...added[index], qubits, width: Math.max(added[index].width, demand.width) };
    }
  }
  return [...earlier, ...added];
}
