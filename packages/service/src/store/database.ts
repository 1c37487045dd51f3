import { closeSync, fsyncSync, openSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "@mitflow/core";
import sqlite from "node-sqlite3-wasm";

type Value = string | number | null;

/** "mitf", in the file's header. */
const APPLICATION_ID = 0x6d697466;

interface Transaction {
  readonly committed: Promise<void>;
  readonly end: (error?: unknown) => void;
}

/**
 * A SQLite file that one process owns. The writes of one turn of the event loop share a transaction, and so one sync
 * to disk. Reads see them at once, so whatever is told to a client must first wait for `durable`.
 */
export class Database {
  readonly #connection: sqlite.Database;
  readonly #statements = new Map<string, sqlite.Statement>();
  #transaction: Transaction | undefined;

  /** The caller must hold the folder's lock. */
  constructor(file: string, { version, tables }: { readonly version: number; readonly tables: string }) {
    // The binding locks by making this folder, which a killed process leaves behind.
    rmSync(`${file}.lock`, { recursive: true, force: true });
    let connection: sqlite.Database | undefined;
    try {
      connection = new sqlite.Database(file);
      this.#connection = connection;
      this.#setUp(file, version, tables);
    } catch (error) {
      connection?.close();
      if (error instanceof InputError) throw error;
      throw new InputError(`cannot use ${file}: ${messageOf(error)}; restore it, or name another data folder`);
    }
  }

  #setUp(file: string, version: number, tables: string): void {
    const connection = this.#connection;
    const first = (sql: string): unknown => Object.values(connection.get(sql) ?? {})[0];
    connection.exec("PRAGMA locking_mode = EXCLUSIVE");
    const isNew = first("SELECT count(*) FROM sqlite_master") === 0;
    if (!isNew && first("PRAGMA application_id") !== APPLICATION_ID) {
      throw new InputError(`${file} is not mitflow's database; name another data folder`);
    }
    const found = first("PRAGMA user_version");
    if (!isNew && found !== version) {
      throw new InputError(
        `${file} has format version ${found}, and this mitflow reads version ${version}; ` +
          "upgrade mitflow, or name another data folder",
      );
    }
    // The binding takes its own lock for a writer's, so it would never roll a journal back. It does recover a log.
    if (first("PRAGMA journal_mode = WAL") !== "wal") throw new Error("it cannot have a write-ahead log");
    connection.exec("PRAGMA synchronous = FULL; PRAGMA secure_delete = FAST; PRAGMA journal_size_limit = 16777216");
    const create = isNew ? `${tables}; PRAGMA application_id = ${APPLICATION_ID};` : "";
    connection.exec(`BEGIN; ${create} PRAGMA user_version = ${version}; COMMIT`);
    if (process.platform === "win32") return;
    // The log is a new file, whose name must reach the disk too.
    const folder = openSync(dirname(file), "r");
    fsyncSync(folder);
    closeSync(folder);
  }

  #use<T>(sql: string, action: (statement: sqlite.Statement) => T): T {
    const statement = this.#statements.get(sql) ?? this.#connection.prepare(sql);
    this.#statements.set(sql, statement);
    try {
      return action(statement);
    } catch (error) {
      // A statement that failed reports the same failure at its next use, and once more as it is finalized.
      this.#statements.delete(sql);
      try {
        statement.finalize();
      } catch {}
      throw error;
    }
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#use(sql, (statement) => statement.all(values) as Row[]);
  }

  /** Gives the number of rows changed. A failure undoes the whole transaction, and its `durable` rejects. */
  write(sql: string, ...values: Value[]): number {
    const transaction = this.#transaction ?? this.#begin();
    try {
      return this.#use(sql, (statement) => statement.run(values).changes);
    } catch (error) {
      transaction.end(error);
      throw error;
    }
  }

  /** Resolves once all that has been written is on disk. Call it in the same turn as the reads and writes it covers. */
  durable(): Promise<void> {
    return this.#transaction?.committed ?? Promise.resolve();
  }

  #begin(): Transaction {
    const connection = this.#connection;
    connection.exec("BEGIN");
    let end: Transaction["end"] = () => {};
    const committed = new Promise<void>((resolve, reject) => {
      const timer = setImmediate(() => end());
      end = (failure) => {
        clearImmediate(timer);
        this.#transaction = undefined;
        try {
          if (failure) throw failure;
          connection.exec("COMMIT");
          resolve();
        } catch (error) {
          reject(error);
          if (connection.inTransaction) connection.exec("ROLLBACK");
        }
      };
    });
    // Those who depend on it hear of a failure, and there may be none.
    committed.catch(() => {});
    this.#transaction = { committed, end };
    return this.#transaction;
  }

  close(): void {
    this.#transaction?.end();
    for (const statement of this.#statements.values()) statement.finalize();
    this.#connection.close();
  }
}
