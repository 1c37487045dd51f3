/** OQC's service takes 128 KiB a request, headers included. */
const REQUEST_BYTES = 120 * 1024;
export const TASKS_A_REQUEST = 100;
/** Questions about tasks that are in flight at once. */
export const AT_ONCE = 4;

export const chunks = <T>(items: readonly T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));

/** Gathers items into requests. One that is too large for any goes alone, for the service to judge. */
export function intoRequests<T>(items: readonly T[]): T[][] {
  const requests: T[][] = [];
  let room = 0;
  for (const item of items) {
    const bytes = Buffer.byteLength(JSON.stringify(item)) + 1;
    if (bytes > room || requests.at(-1)?.length === TASKS_A_REQUEST) {
      requests.push([]);
      room = REQUEST_BYTES;
    }
    requests.at(-1)?.push(item);
    room -= bytes;
  }
  return requests;
}

export async function fewAtOnce<T, R>(items: readonly T[], ask: (item: T) => Promise<R>): Promise<R[]> {
  const answers: R[] = [];
  for (const some of chunks(items, AT_ONCE)) answers.push(...(await Promise.all(some.map(ask))));
  return answers;
}
