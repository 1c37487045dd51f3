import { readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { defineConfig } from "tsdown";

/** Node takes a quarter of a second to load these from their hundreds of files, so the parts we use are bundled. */
const BUNDLED = ["rxjs", "tslib", "yaml", "zod", "d3-random"];

function licenceOf(name: string): string {
  const folder = name === "tslib" ? `${realpathSync("node_modules/rxjs")}/../tslib` : `node_modules/${name}`;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
}

export default defineConfig({
  entry: {
    index: "src/index.ts",
    chemistry: "src/chemistry/index.ts",
    "chemistry-jobs": "packages/chemistry/src/jobs/index.ts",
    cli: "packages/cli/src/main.ts",
    worker: "packages/backends/src/pool/worker-entry.ts",
  },
  platform: "node",
  target: "node20",
  fixedExtension: false,
  dts: { entry: ["src/index.ts", "src/chemistry/index.ts"] },
  copy: [
    "packages/sim/src/machine/kernels.wasm",
    { from: "packages/chemistry/src/drivers/pyscf/python/*.py", to: "dist/python" },
  ],
  deps: { alwaysBundle: (id, importer) => BUNDLED.includes(id) && !importer?.endsWith(".d.ts"), onlyBundle: BUNDLED },
  inputOptions: { resolve: { conditionNames: ["es2015", "import", "default"] }, checks: { pluginTimings: false } },
  // Without this, a worker would load every library that any part of a package imports.
  treeshake: { moduleSideEffects: false },
  onSuccess: () => writeFileSync("dist/THIRD-PARTY-LICENCES.txt", BUNDLED.map(licenceOf).join("\n\n")),
  logLevel: "warn",
});
