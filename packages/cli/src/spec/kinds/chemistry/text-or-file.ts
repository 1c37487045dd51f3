import { statSync } from "node:fs";
import { type DataNode, InputError, readText } from "@mitflow/core";
import { pathFrom, type SpecScope } from "../../task-kind.ts";

/** One line that has a slash or ends in an extension, as no geometry or name of a basis does, or a file's bare name. */
export function isPath(text: string, scope: SpecScope): boolean {
  if (/[\n;#]|\s\/\//.test(text)) return false;
  if (/[/\\]|\.(?![ed][+-]?\d+$)[a-z]\w*$/i.test(text)) return true;
  return /^[\w-]{3,100}$/.test(text) && statSync(pathFrom(text, scope), { throwIfNoEntry: false })?.isFile() === true;
}

/** Reads the file that a key names, or else the key's own text. */
export function readKey<T>(
  node: DataNode,
  text: string,
  scope: SpecScope,
  parse: (text: string, options?: object) => T,
): T {
  return node.guard(() => {
    const file = pathFrom(text.trim(), scope);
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
