import { existsSync, statSync } from "node:fs";
import { type DataNode, InputError, pathFrom, readText } from "@mitflow/core";
import type { SpecScope } from "../../task-kind.ts";

/** A file that exists, or one line that has a slash or ends in an extension, as no geometry or name of a basis does. */
export function isPath(text: string, scope: SpecScope): boolean {
  const file = pathFrom(scope.file, text);
  if (text.length > 2 && existsSync(file) && statSync(file).isFile()) return true;
  return !/[\n;#]|\s\/\//.test(text) && /[/\\]|\.(?![ed][+-]?\d+$)[a-z]\w*$/i.test(text);
}

/** Reads the file that a key names, or else the key's own text. */
export function readKey<T>(
  node: DataNode,
  text: string,
  scope: SpecScope,
  parse: (text: string, options?: object) => T,
): T {
  return node.guard(() => {
    const file = pathFrom(scope.file, text.trim());
    if (isPath(text.trim(), scope)) return parse(readText(file), { file });
    try {
      return parse(text);
    } catch (error) {
      if (!(error instanceof InputError && error.place)) throw error;
      const item = Array.isArray(node.value) && node.child(error.place.line - 1);
      throw item ? item.error(error.reason) : node.error(error.reason, node.placeWithin(error.place));
    }
  });
}
