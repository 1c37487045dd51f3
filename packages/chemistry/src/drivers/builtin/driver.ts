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

export async function expectedMilliseconds(request: ScfRequest): Promise<number> {
  // Awaited apart, since the bundler drops the brackets from (await x) ** 4, which is then a syntax error.
  const size = await basisSize(request);
  return 10 + size ** 4 / 5000;
}
