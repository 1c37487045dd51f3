import { warnProcess } from "@mitflow/core";

export type Warn = (message: string) => void;

/** The context's own way to warn, or else Node's. */
export const warnerOf =
  (context: { warn?(message: string): void }): Warn =>
  (message) =>
    context.warn ? context.warn(message) : warnProcess(message);
