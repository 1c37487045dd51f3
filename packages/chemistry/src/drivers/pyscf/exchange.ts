/*
 * A message is the length of a JSON header in four bytes, the header, and the doubles of each array in turn. The
 * header is {sizes, body}, and in its body {"$array": i} stands for array i. python/exchange.py is the other end.
 */

export function encode(message: unknown): Uint8Array[] {
  const arrays: Float64Array[] = [];
  const body = JSON.stringify(message, (_, value) =>
    value instanceof Float64Array ? { $array: arrays.push(value) - 1 } : value,
  );
  const header = Buffer.from(`{"sizes":[${arrays.map((array) => array.length)}],"body":${body}}`);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(header.length);
  return [length, header, ...arrays.map(bytesOf)];
}

const bytesOf = (array: Float64Array): Uint8Array => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

/** Yields each place for the next bytes, so that large arrays are filled where they will stay. */
function* places(deliver: (message: unknown) => void): Generator<Uint8Array, never> {
  for (;;) {
    const length = Buffer.alloc(4);
    yield length;
    const header = Buffer.alloc(length.readUInt32LE());
    yield header;
    const { sizes, body } = JSON.parse(header.toString()) as { sizes: number[]; body: unknown };
    const arrays = sizes.map((size) => new Float64Array(size));
    yield* arrays.filter((array) => array.length > 0).map(bytesOf);
    deliver(restore(body, arrays));
  }
}

function restore(value: unknown, arrays: readonly Float64Array[]): unknown {
  if (Array.isArray(value)) return value.map((item) => restore(item, arrays));
  if (typeof value !== "object" || value === null) return value;
  if ("$array" in value) return arrays[value.$array as number];
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, restore(item, arrays)]));
}

/** Takes a stream's chunks, however they are cut. */
export function decoder(deliver: (message: unknown) => void): (chunk: Uint8Array) => void {
  const next = places(deliver);
  let place = next.next().value;
  return (chunk) => {
    for (let at = 0; at < chunk.length; ) {
      const piece = chunk.subarray(at, at + place.length);
      place.set(piece);
      at += piece.length;
      place = piece.length < place.length ? place.subarray(piece.length) : next.next().value;
    }
  };
}
