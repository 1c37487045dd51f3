import { inspect } from "node:util";
import fc from "fast-check";
import {
  buildCircuit,
  InputError,
  MitTask,
  parseQasm,
  ports,
  QcaasClient,
  QcaasError,
  qcaasBackend,
  simulator,
  TaskGraph,
} from "mitflow";
import { describe, expect, test, vi } from "vitest";
import { entriesOf } from "./support/cache.ts";
import { inFolder } from "./support/command.ts";
import { MOCK_TOKEN, mockService } from "./support/mock-qcaas.ts";

const connection = ({ url }, more = {}) => ({ url, token: MOCK_TOKEN, backoff: 0.001, ...more });
const backendOn = (mock, more = {}) => qcaasBackend({ ...connection(mock, more), qpu: "qpu:mock" });
const until = (holds) => vi.waitUntil(holds, { timeout: 20_000, interval: 2 });

/** An experiment whose only outcome is `bits`. */
const spelling = (bits: string, shots = 10) => ({
  circuit: buildCircuit(bits.length, (c) => [...bits].forEach((bit, i) => void (bit === "1" ? c.x(i) : c.id(i)))),
  shots,
});
const THREE = ["100", "110", "001"].map((bits) => spelling(bits));
const THEIR_COUNTS = [{ 100: 10 }, { 110: 10 }, { "001": 10 }];

function start(backend, experiments, options = {}) {
  const task = new MitTask({
    name: "device",
    inputs: {},
    outputs: { results: ports.any },
    run: async (_, context) => ({ results: await backend.run(experiments, context) }),
  });
  const run = TaskGraph.of(task).run({}, { seed: 1, ...options });
  const warnings: string[] = [];
  run.events.subscribe((event) => event.type === "warning" && warnings.push(event.message));
  const counts = run.outputs.then(
    ({ results }) => results.map((result) => result.counts),
    (error) => Promise.reject(error.cause ?? error),
  );
  return Object.assign(counts, { warnings });
}
const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );
const statuses = (mock) => [...mock.tasks.values()].map(({ status }) => status);

describe.each([
  ["nested", true],
  ["flat", false],
])("%s counts", (_, nested) => {
  test("come back by id and with bit 0 leftmost, whatever order the tasks end in", async () => {
    expect(await start(backendOn(await mockService({ nested })), THREE)).toEqual(THEIR_COUNTS);
  });

  test("keep the correlations between registers, and a condition on one", async () => {
    const circuit = parseQasm(`OPENQASM 2.0; include "qelib1.inc"; qreg c[3]; creg a[1]; creg spare[2]; creg b[2];
      h c[0]; measure c[0] -> a[0]; if (a == 1) x c[1]; x c[2]; measure c[1] -> b[1]; measure c[2] -> b[0];`);
    const [counts] = await start(backendOn(await mockService({ nested })), [{ circuit, shots: 100 }]);
    expect(Object.keys(counts).sort()).toEqual(["00010", "10011"]);
  });

  test("match the simulator for any wiring of qubits to bits", async () => {
    const backend = backendOn(await mockService({ nested }));
    const wiring = fc.array(fc.tuple(fc.boolean(), fc.nat(2), fc.nat(4)), { minLength: 1, maxLength: 6 });
    const experiments = fc.sample(wiring, { seed: 1, numRuns: 25 }).map((steps) => {
      const lines = steps.map(
        ([flip, q, b]) => `${flip ? `x q[${q}];` : ""} ${b < 2 ? `a[${b}]` : `b[${b - 2}]`} = measure q[${q}];`,
      );
      return { circuit: parseQasm(`qubit[3] q; bit[2] a; bit[3] b; ${lines.join("")}`), shots: 3 };
    });
    expect(await start(backend, experiments)).toEqual(await start(simulator(), experiments));
  });
});

describe("batching", () => {
  test("splits shots into tasks, binds symbols, and asks for no optimisation", async () => {
    const mock = await mockService();
    const experiment = { circuit: buildCircuit(2, (c) => c.rx("t", 0)), values: { t: Math.PI }, shots: 250_001 };
    expect(await start(backendOn(mock), [experiment])).toEqual([{ 10: 250_001 }]);
    const configs = mock.runs.map(({ config }) => JSON.parse(config).$data);
    expect(configs.map(({ repeats }) => repeats)).toEqual([100_000, 100_000, 50_001]);
    expect(configs[0].optimizations.$data.tket_optimizations.$value).toBe(2);
    expect([mock.count("tasks"), mock.count("submit")]).toEqual([1, 1]);
    expect(mock.runs[0].program).toMatch(/^OPENQASM 2.0/);
  });

  test("keeps every request under OQC's 128 KiB", async () => {
    const mock = await mockService();
    const backend = backendOn(mock, { maxShots: 1, tag: "x".repeat(900) });
    expect(await start(backend, [spelling("10", 102)])).toEqual([{ 10: 102 }]);
    expect(mock.count("submit")).toBe(3);
    expect(Math.max(...mock.calls.map(({ bytes }) => bytes))).toBeLessThan(127 * 1024);
  });

  test.each([
    [{ ...THREE[0], shots: "exact" }, {}, /give a number of shots/],
    [spelling("1", 1e12), {}, /10,000,001 tasks, over the limit/],
    [spelling("1".repeat(9)), {}, /9 qubits, and qpu:mock only 8/],
    [THREE[0], { noise: true }, /are for emulators/],
  ])("refuses what cannot run before it spends anything (%#)", async (experiment, options, pattern) => {
    const mock = await mockService();
    const error = await failureOf(start(backendOn(mock, options), [THREE[1], experiment]));
    expect([error.name, error.message, mock.tasks.size]).toEqual(["InputError", expect.stringMatching(pattern), 0]);
  });
});

test("a level is refused where nothing would compile", async () => {
  const emulator = await mockService({ nested: false });
  await expect(start(backendOn(emulator, { level: 1 }), THREE)).rejects.toThrow(/remove "level", or add "device"/);
  expect(emulator.tasks.size).toBe(0);
});

describe("retries", () => {
  test.each(["tasks", "submit", "all_info"])(
    "run each task once when replies to %s are lost or refused",
    async (route) => {
      const twists = [{ code: 500, body: "<html>" }, { code: 429 }, "drop", { code: 503 }];
      const mock = await mockService({ twist: (call, nth) => (call.route === route ? twists[nth - 1] : undefined) });
      expect(await start(backendOn(mock), THREE)).toEqual(THEIR_COUNTS);
      expect(mock.runs.length).toBe(3);
    },
  );

  test("send only the tasks that did not arrive, under the same ids", async () => {
    const twist = ({ route, body }, nth) => {
      if (route !== "submit" || nth > 1) return undefined;
      body.tasks.length = 1;
      return "drop";
    };
    const mock = await mockService({ twist });
    expect(await start(backendOn(mock), THREE)).toEqual(THEIR_COUNTS);
    expect(mock.runs.map(({ task_id }) => task_id)).toEqual(["id-0", "id-1", "id-2"]);
  });

  test("take a refusal in their stride if the first request had landed after all", async () => {
    const twist = ({ route }, nth) => {
      if (route === "submit") return nth === 1 ? "drop" : { code: 400, body: { message: "already submitted" } };
      return route === "status" && nth === 1 ? { body: { status: "CREATED" } } : undefined;
    };
    expect(await start(backendOn(await mockService({ twist })), [THREE[0]])).toEqual([THEIR_COUNTS[0]]);
  });

  test("end after their number, and give the ids; a refusal is not repeated, and names its cause", async () => {
    const down = await mockService({ twist: ({ route }) => (route === "all_info" ? { code: 502 } : undefined) });
    const error = await failureOf(start(backendOn(down, { retries: 3 }), [THREE[0]]));
    expect(error).toBeInstanceOf(QcaasError);
    expect([error.message, error.tasks, down.count("all_info")]).toEqual([
      expect.stringMatching(/502, after 4 tries/),
      ["id-0"],
      4,
    ]);
    const strict = await mockService({
      twist: ({ route }) => (route === "submit" ? { code: 400, body: "too deep" } : undefined),
    });
    await expect(start(backendOn(strict), THREE)).rejects.toThrow(/answered 400: too deep/);
    expect([strict.count("submit"), statuses(strict)]).toEqual([1, Array(3).fill("CANCELLED")]);
  });

  test("wait for as long as Retry-After asks", async () => {
    const busy = { code: 429, headers: { "retry-after": "3600" } };
    const mock = await mockService({ twist: (_, nth) => (nth === 1 ? busy : undefined) });
    const signal = AbortSignal.timeout(100);
    await expect(new QcaasClient(connection(mock)).qpus({ signal })).rejects.toMatchObject({ name: "TimeoutError" });
  });

  test("repeat a request that gets no answer", async () => {
    const mock = await mockService({ twist: ({ route }, nth) => (route === "qpu" && nth === 1 ? "hang" : undefined) });
    expect(await new QcaasClient(connection(mock, { timeout: 0.3 })).qpus()).toMatchObject([
      { qubits: 8, emulator: false },
    ]);
  });
});

describe("endings", () => {
  test.each([
    [
      { status: "FAILED", task_error: { error_code: 101, error_message: "no such gate" } },
      /id-1 failed with code 101: no such gate/,
    ],
    [{ status: "CANCELLED" }, /id-1 was cancelled/],
    [{ status: "EXPIRED" }, /id-1 has expired/],
    [{ status: "UNKNOWN" }, /id-1 is unknown/],
    [{}, /id-1 is unknown/],
    [{ status: "Quarantined" }, /id-1 ended as QUARANTINED/],
    [{ status: "COMPLETED", results: { c: { 11: 10 } } }, /not a count of an outcome of 3 bits/],
    [{ status: "COMPLETED", results: { 110: 0.5 } }, /not a count/],
    [{ status: "COMPLETED", results: {} }, /no shots/],
  ])("%j ends the run, and cancels the other tasks", async (body, pattern) => {
    const mock = await mockService({
      twist: ({ route, id }) => (route === "all_info" && id === "id-1" ? { body } : undefined),
    });
    mock.held = true;
    await expect(start(backendOn(mock), THREE)).rejects.toMatchObject({
      message: expect.stringMatching(pattern),
      tasks: ["id-1"],
    });
    expect(mock.calls.at(-1)).toMatchObject({ route: "cancel_many", body: { tasks: ["id-0", "id-2"] } });
  });

  test("results may be a string of JSON, come late, or be short of shots", async () => {
    const bodies = {
      "id-0": { status: "COMPLETED", results: '{"c": {"100": 9}}', messages: ["Warning: drift", "hello"] },
      "id-1": { status: "COMPLETED", results: null },
    };
    const twist = ({ route, id }) => (route === "all_info" && bodies[id] ? { body: bodies[id] } : undefined);
    const run = start(backendOn(await mockService({ twist })), THREE);
    expect(await run).toEqual([{ 100: 9 }, ...THEIR_COUNTS.slice(1)]);
    expect(run.warnings).toEqual(["drift", expect.stringMatching(/id-0 gave 9 shots, where 10/)]);
  });

  test("cancelling the run cancels its tasks", async () => {
    const [mock, controller] = [Object.assign(await mockService(), { held: true }), new AbortController()];
    const backend = backendOn(mock);
    const run = start(backend, THREE, { signal: controller.signal });
    await until(() => mock.count("all_info"));
    controller.abort("stop");
    await expect(run).rejects.toBe("stop");
    await backend.settled();
    expect(statuses(mock)).toEqual(Array(3).fill("CANCELLED"));
  });

  test("a deadline cancels the tasks, or with keepTasks leaves them to be collected by id", async () => {
    const mocks = await Promise.all([0, 1].map(async () => Object.assign(await mockService(), { held: true })));
    const timers = vi.spyOn(globalThis, "setTimeout");
    const runs = mocks.map((mock, i) => start(backendOn(mock, { deadline: 777, keepTasks: i === 1 }), THREE));
    await until(() => mocks.every((mock) => mock.count("all_info")));
    for (const [ring, milliseconds] of timers.mock.calls) if (milliseconds === 777_000) ring();
    timers.mockRestore();
    const [cancelled, kept] = await Promise.all(runs.map(failureOf));
    expect(cancelled.message).toMatch(/deadline of 777 s passed with 3 tasks unfinished \(id-0, id-1, id-2\)/);
    expect(mocks.map(statuses)).toEqual(["CANCELLED", "SUBMITTED"].map((status) => Array(3).fill(status)));
    const client = new QcaasClient(connection(mocks[1]));
    await expect(client.collect("qpu:mock", kept.tasks, { deadline: 0.02 })).rejects.toMatchObject({
      tasks: kept.tasks,
    });
    mocks[1].held = false;
    expect([...(await client.collect("qpu:mock", kept.tasks)).values()].map(({ results }) => results.c)).toEqual(
      THEIR_COUNTS,
    );
  });
});

describe("a cache", () => {
  test("lets a new run collect what an earlier one submitted, and repeat only what is lost", () =>
    inFolder({}, async (cache) => {
      const [mock, controller] = [Object.assign(await mockService(), { held: true }), new AbortController()];
      const backend = backendOn(mock, { keepTasks: true });
      const first = start(backend, THREE, { cache, signal: controller.signal });
      await until(() => mock.count("all_info"));
      const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
      controller.abort("stop");
      await Promise.all([failureOf(first), backend.settled()]);
      warned.mockRestore();
      mock.held = false;
      mock.tasks.get("id-1").status = "EXPIRED";
      for (const _ of [1, 2]) expect(await start(backendOn(mock), THREE, { cache })).toEqual(THEIR_COUNTS);
      expect(mock.runs.map(({ task_id }) => task_id)).toEqual(["id-0", "id-1", "id-2", "id-3"]);
      await start(backendOn(mock), THREE, { cache, seed: 2 });
      await start(backendOn(mock), THREE.toReversed(), { cache });
      expect(mock.runs.length).toBe(10);
    }));

  test("has the ids before they are submitted", () =>
    inFolder({}, async (cache) => {
      const kept = [];
      const twist = ({ route }) => void (route.endsWith("submit") && kept.push(entriesOf(cache).length));
      expect(await start(backendOn(await mockService({ twist })), THREE, { cache })).toEqual(THEIR_COUNTS);
      expect(kept).toEqual([1]);
    }));
});

describe("the token", () => {
  const redirecting = (to: string, code = 307) =>
    mockService({ twist: ({ route }) => ({ code, headers: { location: `${to}/${route}` } }) });

  test.each([
    ["the QPU list", (other) => mockService({ qpuUrl: other.url })],
    ["a redirect", (other) => redirecting(other.url, 302)],
  ])("does not follow %s to another server until that is allowed", async (_, make) => {
    const other = await mockService();
    const named = await make(other);
    const { host } = new URL(other.url);
    for (const allowHosts of [[], [host], ["http://127.0.0.1"], [`http://localhost:${host.split(":")[1]}`]]) {
      const error = await failureOf(start(backendOn(named, { allowHosts }), THREE));
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toContain(`add "${other.url}" to "allowHosts"`);
    }
    expect(other.calls).toEqual([]);
    expect(await start(backendOn(named, { allowHosts: [other.url] }), THREE)).toEqual(THEIR_COUNTS);
  });

  test("is not passed on by an allowed server either, nor sent round in circles", async () => {
    const third = await mockService();
    const second = await redirecting(third.url);
    const client = new QcaasClient(connection(await redirecting(second.url), { allowHosts: [second.url] }));
    await expect(client.qpus()).rejects.toThrow(/which you have not named/);
    expect([second.calls.length, third.calls.length]).toEqual([1, 0]);
    await expect(new QcaasClient(connection(await redirecting(""))).qpus()).rejects.toThrow(/more than 5 times/);
  });

  test("is in no error, even if the service quotes it", async () => {
    const mock = await mockService();
    for (const token of ["wrong-secret", "wrong-secret\nmore", "wrong-secret-ü"]) {
      const error = await failureOf(start(backendOn(mock, { token: () => token }), THREE));
      expect(error).toBeInstanceOf(InputError);
      expect(inspect(error)).not.toContain("secret");
    }
    expect(inspect([backendOn(mock), new QcaasClient(connection(mock))], { depth: 9 })).not.toContain(MOCK_TOKEN);
  });
});

test("the client reads every form of time as one, and all the pages of QPUs", async () => {
  const times = ["Tue, 17 Oct 2023 11:24:35 GMT", "2023-10-17 13:24:36.000000+02:00", "2023-10-17T11:24:37", "soon"];
  const twist = ({ route }, nth) =>
    route === "qpu"
      ? { body: { items: [{ id: `qpu:${nth}`, feature_set: { qubit_count: nth } }], total: 2 } }
      : { body: times.map((created_at, id) => ({ id, created_at, status: "RUNNING" })) };
  const client = new QcaasClient(connection(await mockService({ twist })));
  expect((await client.list("qpu:2")).map(({ created }) => created)).toEqual([
    ...[37, 36, 35].map((second) => `2023-10-17T11:24:${second}.000Z`),
    undefined,
  ]);
});

test.each([
  [{ url: "ftp://127.0.0.1" }, /"url" must be/],
  [{ url: "http://me:secret@127.0.0.1" }, /^(?!.*secret)"url" must be/],
  [{ token: " " }, /token is missing/],
  [{ qpu: undefined }, /"qpu" is missing/],
  [{ dedline: 3 }, /did you mean "deadline"/],
  [{ deadline: 0 }, /"deadline" is 0/],
  [{ retries: -1 }, /"retries" is -1/],
  [{ maxShots: 0.5 }, /"maxShots" is 0.5/],
  [{ level: 3 }, /"level" is 3/],
  [{ layout: [0] }, /add "device"/],
  [{ allowHosts: ["*"] }, /cannot allow the host/],
])("qcaasBackend refuses %j", (options, pattern) => {
  expect(() => qcaasBackend({ url: "http://127.0.0.1", token: "t", qpu: "q", ...options })).toThrow(pattern);
});
