import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { type DataNode, parseData } from "./data-node.ts";

const nested = (depth: number): string => "[".repeat(depth) + "]".repeat(depth);
const chained = (links: number, body: (alias: string) => string): string =>
  `a0: &a0 { x: 1 }\n${Array.from({ length: links }, (_, i) => `a${i + 1}: &a${i + 1} ${body(`*a${i}`)}\n`).join("")}`;

test.each([
  ["nested JSON", nested(201), /^1:201: .*limit of 200 levels/],
  ["nested YAML", `#\n${nested(201)}`, /^2:201: .*limit of 200 levels/],
  ["brackets that never close", `a: ${"[".repeat(1e6)}`, /limit of 200 levels/],
  ["nested blocks", "- ".repeat(1e5), /limit of 200 levels/],
  ["nesting through aliases", chained(250, (alias) => `[${alias}]`), /limit of 200 levels/],
  ["doubling aliases", chained(60, (alias) => `[${alias}, ${alias}]`), /limit of 500,000 values/],
  ["doubling merges", chained(60, (alias) => `{ <<: [${alias}, ${alias}] }`), /limit of 500,000 values/],
  ["an alias of itself", "a: &a [*a]", /^1:8: .*holds itself/],
  ["an alias of nothing", "a: *b", /^1:4: .*no anchor/],
  ["long YAML", "a: 1\n#".padEnd(2 ** 23 + 1), /limit of 8 MiB for YAML/],
  ["long, broken JSON", `${"[1,".padEnd(2 ** 23)}\n1 2]`, /^2:3: this is not valid JSON/],
  ["a repeated JSON key", '[{"a": {"b": 1}, "b": 2,\n "\\u0061": 3}]', /^2:2: the key "a" is given twice/],
  ["a repeated YAML key", "a: 1\nb: { a: 1 }\na: 2", /^3:1: the key "a" is given twice/],
  ["two documents", "a: 1\n---\nb: 2", /^2:1: .*keep one document/],
  ["a Markdown fence", "```yaml\na: 1\n```", /^1:1: ``` has no meaning/],
  ["a comment of C's", '// note\n{\n"a": 1}', /^1:1: \/\/ has no meaning/],
  ["a Windows path in double quotes", 'a: "C:\\Users\\me"', /write a path with \//],
])("refuses %s", (_, text, message) => {
  expect(() => parseData(text)).toThrow(message);
});

test("reads up to the limit of nesting, and merges, Fortran's numbers and keys as written", () => {
  expect(parseData(`#\n${nested(200)}`).value).toEqual(parseData(nested(200)).value);
  const text = "a: &a { x: 1, y: 2 }\nb: { <<: *a, y: 3 }\nc: [*a, &a 4, *a]";
  expect(parseData(text).value).toEqual(parse(text, { merge: true }));
  expect(parseData("{ 01: 1.5D-3, 0x1: 1d+2, 1: 3d5 }").value).toEqual({ "01": 0.0015, "0x1": 100, 1: "3d5" });
});

test("JSON has the values and places that the YAML parser gives it", () => {
  const places = (node: DataNode, shift: number): unknown[] => [
    [node.place, node.keyPlace].map(({ line, column }) => [line - shift, column]),
    ...Object.keys(typeof node.value === "object" ? (node.value ?? {}) : {}).map((key) =>
      places(node.child(Array.isArray(node.value) ? Number(key) : key), shift),
    ),
  ];
  const property = fc.property(fc.array(fc.jsonValue({ maxDepth: 3 })), fc.nat(2), (value, indent) => {
    const text = JSON.stringify(value, null, indent);
    const [json, yaml] = [parseData(text), parseData(`#\n${text}`)];
    expect([json.value, places(json, 0)]).toEqual([yaml.value, places(yaml, 1)]);
    expect(parseData(stringify([json.value, json.value])).value).toEqual([json.value, json.value]);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
