// Loaded only once a queue is used. The build bundles BullMQ here, without its optional native add-on.
export { Queue, Worker } from "bullmq";
export { Redis } from "ioredis";
