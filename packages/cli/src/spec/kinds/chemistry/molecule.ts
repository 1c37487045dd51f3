import { moleculePort, parseFcidump } from "@mitflow/chemistry";
import { readText, schema } from "@mitflow/core";
import { constantTask, eitherKey, resolvePath, type TaskKind, taskKind } from "../../task-kind.ts";
import { fromGeometry } from "./geometry.ts";

const fromFcidump = taskKind(
  [],
  () => ({ fcidump: schema.text(), reference: schema.listOf(schema.wholeNumber(0)).optional() }),
  ({ fcidump, reference }, node, scope) => {
    const file = resolvePath(fcidump, scope);
    const text = node.child("fcidump").guard(() => readText(file));
    // The file's own faults have their places in it, so any other is the reference's.
    const value = node.child("reference").guard(() => parseFcidump(text, { file, reference }));
    return constantTask("molecule", moleculePort, value);
  },
);

export const molecule: TaskKind = (node, scope) =>
  (eitherKey(node, "geometry", "fcidump") === "geometry" ? fromGeometry : fromFcidump)(node, scope);
