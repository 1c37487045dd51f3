// Stands in for the built worker when the pool runs from source, since a worker thread cannot load TypeScript.
export { default } from "../../../../dist/worker.js";
