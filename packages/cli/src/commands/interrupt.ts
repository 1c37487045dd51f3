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
const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
globalThis.watch = () => {
  parentPort.postMessage("watching");
  sleep(Infinity);
};
try {
  require("node:vm").runInThisContext("watch()", { breakOnSigint: true });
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

let starting: Promise<unknown> | undefined;

/** The watcher starts while the spec is read. Work that may hold the main thread waits for this. */
export const interruptEnforced = async (): Promise<void> => void (await starting);

/** Once the watcher has started, Ctrl-C ends the process with `status` within a second, whatever the main thread is doing. */
export function enforceInterrupt(status: number): void {
  Object.defineProperty(globalThis, Symbol.for(FORCE), {
    value() {
      // Node would print that it is waiting for a debugger.
      process.on("exit", () => closeSync(2));
      process.exit(status);
    },
  });
  const watcher = new Worker(WATCHER, { eval: true, execArgv: [] });
  watcher.on("message", (message) => (message === "SIGINT" ? process.emit("SIGINT") : watcher.unref()));
  // If it fails, Ctrl-C still works whenever the main thread is idle.
  starting = new Promise((resolve) => watcher.once("message", resolve).on("error", resolve));
}
