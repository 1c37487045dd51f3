import { type DataNode, InputError, readText } from "@mitflow/core";
import { resolvePath, type SpecScope } from "../../task-kind.ts";

/** One line that has a slash or ends in an extension. No geometry or name of a basis does. */
export const isPath = (text: string): boolean =>
  !/[\n;#]/.test(text) && /[/\\]|\.(?![ed][+-]?\d+$)[a-z]\w*$/i.test(text);

/** Reads the file that a key names, or else the key's own text. */
export function readKey<T>(
  node: DataNode,
  text: string,
  scope: SpecScope,
  parse: (text: string, options?: object) => T,
): T {
  return node.guard(() => {
    const file = resolvePath(text.trim(), scope);
    if (isPath(text.trim())) return parse(readText(file), { file });
    try {
      return parse(text);
    } catch (error) {
      if (!(error instanceof InputError && error.place)) throw error;
      const item = Array.isArray(node.value) && node.child(error.place.line - 1);
      throw item ? item.error(error.reason) : node.error(error.reason, node.placeWithin(error.place));
    }
  });
}
