// Writes the reports under api/ from the built package. With --check, it fails instead if any is stale.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { declarationsOf, ENTRY_POINTS } from "./declarations.ts";
import { commands, fileKeys, routes } from "./surfaces.ts";

const reports: Record<string, string> = {
  ...Object.fromEntries(ENTRY_POINTS.map((entry) => [`${entry}.api.md`, declarationsOf(entry)])),
  "commands.txt": commands(),
  "keys.txt": fileKeys(),
  "routes.txt": await routes(),
};

if (process.argv.includes("--check")) {
  const stale = Object.entries(reports).filter(([name, input]) => {
    const { status } = spawnSync("diff", ["-u", `api/${name}`, "-"], { input, stdio: ["pipe", "inherit", "inherit"] });
    return status !== 0;
  });
  console.log(stale.length ? "The API has changed. If that is meant, run: npm run api" : "The API is as reported.");
  process.exitCode = stale.length ? 1 : 0;
} else {
  mkdirSync("api", { recursive: true });
  for (const [name, text] of Object.entries(reports)) writeFileSync(`api/${name}`, text);
}
