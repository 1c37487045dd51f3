/** The type of the values at one input or output of a task. */
export interface Port<T = unknown> {
  /** Two ports can be wired together if these names are equal, or if either is `any`. An input `a or b` takes both. */
  readonly type: string;
  /** Checks each value that arrives, for callers that the compiler does not check. */
  readonly accepts?: (value: unknown) => boolean;
  /** What the command prints for such a value, if not all of it. */
  summary?(value: T): unknown;
  /** Never set. It carries T for the compiler. */
  readonly example?: T;
}

/** The values at a task's inputs or outputs, by port name. */
export type Values = object;

export type Ports<V extends Values> = { readonly [Name in keyof V]: Port<V[Name]> };

export type PortMap = Readonly<Record<string, Port>>;

export function port<T>(type: string, accepts?: (value: unknown) => boolean): Port<T> {
  return { type, accepts };
}

export function listPort<T>(item: Port<T>): Port<readonly T[]> {
  const { accepts = () => true } = item;
  return port(`${item.type} list`, (value) => Array.isArray(value) && value.every((entry) => accepts(entry)));
}

export const canConnect = (from: Port, to: Port): boolean =>
  from.type === to.type || to.type.split(" or ").includes(from.type) || [from.type, to.type].includes("any");
