import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { existsSync } from "node:fs";
import { InputError, readText, saveFile } from "@mitflow/core";

/** Its errors never repeat the token. */
export function checkToken(token: unknown, source = "the token"): string {
  if (typeof token === "string" && /^[!-~]{1,1024}$/.test(token)) return token;
  throw new InputError(`${source} must be 1 to 1,024 visible ASCII characters, without spaces; mend it or remove it`);
}

/** Reads the token that a file keeps, after making one if there is none. Only its owner may read the file. */
export function keptToken(file: string): string {
  if (!existsSync(file)) saveFile(file, `${randomBytes(32).toString("hex")}\n`, { mode: 0o600, flush: true });
  return checkToken(readText(file).trim(), `the token in ${file}`);
}

const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest();

/** Compares digests, so the time tells nothing of the token's length or of where a guess first differs. */
export function tokenTest(token: string): (offered: unknown) => boolean {
  const expected = digestOf(token);
  return (offered) => typeof offered === "string" && timingSafeEqual(digestOf(offered), expected);
}
