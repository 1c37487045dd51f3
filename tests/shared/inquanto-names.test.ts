import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/command.ts";
import { pages } from "../support/manual.ts";

const reference = readFileSync(join(ROOT, "../shared/specs/chemistry-drivers.txt"), "utf8");
const ENTRY = /^- (?:class |classmethod |static |property |abstract )*(\w+)(?:\(|: \w| = )/gm;

/** The names in the first column of each table of InQuanto's names, in the rows that give a counterpart. */
const listed = pages.flatMap(({ text }) =>
  [...text.matchAll(/^\| InQuanto \|.*\n((?:\|.*\n)+)/gm)]
    .flatMap(([, rows]) => [...rows.matchAll(/^\|([^|]+)\| *[^ |]/gm)])
    .flatMap(([, cell]) => [...cell.matchAll(/`([^`]+)`/g)].flatMap(([, code]) => code.split("."))),
);

test("the manual's tables have every class, method, property and function of InQuanto's PySCF extension", () => {
  const names = new Set([...reference.matchAll(ENTRY)].map(([, name]) => name));
  expect(names.size).toBeGreaterThan(110);
  expect([...names].filter((name) => !listed.includes(name))).toEqual([]);
});
