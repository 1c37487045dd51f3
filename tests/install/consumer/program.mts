import { createRequire } from "node:module";
import {
  expectation,
  MitTask,
  mitEx,
  mitRes,
  Operator,
  parseQasm,
  poolExecutor,
  ports,
  simulator,
  TaskGraph,
} from "mitflow";
import { buildMolecule, fci } from "mitflow/chemistry";
import { startService } from "mitflow/service";

const circuit = parseQasm("qubit[2] q; ry(0.5) q[0]; cx q[0], q[1];");
const graph = mitEx(mitRes(simulator({ engine: "statevector" })));
const { value: z } = await expectation(graph, { circuit, operator: Operator.from([["Z1", 1]]), shots: "exact" });

const { energy } = fci(await buildMolecule({ geometry: "H 0 0 0; H 0 0 0.74085", basis: "sto-3g" }));

const where = MitTask.fromModule({
  name: "where",
  module: 'data:text/javascript,import { threadId } from "node:worker_threads"; export default () => ({ threadId });',
  export: "default",
  inputs: {},
  outputs: { threadId: ports.number },
});
const executor = poolExecutor({ threads: 1, always: true });
const run = TaskGraph.of(where).run({}, { executor });
// @ts-expect-error Events have their type, which they would lose if that of Observable were not found.
run.events.subscribe((event) => event.noSuchField);
const { threadId } = await run.outputs;
await executor.close();

const service = await startService({ port: 0, data: "library-data", log: () => {} });
const { status } = await fetch(`${service.url}/admin/qpu`, { headers: { "Authentication-Token": service.token } });
await service.close();

const load = createRequire(import.meta.url);
const schemas = ["spec", "noise", "device"].map((name) => load(`mitflow/${name}.schema.json`).title);

console.log(JSON.stringify({ z, energy, onWorker: threadId > 0, status, schemas }));
