import {
  CORRECTIONS,
  CUBE_KINDS,
  ccsdKeys,
  ccsdTask,
  correctionTask,
  cubeTask,
  MAPPINGS,
  pdmsTask,
} from "@mitflow/chemistry";
import { type DataNode, schema } from "@mitflow/core";
import { resolvePath, taskKind } from "../../task-kind.ts";

const refuse = (node: DataNode, key: string, reason: string) =>
  node.child(key).error(`"${key}" ${reason}`, node.child(key).keyPlace);
const bohrs = () => schema.numberThat("bohrs above 0", (x) => Number.isFinite(x) && x > 0).optional();

export const ccsd = taskKind(["molecule"], ccsdKeys, ccsdTask);

export const pdms = taskKind(
  ["molecule", "circuit"],
  () => ({ mapping: schema.choice(MAPPINGS).optional() }),
  ({ mapping }, node) => {
    if (node.has("circuit")) return pdmsTask({ mapping });
    if (mapping) throw refuse(node, "mapping", 'does nothing alone; add "circuit"');
    return pdmsTask();
  },
);

export const correction = taskKind(
  ["molecule", "rdms"],
  () => ({ method: schema.choice(CORRECTIONS) }),
  ({ method }, node) => correctionTask(method, node.has("rdms")),
);

export const cube = taskKind(
  ["molecule", "density"],
  () => ({
    type: schema.choice(CUBE_KINDS).default("orbitals"),
    file: schema.text(),
    orbitals: schema.listOf(schema.wholeNumber(0)).optional(),
    resolution: bohrs(),
    margin: bohrs(),
  }),
  ({ file, ...options }, node, scope) => {
    const stray = options.type === "orbitals" ? "density" : "orbitals";
    if (node.has(stray))
      throw refuse(node, stray, `does not apply to the type ${options.type}; remove it, or change "type"`);
    if (!/\.cube?$/i.test(file))
      throw node.child("file").error('this is not the name of a cube file; end it in ".cube"');
    return cubeTask({ ...options, file: resolvePath(file, scope) }, node.has("density"));
  },
);
