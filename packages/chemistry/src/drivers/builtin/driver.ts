import type { Driver, ScfRequest } from "../driver.ts";
import { checkBuiltinBasis, countFunctions, loadBasis } from "./library.ts";

/** Hartree-Fock in TypeScript. Its code and its basis sets are loaded when it first solves something. */
export function builtinDriver(): Driver {
  return {
    name: "builtin",
    check: checkBuiltinBasis,
    async solve(request, use, context) {
      const [{ solve }, basis] = await Promise.all([import("./solve.ts"), loadBasis(request)]);
      return use(await solve(request, basis, context));
    },
  };
}

export const basisSize = async (request: ScfRequest): Promise<number> =>
  countFunctions(request.atoms, (await loadBasis(request)).shells);

// The bundler drops the brackets from (await x) ** 4, even through a constant, and that is a syntax error.
export const expectedMilliseconds = (request: ScfRequest): Promise<number> =>
  basisSize(request).then((size) => 10 + size ** 4 / 5000);
