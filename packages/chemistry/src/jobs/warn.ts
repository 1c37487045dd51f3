export type Warn = (message: string) => void;

/** The context's own way to warn, or else Node's, with the name that a run's warnings have there. */
export const warnerOf =
  (context: { warn?(message: string): void }): Warn =>
  (message) =>
    context.warn ? context.warn(message) : process.emitWarning(message, "MitflowWarning");
