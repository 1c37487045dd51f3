import type { BitTest } from "../circuit/circuit.ts";
import { InputError } from "../errors/errors.ts";
import { bigIntegerOf, constantOf, integerOf } from "./numbers.ts";
import type { Digits, Scope } from "./scope.ts";
import { subterms, type Term } from "./syntax.ts";
import { kindOf, wiresOf } from "./wires.ts";

/**
 * Conditions of which at most one holds at a time. A circuit has no "or", so an operation is written once for each.
 * No case at all is "never", and one case without tests is "always".
 */
export type Cases = readonly (readonly BitTest[])[];

/** When a test holds, and when it fails. */
export interface Outcomes {
  readonly yes: Cases;
  readonly no: Cases;
}

const MOST_CASES = 256;
const COMPARISON = /^(?:[=!]=|[<>]=?)$/;

const known = (holds: boolean): Outcomes => ({ yes: holds ? [[]] : [], no: holds ? [] : [[]] });
const not = ({ yes, no }: Outcomes): Outcomes => ({ yes: no, no: yes });
const or = (a: Outcomes, b: Outcomes): Outcomes => not(and(not(a), not(b)));

function checkCount(count: number): void {
  if (count > MOST_CASES) throw new InputError(`this condition splits into more than ${MOST_CASES} cases; simplify it`);
}

export function intersect(a: Cases, b: Cases): Cases {
  checkCount(a.length * b.length);
  return a.flatMap((first) => b.map((second) => [...first, ...second]));
}

/** One test for a list of them, if each fixes its bits and none contradicts another. */
export function mergeTests(tests: readonly BitTest[]): BitTest | undefined {
  const wanted = new Map<number, string>();
  for (const { bits, value, negated } of tests) {
    if (negated && bits.length !== 1) return undefined;
    for (const [i, bit] of bits.entries()) {
      const digit = negated ? String(1 - Number(value[i])) : value[i];
      if ((wanted.get(bit) ?? digit) !== digit) return undefined;
      wanted.set(bit, digit);
    }
  }
  return { bits: [...wanted.keys()], value: [...wanted.values()].join("") };
}

function reads(bits: readonly number[], value: string): Outcomes {
  return bits.length ? { yes: [[{ bits, value }]], no: [[{ bits, value, negated: true }]] } : known(true);
}

function and(a: Outcomes, b: Outcomes): Outcomes {
  const yes = intersect(a.yes, b.yes);
  const merged = yes.length === 1 ? mergeTests(yes[0]) : undefined;
  if (merged) return reads(merged.bits, merged.value);
  const no = [...a.no, ...intersect(a.yes, b.no)];
  checkCount(no.length);
  return { yes, no };
}

function differ(a: Outcomes, b: Outcomes): Outcomes {
  const pairs = (withYes: Cases, withNo: Cases): Cases => [...intersect(a.yes, withYes), ...intersect(a.no, withNo)];
  return { yes: pairs(b.no, b.yes), no: pairs(b.yes, b.no) };
}

const binaryOf = (value: bigint, width: number): string[] => [...value.toString(2).padStart(width, "0")].reverse();

function equals(digits: Digits, value: bigint): Outcomes {
  const low = value === 0n ? [] : binaryOf(value, 0);
  if (value < 0n || low.some((digit, i) => digit === "1" && digits[i] === undefined)) return known(false);
  const wanted = low.join("").padEnd(digits.length, "0");
  if (!digits.includes(undefined)) return reads(digits as readonly number[], wanted);
  const bits = digits.filter((bit) => bit !== undefined);
  return reads(bits, [...wanted].filter((_, i) => digits[i] !== undefined).join(""));
}

/** From the lowest place up: the number is less if this place says so, or if it ties and the places below say so. */
function isBelow(digits: Digits, bound: bigint): Outcomes {
  if (bound <= 0n || bound >> BigInt(digits.length) > 0n) return known(bound > 0n);
  const places = binaryOf(bound, 0);
  if (places.length > MOST_CASES)
    throw new InputError(`this bound has more than ${MOST_CASES} bits; test with == or !=`);
  const inLowPlaces = places.reduce((below, digit, i) => {
    const isZero = equals([digits[i]], 0n);
    return digit === "1" ? or(isZero, below) : and(isZero, below);
  }, known(false));
  return and(equals(digits.slice(places.length), 0n), inLowPlaces);
}

/** The bits of a register, a slice, a copy, a widening cast or a masked value. Undefined for anything else. */
export function digitsOf(term: Term, scope: Scope): Digits | undefined {
  if (kindOf(term, scope)) return wiresOf(term, scope, "bits").indices;
  const binding = term.kind === "name" ? scope.find(term.text) : undefined;
  if (binding?.kind === "copy") {
    if (binding.isCurrent()) return binding.digits;
    throw scope.error(term.at, "the bits copied into this variable were measured again; measure into other bits");
  }
  if (term.kind === "call" && /^u?int$/i.test(term.name)) {
    const digits = digitsOf(term.argument, scope);
    const room = term.width ? integerOf(term.width, scope) - Number(term.name.length === 3) : Number.POSITIVE_INFINITY;
    if (!digits || digits.length <= room) return digits;
    throw scope.error(term.at, "this cast can change the value; compare the bits themselves, or cast to a wider uint");
  }
  if (term.kind !== "binary" || term.operator !== "&") return undefined;
  const [subject, mask] = usesBits(term.left, scope) ? [term.left, term.right] : [term.right, term.left];
  const digits = usesBits(mask, scope) ? undefined : digitsOf(subject, scope);
  const kept = digits && binaryOf(BigInt.asUintN(digits.length, bigIntegerOf(mask, scope)), digits.length);
  return digits?.map((bit, i) => (kept?.[i] === "1" ? bit : undefined));
}

function usesBits(term: Term, scope: Scope): boolean {
  if (term.kind !== "name") return subterms(term).some((part) => usesBits(part, scope));
  const kind = scope.find(term.text)?.kind;
  return kind === "bits" || kind === "copy";
}

export function compare(operator: string, left: Term, right: Term, scope: Scope): Outcomes {
  if (operator === "!=") return not(compare("==", left, right, scope));
  if (operator === ">") return compare("<", right, left, scope);
  if (operator === ">=") return not(compare("<", left, right, scope));
  if (operator === "<=") return not(compare("<", right, left, scope));
  const [onLeft, onRight] = [usesBits(left, scope), usesBits(right, scope)];
  if (!onLeft && !onRight) {
    // An undeclared name is most likely a register, and is reported as one.
    if (left.kind === "name" && !scope.find(left.text)) wiresOf(left, scope, "bits");
    if (left.kind === "index" || kindOf(left, scope)) wiresOf(left, scope, "bits");
    const [a, b] = [constantOf(left, scope, "whole"), constantOf(right, scope, "whole")];
    return known(operator === "==" ? a === b : a < b);
  }
  if (onLeft && onRight) {
    if (operator === "==") return not(differ(truthOf(left, scope), truthOf(right, scope)));
    throw unsupported(left, scope);
  }
  const [subject, other] = onLeft ? [left, right] : [right, left];
  const digits = digitsOf(subject, scope);
  const value = bigIntegerOf(other, scope);
  if (digits && operator === "==") return equals(digits, value);
  if (digits) return onLeft ? isBelow(digits, value) : not(isBelow(digits, value + 1n));
  if (operator !== "==" || (value !== 0n && value !== 1n)) throw unsupported(subject, scope);
  return value ? truthOf(subject, scope) : not(truthOf(subject, scope));
}

/** As `outcomesOf`, where a wider value than one bit would mean something else. */
function truthOf(term: Term, scope: Scope): Outcomes {
  const digits = digitsOf(term, scope);
  if (digits && digits.length !== 1) throw unsupported(term, scope);
  const isArithmetic = term.kind === "binary" ? /^(?:[-+*/%]|\*\*|<<|>>)$/.test(term.operator) : term.kind !== "call";
  const isNumber = isArithmetic && !usesBits(term, scope) && (term.kind !== "unary" || term.operator === "-");
  if (isNumber && ![0, 1].includes(constantOf(term, scope, "whole"))) throw unsupported(term, scope);
  return outcomesOf(term, scope);
}

export function outcomesOf(term: Term, scope: Scope): Outcomes {
  const digits = digitsOf(term, scope);
  if (digits) return digits.length === 1 ? equals(digits, 1n) : not(equals(digits, 0n));
  if (term.kind === "call" && term.name.toLowerCase() === "bool") return outcomesOf(term.argument, scope);
  if (term.kind === "unary" && term.operator !== "-") {
    const operand = term.operator === "!" ? digitsOf(term.operand, scope) : undefined;
    if (operand) return equals(operand, 0n);
    return not((term.operator === "!" ? outcomesOf : truthOf)(term.operand, scope));
  }
  if (term.kind === "binary") {
    const { operator, left, right } = term;
    if (COMPARISON.test(operator)) return compare(operator, left, right, scope);
    if (operator === "&&") return and(outcomesOf(left, scope), outcomesOf(right, scope));
    if (operator === "||") return or(outcomesOf(left, scope), outcomesOf(right, scope));
    const bitwise = operator === "&" ? and : operator === "|" ? or : operator === "^" ? differ : undefined;
    if (bitwise) return bitwise(truthOf(left, scope), truthOf(right, scope));
  }
  if (term.kind === "index") wiresOf(term, scope, "bits");
  if (usesBits(term, scope)) throw unsupported(term, scope);
  return known(constantOf(term, scope, "whole") !== 0);
}

function unsupported(term: Term, scope: Scope): InputError {
  const remedy = "test single bits, or compare a register with a constant, and join such tests with && || !";
  return scope.error(term.at, `this condition is not supported; ${remedy}`);
}
