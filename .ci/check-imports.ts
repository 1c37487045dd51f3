import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import ts from "typescript";
import { importProblem } from "./import-rules.ts";

const listing = execFileSync("git", ["ls-files", "--cached", "--others", "--exclude-standard", "*.ts", "*.mjs"], {
  encoding: "utf8",
});
const files = listing.split("\n").filter(existsSync);
const problems = files.flatMap((file) =>
  ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.flatMap(({ fileName }) => {
    const problem = importProblem(file, fileName);
    return problem ? [`${file} imports "${fileName}": ${problem}`] : [];
  }),
);
console.log(problems.join("\n") || `Imports go one way in all ${files.length} files.`);
process.exitCode = problems.length ? 1 : 0;
