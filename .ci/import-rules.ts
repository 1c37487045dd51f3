import { posix } from "node:path";

/** The workspace packages that each package may import. */
const ALLOWED: Readonly<Record<string, readonly string[]>> = {
  core: [],
  sim: ["core"],
  backends: ["core", "sim"],
  mitigation: ["core"],
  chemistry: ["core", "mitigation"],
  plots: ["core", "mitigation"],
  service: ["core", "backends", "mitigation"],
  cli: ["core", "sim", "backends", "mitigation", "chemistry", "plots", "service"],
};

/** Engines are synchronous functions. */
const NOT_IN_SIM = ["node:worker_threads", "piscina", "comlink", "rxjs"];

/** What is wrong with `file` importing `specifier`, if anything. Paths are from the project's root. */
export function importProblem(file: string, specifier: string): string | undefined {
  const [top, name] = file.split("/");
  const target = specifier.startsWith(".") ? posix.join(posix.dirname(file), specifier) : undefined;
  const imported = /^@mitflow\/(.*)/.exec(specifier)?.[1];
  if (top === "src") return target?.startsWith("packages/") ? "import a package by its name" : undefined;
  if (top !== "packages") {
    return imported || /^(packages|src|dist)\//.test(target ?? "")
      ? `${top}/ may use only the public API, "mitflow"`
      : undefined;
  }
  if (!ALLOWED[name]) return `add the package ${name} to the table in .ci/import-rules.ts`;
  if (/^mitflow($|\/)/.test(specifier) || (imported && !ALLOWED[name].includes(imported))) {
    return `${name} may import ${ALLOWED[name].join(", ") || "no other package"}`;
  }
  if (target && !target.startsWith(`packages/${name}/`) && target !== "package.json")
    return "import a package by its name";
  return name === "sim" && NOT_IN_SIM.includes(specifier) ? "sim has no threads and no graphs" : undefined;
}
