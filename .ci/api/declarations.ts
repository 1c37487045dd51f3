import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import manifest from "../../package.json" with { type: "json" };

export const ENTRY_POINTS = Object.values(manifest.exports).flatMap((target) =>
  typeof target === "string" ? [] : [basename(target.types, ".d.ts")],
);

/** An entry point's exports, and the types that they mention without exporting them, which are promised as well. */
export function declarationsOf(entry: string): string {
  const folder = mkdtempSync(join(tmpdir(), "mitflow-api-"));
  const file = resolve(`dist/${entry}.d.ts`);
  const compilerOptions = { strict: true, module: "nodenext", target: "es2023", types: ["node"], skipLibCheck: true };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: file,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [file] } },
      apiReport: {
        enabled: true,
        reportFileName: entry,
        reportFolder: folder,
        reportTempFolder: join(folder, "draft"),
        includeForgottenExports: true,
      },
    },
  });
  try {
    const { succeeded } = Extractor.invoke(config, {
      localBuild: true,
      messageCallback(message) {
        message.handled = message.logLevel !== "error";
      },
    });
    if (!succeeded) throw new Error(`the declarations of ${entry} have errors`);
    // Release tags and the state of doc comments are no part of the API.
    return readFileSync(join(folder, `${entry}.api.md`), "utf8").replace(
      /^ *\/\/ (@public.*|\(undocumented\))\n/gm,
      "",
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
