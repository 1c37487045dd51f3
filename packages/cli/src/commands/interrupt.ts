import { closeSync } from "node:fs";
import { Worker } from "node:worker_threads";

/** What a command gets after Ctrl-C to cancel its remote tasks and stop its threads. */
const GRACE_MILLISECONDS = 600;
const FORCE = "mitflow.forceExit";

/*
 * Node calls a signal's listeners only when the main thread is idle, and a long synchronous task never lets it be. But
 * SIGINT also breaks any thread's script that was run with `breakOnSigint`, and an inspector session can make the main
 * thread run code in the middle of a loop. The session stays within this process, and opens no port.
 */
const WATCHER = `
const { parentPort } = require("node:worker_threads");
globalThis.sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
try {
  require("node:vm").runInThisContext("sleep(Infinity)", { breakOnSigint: true });
} catch (error) {
  if (error.code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
}
parentPort.postMessage("SIGINT");
sleep(${GRACE_MILLISECONDS});
try {
  const session = new (require("node:inspector").Session)();
  session.connectToMainThread();
  session.post("Runtime.evaluate", { expression: 'globalThis[Symbol.for("${FORCE}")]()' });
  sleep(250);
} finally {
  // The main thread is in native code. With the script ended, the signal has its default effect again.
  process.kill(process.pid, "SIGINT");
}`;

/** From now on, Ctrl-C ends the process with `status` within a second, whatever the main thread is doing. */
export function enforceInterrupt(status: number): void {
  Object.defineProperty(globalThis, Symbol.for(FORCE), {
    value() {
      // Node would print that it is waiting for a debugger.
      process.on("exit", () => closeSync(2));
      process.exit(status);
    },
  });
  // Without the watcher, Ctrl-C still works whenever the main thread is idle.
  new Worker(WATCHER, { eval: true, execArgv: [] })
    .on("error", () => {})
    .on("message", () => process.emit("SIGINT"))
    .unref();
}
