import { EigenvalueDecomposition } from "ml-matrix";

/** The eigenvalues of a real symmetric matrix, rising, and its eigenvectors, one in each row of `vectors`. */
export function symmetricEigen(
  size: number,
  entry: (row: number, column: number) => number,
): { values: number[]; vectors: number[][] } {
  if (size === 0) return { values: [], vectors: [] };
  const rows = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => entry(Math.max(i, j), Math.min(i, j))),
  );
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(rows, { assumeSymmetric: true });
  return { values: realEigenvalues, vectors: eigenvectorMatrix.transpose().to2DArray() };
}
