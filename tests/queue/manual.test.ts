import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterEach, expect, test } from "vitest";
import { reused } from "../support/cache.ts";
import { inFolder, ROOT } from "../support/command.ts";
import { blocks, transcript } from "../support/manual.ts";
import { closedPort, killAll, launch } from "../support/queue.ts";

/* The manual's terminal transcripts, typed into a shell. Only their ports are changed, to free ones. */

afterEach(killAll);

/** `action` gets a shell in a folder that has the examples and these files, with the command on its path. */
const inTerminal = (files, action) =>
  inFolder(files, (folder) => {
    cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
    mkdirSync(join(folder, "bin"));
    symlinkSync(join(ROOT, "dist/cli.js"), join(folder, "bin/mitflow"));
    const env = { ...process.env, MITFLOW_TOKEN: undefined, PATH: join(folder, "bin") + delimiter + process.env.PATH };
    return action((script: string) => launch("bash", ["-c", script], { cwd: folder, env }));
  });

test("a cached run is repeated from the cache", () =>
  inTerminal({}, async (shell) => {
    const [command] = transcript("docs/cache.md").commands;
    const [first, second] = [await shell(command).ended, await shell(command).ended];
    expect(first).toMatchObject({ status: 0, stdout: second.stdout, stderr: "" });
    expect(reused(second)).toContain("vqe");
  }));

test("the service prints what the manual shows", () =>
  inTerminal({}, async (shell) => {
    const { commands, printed } = transcript("docs/service.md");
    const port = await closedPort();
    const server = shell(`exec ${commands[0]} --port ${port}`);
    await server.until(/Listening.*\n/);
    const { stdout, stderr } = await server.stop("SIGTERM");
    const timeless = (lines) => lines.map((line) => line.replace(/^\S+Z /, "").replace(":4000", `:${port}`));
    expect(timeless(`${stderr}${stdout}`.split("\n"))).toEqual(expect.arrayContaining(timeless(printed)));
  }));

test("a spec runs on the service with the token that it made", async () => {
  const port = await closedPort();
  await inTerminal({ "spec.yaml": blocks("yaml service")[0].code.replace(":4000", `:${port}`) }, async (shell) => {
    const server = shell(`exec mitflow serve --port ${port}`);
    await server.until(/Listening/);
    const run = await shell(transcript("docs/qcaas.md").commands.join(" && ")).ended;
    await server.stop("SIGTERM");
    expect(run).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\s*11\s/m), stderr: "" });
  });
});

test("Redis, a worker and a run give what the run gives alone", () =>
  inTerminal({}, async (shell) => {
    const port = String(await closedPort());
    const [redis, worker, run] = transcript("docs/workers.md").commands.map((line) => line.replace("6380", port));
    await shell(`exec ${redis}`).until(/Ready to accept connections/);
    const working = shell(`exec ${worker}`);
    await working.until(/Taking jobs/);
    const [there, here] = await Promise.all([run, run.replace(/ --queue.*/, "")].map((line) => shell(line).ended));
    expect(there).toEqual({ ...here, status: 0 });
    expect((await working.stop("SIGTERM")).stderr).toContain("took simulateBatches");
  }));
