export { formatExpression } from "./format-expression.ts";
export { parseExpression } from "./parse-expression.ts";
export { parseQasm, parseQasmWithin, readQasm } from "./reader.ts";
export { appendMultiplexed, synthesise } from "./synthesis.ts";
export { formatQasm } from "./writer.ts";
