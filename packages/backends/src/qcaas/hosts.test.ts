import { expect, test } from "vitest";
import { hostGuard } from "./hosts.ts";

// The guard only compares addresses. Nothing here is contacted.
const guard = hostGuard(new URL("https://portal.example/api"), ["*.qpus.example", "Lab.example:8443"]);

test.each([
  "https://portal.example/other",
  "https://PORTAL.example:443",
  "https://uk.qpus.example/d865",
  "https://a.b.qpus.example",
  "https://lab.example:8443",
])("%s may have the token", (url) => {
  expect(() => guard(new URL(url))).not.toThrow();
});

test.each([
  "http://portal.example",
  "https://portal.example:444",
  "https://uk.portal.example",
  "https://portal.example.other.example",
  "https://portal.example@other.example",
  "https://me@portal.example",
  "https://qpus.example",
  "https://notqpus.example",
  "http://uk.qpus.example",
  "https://lab.example",
  "blob:https://portal.example/1",
])("%s may not", (url) => {
  expect(() => guard(new URL(url))).toThrow(/pointed to/);
});

test.each(["", "*", "*.example", "a.*.example", "lab.example/path", "me@lab.example", "ftp://lab.example"])(
  "the pattern %j is refused",
  (pattern) => {
    expect(() => hostGuard(new URL("https://portal.example"), [pattern])).toThrow(/cannot allow the host/);
  },
);
