import { Deserializer, Serializer } from "node:v8";

/** Structured cloning, as bytes. `v8.serialize` differs: it would make typed arrays into views of one message. */
export function cloneToBytes(value: unknown): Buffer {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(value);
  return serializer.releaseBuffer();
}

export function cloneFromBytes<T>(bytes: Uint8Array): T {
  const deserializer = new Deserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}
