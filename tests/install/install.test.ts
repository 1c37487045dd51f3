import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../support/command.ts";
import { pages, transcript } from "../support/manual.ts";
import { clientOf, spelling, TOKEN } from "../support/service.ts";

const scratch = mkdtempSync(join(tmpdir(), "mitflow install "));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// With NODE_PATH, which pnpm's shims set, a missing dependency would be found in this checkout.
const env = { ...process.env, NODE_PATH: "", MITFLOW_PYTHON: join(ROOT, ".venvs/pyscf/bin/python") };

async function run(cwd: string, command: string, args: string[], more = {}): Promise<string> {
  const running = promisify(execFile)(command, args, { cwd, env: { ...env, ...more }, maxBuffer: 2 ** 26 });
  const { stdout } = await running.catch((error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)));
  return stdout.trim();
}

const SOURCES = [
  {
    source: "tarball",
    scripts: [],
    // It packs dist/ as it was last built.
    async locate() {
      const printed = await run(ROOT, "npm", ["pack", "--ignore-scripts", "--pack-destination", scratch]);
      return join(scratch, printed.split("\n").at(-1));
    },
  },
  {
    source: "git",
    // npm builds the last commit in a clone. esbuild's script checks the program that came as its dependency.
    scripts: ["esbuild postinstall", "mitflow prepare"],
    locate: async () =>
      `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}#${await run(ROOT, "git", ["rev-parse", "HEAD"])}`,
  },
];

const [INSTALL, ...FIRST_STEPS] = transcript("README.md").commands;

/** Hartree–Fock and full CI for H₂ in STO-3G at 1.4 bohr, from Szabo and Ostlund. */
const [HF, FCI] = [-1.1167, -1.1373];

describe.concurrent.each(SOURCES)("installed from $source", ({ source, scripts, locate }) => {
  const [folder, logs] = [join(scratch, source), join(scratch, `${source}-logs`)];
  const [command, home] = [join(folder, "node_modules/.bin/mitflow"), join(folder, "node_modules/mitflow")];
  const outputsOf = async (...args: string[]) =>
    JSON.parse(await run(folder, command, ["run", "--json", ...args])).outputs;

  beforeAll(async () => {
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), "{}");
    const settings = { npm_config_logs_dir: logs, npm_config_logs_max: "100", npm_config_prefer_offline: "true" };
    const line = INSTALL.replace(/git\+file:\S+/, '"$SOURCE"');
    await run(folder, "bash", ["-c", `${line} --no-audit --no-fund`], { ...settings, SOURCE: await locate() });
    cpSync(join(ROOT, "tests/install/consumer"), folder, { recursive: true });
  });

  test("nothing compiles native code or fetches a binary", () => {
    const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
    expect(Object.keys(packages).filter((name) => packages[name].hasInstallScript)).toEqual([]);
    const log = readdirSync(logs).map((name) => readFileSync(join(logs, name), "utf8"));
    const ran = [...log.join("").matchAll(/ info run (\S+)@\S+ (\w+)/g)].map(([, name, event]) => `${name} ${event}`);
    expect(scripts).toEqual(expect.arrayContaining([...new Set(ran)]));
    // The clone's own installation must be among the logs that were searched.
    expect(log.some((text) => text.includes("bullmq"))).toBe(source === "git");
  });

  test("the dependencies are what dist imports", () => {
    const files = readdirSync(join(home, "dist")).filter((name) => /\.(js|d\.ts)$/.test(name));
    const imported = files
      .flatMap((name) => ts.preProcessFile(readFileSync(join(home, "dist", name), "utf8")).importedFiles)
      .map(({ fileName }) => fileName)
      .filter((name) => !name.startsWith(".") && !isBuiltin(name))
      .map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
    const { dependencies } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
    // graphology-types is a peer that graphology asks for.
    expect([...new Set([...imported, "graphology-types"])].sort()).toEqual(Object.keys(dependencies).sort());
  });

  test("the README's first steps give a report, and the starter spec runs on the pool's workers", async () => {
    for (const line of FIRST_STEPS) await run(folder, "bash", ["-c", line]);
    expect(readFileSync(join(folder, "report.html"), "utf8")).toContain("<svg");
    const [, schema] = /\$schema=(.*)/.exec(readFileSync(join(folder, "spec.yaml"), "utf8"));
    expect(schema).toBe("./node_modules/mitflow/dist/spec.schema.json");
    const { mitigated } = await outputsOf("spec.yaml", "--threads", "2", "--csv", "out.csv");
    expect(Math.abs(mitigated.value - 1)).toBeLessThan(0.02);
    expect(readFileSync(join(folder, "out.csv"), "utf8")).toContain(`mitigated,value,,${mitigated.value}\n`);
  });

  test("the manual's examples and links come with it", async () => {
    expect((await outputsOf(join(home, "examples/h2/spec.yaml"))).ideal.value).toBeCloseTo(-1.1368, 4);
    const links = pages.flatMap(({ page, text }) =>
      [...text.matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, path]) => join(home, dirname(page), path)),
    );
    expect(links.filter((file) => !existsSync(file))).toEqual([]);
  });

  test("a program on the three entry points compiles with every declaration checked, and runs", async () => {
    const flags = "--strict --module nodenext --target es2023 --skipLibCheck false --types node --lib es2023".split(
      " ",
    );
    const types = ["--typeRoots", join(ROOT, "node_modules/@types")];
    await run(folder, process.execPath, [
      join(ROOT, "node_modules/typescript/bin/tsc"),
      ...flags,
      ...types,
      "program.mts",
    ]);
    expect(JSON.parse(await run(folder, process.execPath, ["program.mjs"]))).toEqual({
      z: expect.closeTo(Math.cos(0.5), 12),
      energy: expect.closeTo(FCI, 3),
      onWorker: true,
      status: 200,
      schemas: ["mitflow spec file", "mitflow noise file", "mitflow device file"],
    });
  });

  test("the PySCF worker and the built-in driver agree", async () => {
    const { pyscf, builtin } = await outputsOf("h2.yaml", "--threads", "1");
    expect(pyscf.value).toBeCloseTo(HF, 3);
    expect(builtin.value).toBeCloseTo(pyscf.value, 6);
  });

  test("the service runs a task, and still has it after a restart", async () => {
    async function serving(use) {
      const args = ["serve", "--port", "0", "--token", TOKEN, "--threads", "1"];
      const server = spawn(command, args, { cwd: folder, env, stdio: ["ignore", "pipe", "ignore"] });
      const exited = once(server, "exit");
      try {
        for await (const line of createInterface(server.stdout)) return await use(clientOf(line.split(" ").at(-1)));
        throw new Error("the service did not start");
      } finally {
        server.kill();
        await exited;
      }
    }
    const task = await serving((client) => client.run(spelling("101")));
    expect(JSON.stringify(task.results)).toContain('"101":1000');
    expect(await serving((client) => client.until(task.id))).toEqual(task);
  });
});
