import { type Command, Option } from "commander";

export const queueOption = (): Option =>
  new Option("--queue <url>", "send every job to the workers on this Redis, as in redis://host:6379").conflicts(
    "threads",
  );

/** For messages that quote an argument, as those about a misspelt flag do. */
export const withoutPasswords = (text: string): string => text.replace(/(rediss?:\/+)(?:\S*@)/gi, "$1***@");

interface Helpers {
  wholeNumber(least: number): (text: string) => number;
  print(text: string): Promise<void>;
}

const repeatable = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** Adds `worker` and `tasks`. */
export function addRemoteCommands(program: Command, { wholeNumber, print }: Helpers, signal: AbortSignal): void {
  program
    .command("worker")
    .description("take jobs from other machines, until stopped")
    .requiredOption("--queue <url>", "the Redis that holds the jobs, as in redis://host:6379")
    .option("--threads <n>", "how many jobs to run at once (default: one a core)", wholeNumber(1))
    .option("--allow <path>", "a module that jobs may load, or a folder of them; repeat it for more", repeatable)
    .option("--lease <seconds>", "the silence after which its jobs go to another worker (default: 10)", wholeNumber(1))
    .action(async (flags) => (await import("./worker.ts")).workerCommand(flags, signal));

  const tasks = program
    .command("tasks")
    .description("list, show and cancel the tasks on a QCaaS service")
    .configureHelp({ showGlobalOptions: true })
    .addOption(new Option("--url <url>", "the service's address").env("MITFLOW_URL"))
    .option("--qpu <id>", "look only on this QPU (default: on all that are active)")
    .option("--token-env <variable>", "the environment variable that holds the token (default: MITFLOW_TOKEN)")
    .option("--allow-host <host>", "another host that may be sent the token; repeat it for more", repeatable)
    .option("--json", "print one JSON object");
  const add = (name: "list" | "show" | "cancel" | "qpus" | "device", description: string): Command =>
    tasks
      .command(name, { isDefault: name === "list" })
      .description(description)
      .action(async function (this: Command) {
        const { tasksCommand } = await import("./tasks.ts");
        await tasksCommand(name, { ...this.optsWithGlobals(), ids: this.args }, { print, signal });
      });
  add("list", "list tasks, newest first")
    .option("--status <status>", "only those with this status")
    .option("--tag <tag>", "only those with this tag")
    .option("--limit <n>", "the most to list (default: 50)", wholeNumber(1));
  add("show", "show a task's status, times, and results or error").argument("<id>", "the task's id");
  add("cancel", "cancel tasks").argument("<ids...>", "the tasks' ids");
  add("qpus", "list the service's QPUs");
  add("device", "print the device file of the QPU that --qpu names, on a mitflow service");
}
