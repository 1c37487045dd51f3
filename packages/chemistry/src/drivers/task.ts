import { type JobContext, MitTask } from "@mitflow/core";
import { chemistryJob } from "../jobs/job.ts";
import { type Molecule, moleculePort } from "../molecule/molecule.ts";
import { type BuildOptions, buildMolecule, planMolecule } from "./build-molecule.ts";
import { expectedMilliseconds } from "./builtin/driver.ts";

export const builtinMolecule = (options: BuildOptions, context: JobContext): Promise<Molecule> =>
  buildMolecule(options, context);

/** Without a driver, the built-in one runs on the executor. Any other is called from this thread. */
export function moleculeTask(options: BuildOptions): MitTask<Record<never, never>, { molecule: Molecule }> {
  const { request } = planMolecule(options);
  return new MitTask({
    name: "molecule",
    inputs: {},
    outputs: { molecule: moleculePort },
    async run(_, context) {
      if (options.driver) return { molecule: await buildMolecule(options, context) };
      const job = chemistryJob("builtinMolecule", builtinMolecule, options, await expectedMilliseconds(request));
      return { molecule: await context.execute(job) };
    },
  });
}
