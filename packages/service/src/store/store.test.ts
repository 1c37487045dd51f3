import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Database } from "./database.ts";
import { lockFolder } from "./folder-lock.ts";

const LAYOUT = { version: 1, tables: "CREATE TABLE t (n INTEGER UNIQUE)" };

function newFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "mitflow-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test.each([10, 200])("a folder whose name has %i letters has one owner at a time", async (length) => {
  const folder = join(newFolder(), "f".repeat(length));
  mkdirSync(folder);
  const release = await lockFolder(folder);
  await expect(lockFolder(folder)).rejects.toThrow(/another service is using/);
  release();
  (await lockFolder(folder))();
  expect(readdirSync(folder)).toEqual([]);
});

test("a database of another version, or another file, is refused", () => {
  const file = join(newFolder(), "a.sqlite");
  new Database(file, { ...LAYOUT, version: 2 }).close();
  expect(() => new Database(file, LAYOUT)).toThrow(/has format version 2, and this mitflow reads version 1/);
  writeFileSync(file, "some other file ".repeat(100));
  expect(() => new Database(file, LAYOUT)).toThrow(/cannot use .*not a database/);
  expect(() => new Database(newFolder(), LAYOUT)).toThrow(/cannot use .*another data folder/);
});

test("a failed write undoes its transaction, tells all who wait on it, and leaves the database usable", async () => {
  const database = new Database(join(newFolder(), "a.sqlite"), LAYOUT);
  const insert = (n: number): number => database.write("INSERT INTO t VALUES (?)", n);
  insert(1);
  await database.durable();
  insert(2);
  const second = database.durable();
  expect(() => insert(1)).toThrow(/UNIQUE/);
  await expect(second).rejects.toThrow(/UNIQUE/);
  insert(3);
  await database.durable();
  expect(database.all("SELECT n FROM t")).toEqual([{ n: 1 }, { n: 3 }]);
  database.close();
});
