// npm runs `prepare` twice in the clone that it makes of a git dependency. This succeeds the second time: a clone
// starts without dist/, and the build writes this file last. Anywhere else it fails, and the package is built.
import { existsSync } from "node:fs";
import { basename } from "node:path";

process.exitCode = /^git-clone\w{6}$/.test(basename(process.cwd())) && existsSync("dist/device.schema.json") ? 0 : 1;
