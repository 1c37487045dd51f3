import { InputError, plural } from "@mitflow/core";

/** Cuts a flat list of results back into runs as long as the members of `groups`. */
export function splitLike<T>(results: readonly T[], groups: readonly { readonly length: number }[]): T[][] {
  const expected = groups.reduce((sum, { length }) => sum + length, 0);
  if (expected !== results.length) {
    throw new InputError(
      `${plural(expected, "experiment")} got ${plural(results.length, "result")}; wire in their own results`,
    );
  }
  let next = 0;
  return groups.map(({ length }) => {
    next += length;
    return results.slice(next - length, next);
  });
}
