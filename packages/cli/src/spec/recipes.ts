import { type AnyTask, type DataNode, digestOf, fileWatchers, sha256, textsIn, withCacheKey } from "@mitflow/core";
import { pathWatchers } from "./task-kind.ts";

/**
 * The kinds that a cache keeps whole. Their entry in the spec must settle all that they do, and they must do nothing
 * but give outputs. Each output must depend on all the inputs, since a kept task starts and ends as one step, and nodes
 * that wait for each other at a `Meeting` count on that. Any other kind runs each time, with its jobs kept.
 */
export const KEPT_KINDS: ReadonlySet<string> = new Set([
  ...["compile", "sample", "expectation", "counts"],
  ...["measurement-reduction", "execute", "readout-calibration", "readout-correction"],
  ...["molecule", "freeze-orbitals", "rotate-orbitals", "lowdin", "scf", "double-factorization", "amplitudes"],
  ...["one-electron-operator", "density", "energy", "hamiltonian", "ansatz", "vqe", "dmet", "impurity-dmet", "fmo"],
  ...["ccsd", "pdms", "energy-correction", "crystal", "supercell", "subsystem"],
]);

/** The kinds, drivers, methods and solvers that call PySCF. */
const CALLS_PYSCF = /^(?:pyscf|ccsd|pdms|energy-correction|crystal|subsystem)$/i;

interface Made<T> {
  readonly made: T;
  /** A hash of all that it was made from, if that is known. */
  readonly recipe?: string;
}

/** Works out the cache keys of what is made from a spec. With no cache, it only makes them. */
export class Recipes {
  readonly #wanted: boolean;
  readonly #backends = new Map<string, string | undefined>();
  #pyscf: Promise<string | undefined> | undefined;

  constructor(wanted: boolean) {
    this.#wanted = wanted;
  }

  /**
   * The recipe is `written`, the text of each file that `make` reads, and the recipe of each backend whose name appears.
   * There is none if `make` names a file that it does not read: a module, or a file to write or to read later.
   */
  async follow<T>(written: unknown, make: () => T | Promise<T>): Promise<Made<T>> {
    if (!this.#wanted) return { made: await make() };
    const [texts, unread]: string[][] = [[], []];
    const onPath = (file: string): void => void unread.push(file);
    const onRead = (file: string, text: string): void => {
      texts.push(sha256(text));
      if (unread.includes(file)) unread.splice(unread.indexOf(file), 1);
    };
    pathWatchers.add(onPath);
    fileWatchers.add(onRead);
    let made: T;
    try {
      made = await make();
    } finally {
      pathWatchers.delete(onPath);
      fileWatchers.delete(onRead);
    }
    const words = [...textsIn(written)];
    const needs = words.filter((word) => this.#backends.has(word)).map((name) => this.#backends.get(name));
    if (words.some((word) => CALLS_PYSCF.test(word))) {
      this.#pyscf ??= import("@mitflow/chemistry").then(({ pyscfVersions }) => pyscfVersions());
      needs.push(await this.#pyscf);
    }
    if (unread.length || needs.includes(undefined)) return { made };
    return { made, recipe: digestOf([written, texts, needs]) };
  }

  addBackend(name: string, recipe: string | undefined): void {
    this.#backends.set(name, recipe);
  }

  async task(node: DataNode, make: () => AnyTask | Promise<AnyTask>): Promise<AnyTask> {
    if (!KEPT_KINDS.has(String(node.child("use").value).toLowerCase())) return make();
    return keyed(await this.follow(node.value, make));
  }
}

export const keyed = <Task extends AnyTask>({ made, recipe }: Made<Task>): Task =>
  recipe === undefined ? made : withCacheKey(made, recipe);
