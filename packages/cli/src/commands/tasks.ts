import { newestFirst, QcaasClient, type QcaasTaskDetails } from "@mitflow/backends";
import { checkChoice, formatCount, InputError, listNames, plural, schema } from "@mitflow/core";
import { formatTable, printable } from "../output/table.ts";
import { tokenIn } from "../spec/qcaas.ts";

export interface TasksFlags {
  readonly ids: readonly string[];
  readonly url?: string;
  readonly qpu?: string;
  readonly tokenEnv?: string;
  readonly allowHost?: readonly string[];
  readonly json?: boolean;
  readonly status?: string;
  readonly tag?: string;
  readonly limit?: number;
}

interface Session {
  readonly client: QcaasClient;
  /** The QPUs to look on. */
  readonly qpus: readonly string[];
  readonly call: { readonly signal: AbortSignal; warn(message: string): void };
}

/** What to print in either form, and any failure to report after it. */
interface Report {
  readonly data: object;
  readonly text: string;
  readonly failure?: string;
}

const STATUSES = ["CREATED", "SUBMITTED", "RUNNING", "COMPLETED", "FAILED", "CANCELLED", "EXPIRED", "UNKNOWN"];
const LONGEST_VALUE = 2000;

const table = (rows: readonly (readonly string[])[]): string =>
  formatTable(
    rows.map((row) => row.map((cell) => cell.replaceAll("\n", " "))),
    { align: "left" },
  );

/** The QPU that holds a task. A service may answer for a task at any of its addresses, so its own word comes first. */
async function locate({ client, qpus, call }: Session, id: string): Promise<string> {
  for (const qpu of qpus) {
    const status = await client.status(qpu, id, call).catch((error) => {
      if (error instanceof InputError && / answered 404/.test(error.message)) return "UNKNOWN";
      throw error;
    });
    if (status !== "UNKNOWN") return qpus.length === 1 ? qpu : (await client.details(qpu, id, call)).qpu;
  }
  throw new InputError(`there is no task "${id}" on ${listNames(qpus)}; check the id with "mitflow tasks list"`);
}

function formatDetails({ id, qpu, status, position, tag, created, timings, error, results }: QcaasTaskDetails): string {
  const shown = results === undefined ? "" : JSON.stringify(results);
  const events = Object.entries(timings).sort(([, a = ""], [, b = ""]) => a.localeCompare(b));
  const rows = [
    ["id", id],
    ["qpu", qpu],
    ["status", position === undefined ? status : `${status}, at place ${formatCount(position)} in the queue`],
    ["tag", tag],
    ["created", created],
    ...events.map(([event, time]) => [event.toLowerCase().replaceAll("_", " "), time]),
    ["error", error && `${error.message}${error.code ? ` (code ${error.code})` : ""}`],
    ["results", shown.length > LONGEST_VALUE ? `${shown.slice(0, LONGEST_VALUE)}… (--json gives all)` : shown],
  ];
  return table(rows.filter((row): row is string[] => Boolean(row[1])));
}

const ACTIONS = {
  async list({ client, qpus, call }: Session, { status, tag, limit = 50 }: TasksFlags): Promise<Report> {
    const wanted = status?.toUpperCase();
    if (wanted !== undefined) checkChoice(wanted, STATUSES, "status");
    const all = (await Promise.all(qpus.map((qpu) => client.list(qpu, call)))).flat();
    const distinct = [...new Map(all.map((task) => [task.id, task])).values()];
    const found = newestFirst(distinct).filter(
      (task) => (wanted ?? task.status) === task.status && (tag ?? task.tag) === task.tag,
    );
    const tasks = found.slice(0, limit);
    const rows = tasks.map((task) => [task.id, task.status, task.created ?? "", task.qpu, task.tag]);
    const rest = found.length > limit ? `\n\n${formatCount(found.length - limit)} more; raise --limit to see them` : "";
    const text = rows.length ? table([["id", "status", "created", "qpu", "tag"], ...rows]) + rest : "No tasks";
    return { data: { tasks, total: found.length }, text };
  },

  async show(session: Session, { ids: [id] }: TasksFlags): Promise<Report> {
    const task = await session.client.details(await locate(session, id), id, session.call);
    return { data: { task }, text: formatDetails(task) };
  },

  async cancel(session: Session, { ids }: TasksFlags): Promise<Report> {
    const { client, call } = session;
    const homes = new Map<string, string>();
    for (const id of ids) homes.set(id, await locate(session, id));
    for (const qpu of new Set(homes.values())) {
      const own = [...homes.keys()].filter((id) => homes.get(id) === qpu);
      await client.cancel(qpu, own, { signal: call.signal });
    }
    const tasks: { id: string; status: string }[] = [];
    for (const [id, qpu] of homes) tasks.push({ id, status: await client.status(qpu, id, call) });
    const { length: missed } = tasks.filter(({ status }) => status !== "CANCELLED");
    const failure = missed ? `${plural(missed, "task")} could not be cancelled, having started or ended` : undefined;
    return { data: { tasks }, text: table(tasks.map(({ id, status }) => [id, status])), failure };
  },

  async device({ client, call }: Session, { qpu }: TasksFlags): Promise<Report> {
    if (qpu === undefined) throw new InputError("no QPU is named; add --qpu");
    const { device } = await client.calibration(qpu, call);
    if (!schema.isMapping(device)) throw new InputError(`${qpu} does not describe its device; write the file yourself`);
    return { data: device, text: JSON.stringify({ version: 1, ...device }) };
  },

  async qpus({ client, call }: Session, { qpu }: TasksFlags): Promise<Report> {
    const qpus = (await client.qpus(call)).filter(({ id }) => (qpu ?? id) === id);
    const rows = qpus.map(({ id, name, emulator, qubits, active, url }) => [
      ...[id, name, emulator ? "emulator" : "hardware"],
      ...[String(qubits ?? ""), active ? "yes" : "no", url],
    ]);
    return { data: { qpus }, text: table([["id", "name", "type", "qubits", "active", "url"], ...rows]) };
  },
};

export async function tasksCommand(
  action: keyof typeof ACTIONS,
  flags: TasksFlags,
  { print, signal }: { print(text: string): Promise<void>; readonly signal: AbortSignal },
): Promise<void> {
  const { url, qpu, tokenEnv, allowHost: allowHosts, json } = flags;
  if (!url) throw new InputError("no service is named; add --url, or set MITFLOW_URL");
  // Somebody is waiting at a terminal, so it gives up sooner than a run does.
  const client = new QcaasClient({ url, token: tokenIn(tokenEnv), allowHosts, retries: 3 });
  const call = { signal, warn: (message: string) => void process.stderr.write(`warning: ${printable(message)}\n`) };
  const found =
    qpu === undefined ? (await client.qpus(call)).filter(({ active }) => active) : [await client.qpu(qpu, call)];
  const { data, text, failure } = await ACTIONS[action]({ client, qpus: found.map(({ id }) => id), call }, flags);
  await print(json ? JSON.stringify({ version: 1, ...data }, null, 2) : printable(text));
  if (failure) throw new Error(failure);
}
