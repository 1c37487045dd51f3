// Runs the job on standard input, and prints its counts and the process's peak memory. It is plain JavaScript, so that
// no compiler adds to the figure.
import { json } from "node:stream/consumers";
import { mitRes, parseQasm, poolExecutor, simulator } from "mitflow";

const { qasm, shots, options } = await json(process.stdin);
const executor = poolExecutor({ threads: 2, always: true });
const run = mitRes(simulator(options)).run(
  { experiments: [{ circuit: parseQasm(qasm), shots }] },
  { seed: 1, executor },
);
run.events.subscribe();
const [{ counts }] = (await run.outputs).distributions;
console.log(JSON.stringify({ bytes: 1024 * process.resourceUsage().maxRSS, counts }));
