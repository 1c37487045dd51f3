import { randomBytes, randomInt } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, realpathSync, rmSync, symlinkSync, unlinkSync } from "node:fs";
import { connect, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError, sha256 } from "@mitflow/core";

/*
 * Node has no file locks, and a file of process ids outlives its owner and is fooled by a reused id. A listening socket
 * dies with its process. So each claimant listens on a socket of its own in the folder, and only then looks for others
 * that answer: of any two, the later one finds the earlier.
 */

const CLAIM = /^owner-[0-9a-f]{12}\.sock$/;
const TRIES = 4;
/** Longer socket paths are cut short without an error. */
const LONGEST_FOLDER_BYTES = 75;

async function listen(path: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).listen(path);
  await once(server, "listening");
  return server.unref();
}

function answers(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on("error", ({ code }: NodeJS.ErrnoException) => resolve(code !== "ECONNREFUSED" && code !== "ENOENT"));
  });
}

async function claimBySocket(folder: string): Promise<(() => void) | undefined> {
  const tag = randomBytes(6).toString("hex");
  const own = `owner-${tag}.sock`;
  const fits = (path: string): boolean => Buffer.byteLength(path) <= LONGEST_FOLDER_BYTES;
  const short = [folder, join(tmpdir(), `mitflow-${tag}`)].find(fits) ?? `/tmp/mitflow-${tag}`;
  if (short !== folder) symlinkSync(folder, short);
  try {
    const server = await listen(join(short, own));
    const release = (): void => {
      server.close();
      rmSync(join(folder, own), { force: true });
    };
    const others = readdirSync(folder).filter((name) => CLAIM.test(name) && name !== own);
    const alive = await Promise.all(others.map((name) => answers(join(short, name))));
    // An owner that has since left may have swept our socket away in the instant before it listened.
    if (alive.includes(true) || !existsSync(join(folder, own))) return void release();
    for (const name of others) rmSync(join(folder, name), { force: true });
    return release;
  } finally {
    if (short !== folder) unlinkSync(short);
  }
}

/** Windows has no sockets in folders, but lets only one process have a pipe of a given name. */
async function claimByPipe(folder: string): Promise<(() => void) | undefined> {
  try {
    const server = await listen(`\\\\.\\pipe\\mitflow-${sha256(folder.toLowerCase())}`);
    return () => void server.close();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") return undefined;
    throw error;
  }
}

/** Makes this process the folder's only user on this machine, until it dies or calls the function that it gets. */
export async function lockFolder(folder: string): Promise<() => void> {
  const claim = process.platform === "win32" ? claimByPipe : claimBySocket;
  for (let attempt = 1; ; attempt++) {
    const release = await claim(realpathSync(folder));
    if (release) return release;
    if (attempt === TRIES) throw new InputError(`another service is using ${folder}; stop it, or name another folder`);
    // Two that start together may both step back.
    await setTimeout(randomInt(5, 60));
  }
}
