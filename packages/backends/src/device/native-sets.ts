import type { GateName } from "@mitflow/core";

/** The two-qubit gates that others can be written in, the preferred one first. */
export const ENTANGLERS = ["cx", "cz", "ecr", "rzz", "rxx"] as const;

/** Gates that turn about Z by their one angle. */
export const Z_ROTATIONS = ["rz", "p", "u1"] as const;

/** Each of these makes every one-qubit gate together with a rotation about Z. */
export const TILTS = ["sx", "rx", "ry", "h"] as const;

/** Each of these makes every one-qubit gate alone. */
export const EULER_GATES = ["u", "u3"] as const;

export const firstOf = <Name extends GateName>(names: readonly Name[], gates: readonly GateName[]): Name | undefined =>
  names.find((name) => gates.includes(name));
