import { once } from "node:events";
import { createServer } from "node:http";
import { mitRes, parseQasm, sample, simulator } from "mitflow";
import { onTestFinished } from "vitest";

export const MOCK_TOKEN = "mock-token-91ab";

interface Call {
  readonly route: string;
  readonly id?: string;
  readonly body?: Record<string, never>;
  readonly bytes: number;
  readonly token?: string;
}

/** An answer of its own, `drop` to act and then cut the connection, `hang`, or nothing for the usual answer. */
type Twist = { code?: number; headers?: object; body?: unknown } | "drop" | "hang" | undefined;

/**
 * A QCaaS service in OQC's dialect, on loopback, for one test. Unlike ours it runs an id again each time that it is
 * submitted, so `runs` shows every duplicate. Tasks end in the reverse of their order.
 */
export async function mockService({
  nested = true,
  qpuUrl = "",
  twist = (_call: Call, _nth: number): Twist => undefined,
} = {}) {
  const [calls, runs] = [[] as Call[], [] as { task_id: string; program: string; config: string }[]];
  const tasks = new Map<string, { status: string; results?: unknown; polls?: number }>();
  const mock = {
    url: "",
    calls,
    runs,
    tasks,
    held: false,
    count: (route: string) => calls.filter((call) => call.route === route).length,
  };

  async function resultsOf({ program, config }) {
    const [circuit, shots] = [parseQasm(program), JSON.parse(config).$data.repeats];
    const { counts } = await sample(mitRes(simulator()), { circuit, shots }, { seed: runs.length });
    if (!nested) return counts;
    let end = 0;
    const registers = circuit.classicalRegisters.map(({ name, size }) => {
      const own = {};
      end += size;
      for (const [key, n] of Object.entries(counts))
        own[key.slice(end - size, end)] = (own[key.slice(end - size, end)] ?? 0) + n;
      return [name, own];
    });
    return Object.fromEntries(registers);
  }

  const routes = {
    qpu: () => {
      const feature_set = JSON.stringify({ qubit_count: 8, simulator: !nested, always_on: true });
      return {
        items: [{ id: "qpu:mock", name: "Mock", url: qpuUrl || `${mock.url}/d865`, active: true, feature_set }],
      };
    },
    tasks: ({ body }) =>
      Array.from({ length: body.task_count }, () => {
        const id = `id-${tasks.size}`;
        tasks.set(id, { status: "CREATED" });
        return id;
      }),
    async submit({ body }) {
      for (const [i, task] of body.tasks.entries()) {
        runs.push(task);
        tasks.set(task.task_id, { status: "SUBMITTED", results: await resultsOf(task), polls: i === 0 ? 2 : 0 });
      }
      return body.tasks.map(({ task_id }) => ({ task_id }));
    },
    cancel_many({ body }) {
      for (const id of body.tasks) if (tasks.get(id).status !== "COMPLETED") tasks.get(id).status = "CANCELLED";
      return {};
    },
    status: ({ id }) => ({ status: tasks.get(id)?.status }),
    results: ({ id }) => ({ results: tasks.get(id).results }),
    all_info({ id }) {
      const task = tasks.get(id);
      if (task.status === "SUBMITTED" && !mock.held && task.polls-- <= 0) task.status = "COMPLETED";
      return { status: task.status, results: task.status === "COMPLETED" ? task.results : null, task_error: null };
    },
  };

  const server = createServer(async (request, response) => {
    const text = Buffer.concat(await request.toArray()).toString();
    const [route, id] = new URL(request.url, mock.url).pathname.split("/").reverse();
    const token = request.headers["authentication-token"];
    const call = { route, id, body: text ? JSON.parse(text) : undefined, bytes: text.length, token };
    calls.push(call);
    const turn =
      token === MOCK_TOKEN
        ? await twist(call, mock.count(route))
        : { code: 403, body: { message: `bad token ${token}` } };
    if (turn === "hang") return;
    const usual = async () => (route in routes ? { body: await routes[route](call) } : { code: 404, body: {} });
    const { code = 200, headers = {}, body } = typeof turn === "object" ? turn : await usual();
    if (turn === "drop") request.socket.destroy();
    else response.writeHead(code, headers).end(typeof body === "string" ? body : JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  mock.url = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return mock;
}
