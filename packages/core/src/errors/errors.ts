/** A position in a text. Lines and columns count from 1. */
export interface Place {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

export function formatPlace({ file, line, column }: Place): string {
  return file === undefined ? `${line}:${column}` : `${file}:${line}:${column}`;
}

/** The caller's input is wrong. The message gives the place, if known, the cause and the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The message without its place. */
  readonly reason: string;
  readonly place: Place | undefined;

  constructor(given: string, place?: Place) {
    // A reason may quote the input, which can be of any length. The cause comes first and the remedy last.
    const reason = given.length > 2000 ? `${given.slice(0, 500)} … ${given.slice(-500)}` : given;
    super(place ? `${formatPlace(place)}: ${reason}` : reason);
    this.reason = reason;
    this.place = place;
  }
}

/** A node of a running graph failed. `cause` is what it threw. */
export class TaskError extends Error {
  override readonly name = "TaskError";
  /** The node's name, after those of the graphs around it: `zne/fold`. */
  readonly path: string;

  constructor(path: string, cause: unknown) {
    super(`task "${path}" failed: ${messageOf(cause)}`, { cause });
    this.path = path;
  }
}

/** What a node threw, without the wrapping that names the node. */
export function causeOf(error: unknown): unknown {
  return error instanceof TaskError ? error.cause : error;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `action`, and gives `place` and `prefix` to any InputError that has no place yet. */
export function atPlace<T>(place: Place | undefined, action: () => T, prefix = ""): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError && !error.place) throw new InputError(prefix + error.reason, place);
    throw error;
  }
}

/** Where a warning goes that nobody listens for. */
export const warnProcess = (message: string): void => process.emitWarning(message, "MitflowWarning");
