import { addScaled, dot } from "./dense.ts";
import { symmetricEigen } from "./eigen.ts";

/**
 * Pulay's direct inversion in the iterative subspace. The function that it returns remembers its last `size` arguments,
 * and gives the mix of those values whose errors cancel best.
 */
export function diis(size: number): (value: Float64Array, error: Float64Array) => Float64Array {
  const history: { value: Float64Array; error: Float64Array }[] = [];
  return (value, error) => {
    // Least squares in the differences from the newest, each scaled to length 1, stays well conditioned as errors shrink.
    const steps = history.map((old) => old.error.map((entry, at) => entry - error[at]));
    const scales = steps.map((step) => 1 / (Math.sqrt(dot(step, step)) || Number.POSITIVE_INFINITY));
    const pulls = steps.map((step, i) => -scales[i] * dot(step, error));
    const { values, vectors } = symmetricEigen(steps.length, (i, j) => scales[i] * scales[j] * dot(steps[i], steps[j]));
    const mixed = value.slice();
    for (const [i, old] of history.entries()) {
      let weight = 0;
      for (const [k, vector] of vectors.entries()) {
        if (values[k] < 1e-12) continue;
        weight += (scales[i] * vector[i] * vector.reduce((sum, entry, j) => sum + entry * pulls[j], 0)) / values[k];
      }
      addScaled(mixed, weight, old.value);
      addScaled(mixed, -weight, value);
    }
    history.push({ value, error });
    if (history.length >= size) history.shift();
    return mixed;
  };
}
