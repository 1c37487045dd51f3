/** Jobs are made at least this long, so that sending them costs little, and at most about this many. */
const LEAST_JOB_MILLISECONDS = 6;
const MOST_JOBS = 32;

export interface Pack<Item> {
  readonly items: Item[];
  milliseconds: number;
}

/** Gathers consecutive pieces of work into jobs. */
export function packJobs<Item extends { readonly milliseconds: number }>(items: readonly Item[]): Pack<Item>[] {
  const total = items.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  // A power of two keeps the usual numbers of threads equally busy.
  const target = total / Math.min(MOST_JOBS, 2 ** Math.floor(Math.log2(Math.max(1, total / LEAST_JOB_MILLISECONDS))));
  const packs: Pack<Item>[] = [];
  for (const item of items) {
    const open = packs.at(-1);
    if (open && open.milliseconds + item.milliseconds / 2 < target) {
      open.items.push(item);
      open.milliseconds += item.milliseconds;
    } else packs.push({ items: [item], milliseconds: item.milliseconds });
  }
  return packs;
}

/** Runs all the packs at once, and reports their progress as one figure. Results come in the order of the items. */
export async function runPacks<Item, Result>(
  packs: readonly Pack<Item>[],
  run: (pack: Pack<Item>, onProgress: (fraction: number) => void) => Promise<readonly Result[]>,
  report: (fraction: number) => void,
): Promise<Result[]> {
  const total = packs.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  let [done, reported] = [0, 0];
  const results = packs.map(async (pack) => {
    let own = 0;
    const onProgress = (fraction: number): void => {
      if (fraction <= own) return;
      done += ((fraction - own) * pack.milliseconds) / total;
      own = fraction;
      if (done - reported < 0.005) return;
      reported = done;
      report(Math.min(1, done));
    };
    const result = await run(pack, onProgress);
    onProgress(1);
    return result;
  });
  return (await Promise.all(results)).flat() as Result[];
}
