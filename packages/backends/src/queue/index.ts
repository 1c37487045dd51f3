export { type QueueExecutor, type QueueOptions, queueExecutor } from "./queue-executor.ts";
export { startWorker } from "./queue-worker.ts";
