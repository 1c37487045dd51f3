import { readFileSync } from "node:fs";
import { type Job, sha256, userModule } from "@mitflow/core";
import { pathOf } from "../pool/allowed-modules.ts";

/** A user's module that a job loads, and the digest of the sender's copy if it has one. */
export interface UserModule {
  readonly module: string;
  readonly digest: string | undefined;
}

export function moduleDigest(module: string): string | undefined {
  const path = pathOf(module);
  try {
    return path && sha256(readFileSync(path));
  } catch {
    return undefined;
  }
}

/** The job's own module, or for one of ours the pass that it will load. */
export function userModuleOf(job: Pick<Job, "module" | "loads">): UserModule | undefined {
  const module = userModule(job);
  return module === undefined ? undefined : { module, digest: moduleDigest(module) };
}
