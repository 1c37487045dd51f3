export { newestFirst, QcaasClient, type QcaasTaskDetails } from "./client.ts";
export { QcaasError } from "./errors.ts";
export { toOldestQasm } from "./program.ts";
export { type QcaasBackend, type QcaasOptions, qcaasBackend } from "./qcaas-backend.ts";
export type { QcaasConnection } from "./transport.ts";
export type { QcaasQpu, QcaasTask, QcaasTaskState, QcaasTaskSummary } from "./wire.ts";
