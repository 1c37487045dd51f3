const SLAB_BYTES = 2 ** 14;
const MOST_BYTES = 2 ** 11;

let slab = new ArrayBuffer(0);
let used = 0;

interface ArrayKind<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): T;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
}

/** A typed array of zeros. Small ones share a buffer, since making and collecting a buffer takes microseconds. */
export function zeros<T>(Kind: ArrayKind<T>, length: number): T {
  const bytes = 8 * Math.ceil((Kind.BYTES_PER_ELEMENT * length) / 8);
  if (bytes > MOST_BYTES) return new Kind(length);
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  used += bytes;
  return new Kind(slab, used - bytes, length);
}
