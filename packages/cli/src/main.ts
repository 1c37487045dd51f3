#!/usr/bin/env node
import { InputError, messageOf } from "@mitflow/core";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { compareCommand } from "./commands/compare.ts";
import { graphCommand } from "./commands/graph.ts";
import { enforceInterrupt } from "./commands/interrupt.ts";
import { NOISE_FORMATS, noiseCommand } from "./commands/noise.ts";
import { planCommand } from "./commands/plan.ts";
import { addRemoteCommands, queueOption, withoutPasswords } from "./commands/remote.ts";
import { runCommand } from "./commands/run.ts";
import { printable } from "./output/table.ts";

const EXIT = { success: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text)) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, at least ${least} and below 2^53.`);
  };
}

/** A flag that lacks its value would otherwise take the next flag for a path. */
function path(text: string): string {
  if (!text.startsWith("-")) return text;
  throw new InvalidArgumentError(`Give a path. Write ./${text} for one of that name.`);
}

/** What a user's module prints, on any thread, goes to standard error, so that the output stays whole. */
function keepOutput(): (text: string) => Promise<void> {
  const { stdout, stderr } = process;
  const print = stdout.write.bind(stdout);
  stdout.write = ((...args: Parameters<typeof stderr.write>) => stderr.write(...args) || true) as typeof print;
  return (text) => new Promise((resolve) => print(text, () => resolve()));
}

const write = (stream: NodeJS.WriteStream, text: string): Promise<void> =>
  new Promise((resolve) => stream.write(text, () => resolve()));

async function main(): Promise<number> {
  const interrupt = new AbortController();
  // A reader that stops early, such as head, is no failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.stderr.write(`mitflow: cannot write the output: ${error.message}\n`);
    process.exit(error.code === "EPIPE" ? EXIT.success : EXIT.failed);
  });
  process.once("SIGINT", () => interrupt.abort());
  const printing =
    <Flags>(command: (file: string, flags: Flags, signal: AbortSignal) => Promise<string>) =>
    async (file: string, flags: Flags): Promise<void> => {
      enforceInterrupt(EXIT.interrupted);
      const print = keepOutput();
      await print(`${await command(file, flags, interrupt.signal)}\n`);
    };

  const program = new Command("mitflow").description(manifest.description).version(manifest.version).exitOverride();
  program.configureOutput({ outputError: (text, print) => print(withoutPasswords(text)) });
  const onSpec = (name: string, description: string): Command =>
    program.command(name).description(description).argument("<spec>", "a YAML or JSON spec");
  const json = new Option("--json", "print one JSON object");
  const seed = new Option("--seed <n>", "override the spec's seed").argParser(wholeNumber(0));
  const cache = new Option("--cache <dir>", "keep results in this directory, and reuse those that are there").argParser(
    path,
  );
  const threads = new Option(
    "--threads <n>",
    "run every job on this many threads (default: one a core, when worth it)",
  ).argParser(wholeNumber(1));
  const report = new Option("--report <file.html>", "also write the results, with plots, as one web page").argParser(
    path,
  );
  onSpec("run", "run a spec and print its outputs")
    .addOption(json)
    .addOption(report)
    .addOption(seed)
    .addOption(cache)
    .addOption(threads)
    .addOption(queueOption())
    .option("--csv <file>", "also write the outputs as a table, one value a row", path)
    .action(printing(runCommand));
  onSpec("compare", "rank mitigation strategies against the ideal answer, at one budget")
    .addOption(json)
    .addOption(report)
    .addOption(seed)
    .addOption(cache)
    .addOption(threads)
    .addOption(queueOption())
    .option("--shots <n>", "the most that one estimate may spend in all", wholeNumber(1))
    .option("--seeds <n>", "how many times to repeat each estimate", wholeNumber(2))
    .action(printing(compareCommand));
  onSpec("plan", "check a spec, and print the circuits and shots that a run would spend")
    .addOption(json)
    .addOption(seed)
    .action(printing(planCommand));
  onSpec("graph", "draw a spec's expanded graph")
    .addOption(
      new Option("--format <format>", "the drawing's format").choices(["dot", "mermaid", "svg"]).default("dot"),
    )
    .action(printing(graphCommand));
  program
    .command("init")
    .description("write a starter spec")
    .argument("[file]", "the new spec, in YAML or JSON", "spec.yaml")
    .action(printing(async (file) => (await import("./commands/init.ts")).initCommand(file)));
  addRemoteCommands(program, { wholeNumber, print: (text) => write(process.stdout, `${text}\n`) }, interrupt.signal);
  program
    .command("noise")
    .description("list a noise model's rules, show what they do to a circuit, or convert the model")
    .argument("<file>", "a noise file: mitflow's, Qermit's, Fermioniq's, or IBM backend properties")
    .option("--circuit <file>", "show the channels that each gate of this OpenQASM circuit gets")
    .option("--trace", "with --circuit, show each step of the search for a gate's rules")
    .addOption(json)
    .addOption(
      new Option("--format <format>", "print the model in this format")
        .choices(NOISE_FORMATS)
        .conflicts(["json", "trace"]),
    )
    .action(printing(noiseCommand));
  program
    .command("serve")
    .description("start the task service, which speaks OQC's QCaaS protocol")
    .option("--host <host>", "the address to listen on (default: 127.0.0.1)")
    .option("--port <n>", "the port, or 0 for any free one (default: 4000)", wholeNumber(0))
    .option("--data <dir>", "the folder that keeps the tasks (default: mitflow-data)", path)
    .addOption(
      new Option("--token <token>", "what clients must send (default: the file DIR/token)").env("MITFLOW_TOKEN"),
    )
    .option("--devices <file>", "a YAML or JSON file of further devices")
    .option("--limit <name=n...>", "change a limit: bodyBytes, qubits, gates, shots, seconds, queue or running")
    .addOption(threads)
    .addOption(queueOption())
    .action(async (flags) => (await import("./commands/serve.ts")).serveCommand(flags, interrupt.signal));

  try {
    await program.parseAsync();
    // A report or table that could not be written fails the command, but only once the results are printed.
    return process.exitCode ? EXIT.failed : EXIT.success;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
    if (interrupt.signal.aborted) return EXIT.interrupted;
    await write(process.stderr, `${printable(withoutPasswords(messageOf(error)))}\n`);
    return error instanceof InputError ? EXIT.badInput : EXIT.failed;
  }
}

// Node would end with status 0 and no word.
process.once("beforeExit", () => {
  process.stderr.write("mitflow: the run is waiting for a promise that nothing can settle; check your own modules\n");
  process.exit(EXIT.failed);
});

// Exits outright, since a user's module may have left a timer running.
main().then((status) => process.exit(status));
