import fc from "fast-check";
import { expect, test } from "vitest";
import { readAddress } from "./address.ts";

test("a URL gives the host, the database and the login", () => {
  expect(readAddress("rediss://me:a%2Fb@[::1]:7000/3", "other")).toEqual({
    ...{ host: "::1", port: 7000, db: 3, tls: true, username: "me", password: "a/b" },
    label: "rediss://[::1]:7000/3",
  });
  expect(readAddress("redis://box/", "other")).toMatchObject({ port: 6379, db: 0, password: "other" });
});

test.each(["", "box:6379", "http://box", "redis://", "redis://box/one", "redis://box?password=x", "redis://:%@box"])(
  "%j is refused",
  (url) => {
    expect(() => readAddress(url)).toThrow(/URL is not valid/);
  },
);

test("no password shows in a label or a refusal, however badly it is escaped", () => {
  const junk = fc.string({ unit: fc.constantFrom(..."/:?#@%[] 1"), maxLength: 3 });
  const shown = (url: string): string => {
    try {
      return readAddress(url).label;
    } catch (error) {
      return error.message;
    }
  };
  fc.assert(
    fc.property(junk, junk, junk, (a, b, c) => !shown(`redis://me:${a}sesame${b}sesame${c}@box`).includes("sesame")),
    { seed: 1, numRuns: 1000 },
  );
});
