import { binary, type Expression, negate } from "@mitflow/core";

/** Whether a user's value is a finite number or a parsed formula. */
export const isExpression = (value: unknown): value is Expression =>
  Number.isFinite(value) || ["symbol", "operator", "function"].some((key) => key in Object(value));

/** Whether it is spelt as a symbol is. A constant such as pi is too. */
export const isSymbolName = (name: unknown): boolean =>
  typeof name === "string" && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name);

export const scaledAngle = (factor: number, angle: Expression): Expression =>
  factor === 1 ? angle : factor === -1 ? negate(angle) : binary("*", factor, angle);
