import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

/* A benchmark uses this file too, so it is type-checked. */

export const EMULATOR = "qpu:mitflow:emulator";
export const TOKEN = "a-token-for-tests-5f2c";
const COMMAND = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** The built command, as a process of its own. */
export async function serve(data: string, flags: string[] = [], env: object = { MITFLOW_TOKEN: TOKEN }) {
  const child = spawn(process.execPath, [COMMAND, "serve", "--data", data, "--port", "0", ...flags], {
    env: { ...process.env, MITFLOW_TOKEN: undefined, ...env },
    timeout: 280_000,
    killSignal: "SIGKILL",
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const closed = once(child, "close");
  await Promise.race([once(child.stdout, "data"), closed]);
  const url = /Listening on (\S+)/.exec(output)?.[1];
  if (!url) throw new Error(`exit status ${(await closed)[0]}: ${output}`);
  const stop = async (signal: NodeJS.Signals = "SIGKILL"): Promise<number | null> => {
    child.kill(signal);
    return (await closed)[0];
  };
  return { url, stop, output: () => output };
}

export type Call = <Reply>(path: string, body?: unknown) => Promise<Reply>;
export type Info = { status: string; results: Record<string, number> | null };

/** The server answered, and not with 200. */
export class Refused extends Error {}

/** Calls the emulator's routes. `fetch` would take more of the machine than the server does. */
export function callerOf(url: string): Call {
  const agent = new Agent({ keepAlive: true });
  const headers = { "Authentication-Token": TOKEN, "Content-Type": "application/json" };
  return async <Reply>(path: string, body?: unknown) => {
    const sent = request(`${url}/qpus/${EMULATOR}/${path}`, { method: body ? "POST" : "GET", headers, agent });
    // Once the reply has begun, a broken connection shows in reading it.
    sent.on("error", () => {});
    const [response] = await once(sent.end(JSON.stringify(body)), "response");
    const reply = await json(response);
    if (response.statusCode !== 200) throw new Refused(`${path}: ${response.statusCode} ${JSON.stringify(reply)}`);
    return reply as Reply;
  };
}
