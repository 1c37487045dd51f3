import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { Database } from "./database.ts";

/** The protocol's eighth state, UNKNOWN, is that of an id with no row. */
export type Status = "CREATED" | "SUBMITTED" | "RUNNING" | "COMPLETED" | "FAILED" | "CANCELLED" | "EXPIRED";

export interface TaskRow {
  readonly id: string;
  readonly qpu: string;
  readonly tag: string;
  readonly status: Status;
  /** Milliseconds since 1970, as all times here. */
  readonly created: number;
  /** Rises in the order of submission. */
  readonly turn: number | null;
  /** Of what was submitted, to tell a repeat from another task with the same id. */
  readonly digest: string | null;
  /** How often it has started and not been put back on purpose. */
  readonly starts: number;
  /** JSON, from the name of an event to its time. */
  readonly timings: string;
  /** JSON, a list of texts. */
  readonly warnings: string;
  readonly errorCode: number | null;
  readonly error: string | null;
}

/** `config` is as the client sent it, and `settings` is JSON. The seed makes a second run give the first one's result. */
export interface Inputs {
  readonly program: string;
  readonly config: string;
  readonly settings: string;
  readonly seed: string;
}

/** Both are JSON, which goes to clients without being parsed. */
export interface Outputs {
  readonly results: string;
  readonly metrics: string;
}

export type Timings = Readonly<Record<string, number>>;
export type Ending = { readonly timings: Timings; readonly warnings: readonly string[] } & (
  | { readonly outputs: Outputs }
  | { readonly errorCode: number; readonly error: string }
);

export const LIFETIME_MILLISECONDS = 7 * 86_400_000;
const VERSION = 1;
const TABLES = `
  CREATE TABLE tasks (
    id TEXT PRIMARY KEY, qpu TEXT NOT NULL, tag TEXT NOT NULL, status TEXT NOT NULL, created INTEGER NOT NULL,
    turn INTEGER UNIQUE, digest TEXT, starts INTEGER NOT NULL DEFAULT 0, timings TEXT NOT NULL DEFAULT '{}',
    warnings TEXT NOT NULL DEFAULT '[]', errorCode INTEGER, error TEXT
  );
  CREATE INDEX queue ON tasks (status, turn);
  CREATE INDEX live ON tasks (created) WHERE status != 'EXPIRED';
  CREATE TABLE inputs (
    id TEXT PRIMARY KEY, seed TEXT NOT NULL, settings TEXT NOT NULL, config TEXT NOT NULL, program TEXT NOT NULL
  );
  CREATE TABLE outputs (id TEXT PRIMARY KEY, metrics TEXT NOT NULL, results TEXT NOT NULL)`;
const ACTIVE = "status IN ('SUBMITTED', 'RUNNING')";
const OLD = "status != 'EXPIRED' AND created <= ?";

/** Every change of state names the states that it may start from, so a task ends once. */
export class TaskStore {
  readonly #database: Database;

  /** Whatever was running when the last owner died goes back to its place in the queue. */
  constructor(folder: string) {
    this.#database = new Database(join(folder, "tasks.sqlite"), { version: VERSION, tables: TABLES });
    this.#database.write("UPDATE tasks SET status = 'SUBMITTED' WHERE status = 'RUNNING'");
  }

  durable(): Promise<void> {
    return this.#database.durable();
  }

  close(): void {
    this.#database.close();
  }

  find(id: string): TaskRow | undefined {
    return this.#database.all<TaskRow>("SELECT * FROM tasks WHERE id = ?", id)[0];
  }

  inputs(id: string): Inputs | undefined {
    return this.#database.all<Inputs>("SELECT * FROM inputs WHERE id = ?", id)[0];
  }

  configuration(id: string): Pick<Inputs, "config" | "settings"> | undefined {
    return this.#database.all<Inputs>("SELECT config, settings FROM inputs WHERE id = ?", id)[0];
  }

  /** JSON, which is `null` unless the task has completed. */
  output(id: string, part: keyof Outputs): string {
    return this.#database.all<Outputs>(`SELECT ${part} FROM outputs WHERE id = ?`, id)[0]?.[part] ?? "null";
  }

  /** The newest `most`, oldest first. */
  list(qpu: string, from: number, to: number, most: number): Pick<TaskRow, "id" | "tag" | "status" | "created">[] {
    const sql = `SELECT id, tag, status, created FROM tasks
      WHERE status != 'EXPIRED' AND created BETWEEN ? AND ? AND qpu = ? ORDER BY created DESC, rowid DESC LIMIT ?`;
    return this.#database.all<TaskRow>(sql, from, to, qpu, most).reverse();
  }

  /** The first ids in the queue. */
  waiting(most: number): string[] {
    const sql = "SELECT id FROM tasks WHERE status = 'SUBMITTED' ORDER BY turn LIMIT ?";
    return this.#database.all<TaskRow>(sql, most).map(({ id }) => id);
  }

  count(status: Status): number {
    return this.#database.all<{ n: number }>("SELECT count(*) AS n FROM tasks WHERE status = ?", status)[0].n;
  }

  reserve(id: string, qpu: string, tag: string, now: number): void {
    const sql = "INSERT OR IGNORE INTO tasks (id, qpu, tag, status, created) VALUES (?, ?, ?, 'CREATED', ?)";
    this.#database.write(sql, id, qpu, tag, now);
  }

  /** Queues a reserved task. An empty tag keeps that of the reservation. */
  submit(
    id: string,
    task: Omit<Inputs, "seed"> & Pick<Ending, "timings" | "warnings"> & { tag: string; digest: string },
  ): void {
    const sql = `UPDATE tasks SET status = 'SUBMITTED', turn = (SELECT coalesce(max(turn), 0) + 1 FROM tasks),
      tag = coalesce(nullif(?, ''), tag), digest = ?, timings = ?, warnings = ? WHERE id = ? AND status = 'CREATED'`;
    const { tag, digest, timings, warnings, settings, config, program } = task;
    if (!this.#database.write(sql, tag, digest, JSON.stringify(timings), JSON.stringify(warnings), id)) return;
    this.#database.write("INSERT INTO inputs VALUES (?, ?, ?, ?, ?)", id, randomUUID(), settings, config, program);
  }

  /** False if the task has ended meanwhile. */
  start(id: string, timings: Timings): boolean {
    const sql = `UPDATE tasks SET status = 'RUNNING', starts = starts + 1, timings = ? WHERE id = ? AND ${ACTIVE}`;
    return this.#database.write(sql, JSON.stringify(timings), id) > 0;
  }

  /** With `blameless`, the start that is given up does not count against the task. */
  putBack(id: string, { blameless = false } = {}): void {
    const sql = "UPDATE tasks SET status = 'SUBMITTED', starts = starts - ? WHERE id = ? AND status = 'RUNNING'";
    this.#database.write(sql, Number(blameless), id);
  }

  end(id: string, ending: Ending): boolean {
    const sql = `UPDATE tasks SET status = ?, errorCode = ?, error = ?, timings = ?, warnings = ? WHERE id = ? AND ${ACTIVE}`;
    const outcome = "outputs" in ending ? ["COMPLETED", null, null] : ["FAILED", ending.errorCode, ending.error];
    const notes = [ending.timings, [...new Set(ending.warnings)]].map((value) => JSON.stringify(value));
    if (!this.#database.write(sql, ...outcome, ...notes, id)) return false;
    if ("outputs" in ending) {
      this.#database.write("INSERT INTO outputs VALUES (?, ?, ?)", id, ending.outputs.metrics, ending.outputs.results);
    }
    return true;
  }

  cancel(id: string): void {
    this.#database.write(
      `UPDATE tasks SET status = 'CANCELLED' WHERE id = ? AND (${ACTIVE} OR status = 'CREATED')`,
      id,
    );
  }

  /** Purges tasks that are older than their lifetime, all but their ids, and returns those. */
  expire(now: number): string[] {
    const before = now - LIFETIME_MILLISECONDS;
    const old = `SELECT id FROM tasks WHERE ${OLD}`;
    const ids = this.#database.all<TaskRow>(old, before).map(({ id }) => id);
    if (ids.length === 0) return ids;
    for (const table of ["inputs", "outputs"])
      this.#database.write(`DELETE FROM ${table} WHERE id IN (${old})`, before);
    const blank = "tag = '', digest = NULL, timings = '{}', warnings = '[]', errorCode = NULL, error = NULL";
    this.#database.write(`UPDATE tasks SET status = 'EXPIRED', ${blank} WHERE ${OLD}`, before);
    return ids;
  }
}
