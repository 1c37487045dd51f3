import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { defineConfig } from "tsdown";

/** Node takes a quarter of a second to load these from their hundreds of files, so the parts we use are bundled. */
const BUNDLED = ["rxjs", "tslib", "yaml", "zod", "d3-random"];

/** BullMQ is bundled too, since installing it would bring msgpackr's add-on, which may compile native code. */
BUNDLED.push("bullmq", "cron-parser", "luxon", "msgpackr", "node-abort-controller", "semver");
/** What BullMQ loads only for features that we do not use. */
const LEFT_OUT = ["msgpackr-extract", "pg", "@valkey/valkey-glide"];

/** The library through which each indirect one is found. */
const PARENTS: Record<string, string> = { tslib: "rxjs", luxon: "cron-parser" };
const folderOf = (name: string): string =>
  realpathSync(
    existsSync(`node_modules/${name}`) ? `node_modules/${name}` : `${folderOf(PARENTS[name] ?? "bullmq")}/../${name}`,
  );

function licenceOf(name: string): string {
  const folder = folderOf(name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
}

export default defineConfig({
  entry: {
    index: "src/index.ts",
    chemistry: "src/chemistry/index.ts",
    "chemistry-jobs": "packages/chemistry/src/jobs/index.ts",
    cli: "packages/cli/src/main.ts",
    service: "src/service.ts",
    "service-jobs": "packages/service/src/jobs/index.ts",
    worker: "packages/backends/src/pool/worker-entry.ts",
  },
  platform: "node",
  target: "node20",
  fixedExtension: false,
  dts: { entry: ["src/index.ts", "src/chemistry/index.ts", "src/service.ts"] },
  copy: [
    "packages/sim/src/machine/kernels.wasm",
    { from: "packages/chemistry/src/drivers/pyscf/python/*.py", to: "dist/python" },
  ],
  deps: {
    alwaysBundle: (id, importer) => BUNDLED.includes(id) && !importer?.endsWith(".d.ts"),
    onlyBundle: BUNDLED,
    neverBundle: LEFT_OUT,
  },
  // Not "import": BullMQ's `require` would then get tslib's ES wrapper, which fails to load once bundled.
  inputOptions: { resolve: { conditionNames: ["es2015", "default"] }, checks: { pluginTimings: false } },
  // Without this, a worker would load every library that any part of a package imports.
  treeshake: { moduleSideEffects: false },
  onSuccess() {
    writeFileSync("dist/THIRD-PARTY-LICENCES.txt", BUNDLED.map(licenceOf).join("\n\n"));
    execFileSync(process.execPath, ["--import", "tsx", "packages/cli/src/json-schema/write.ts"], { stdio: "inherit" });
  },
  logLevel: "warn",
});
