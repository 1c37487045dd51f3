import { expect, test } from "vitest";
import { parseQasm } from "./index.ts";

const firstOf = (text: string): unknown => parseQasm(`qreg q[2]; ${text}`).operations[0];

test.each([
  ["rzz", "gate rzz(t) a, b { cx a, b; u1(t) b; cx a, b; } rzz(1) q[0], q[1];"],
  ["sxdg", "gate sxdg a { s a; h a; s a; } sxdg q[0];"],
  ["cx", "gate helper a { h a; } gate CX a, b { helper b; cz a, b; helper b; } CX q[0], q[1];"],
])("a definition that equals the table's %s gives way to it", (name, text) => {
  expect(firstOf(text)).toMatchObject({ kind: "standard", name });
});

test.each([
  ["rzz", "gate rzz(t) a, b { cx a, b; rz(2*t) b; cx a, b; } rzz(1) q[0], q[1];"],
  ["cx", "gate cx a, b { CX b, a; } cx q[0], q[1];"],
  ["crz", "gate crz(t) a, b { cp(t) a, b; } crz(1) q[0], q[1];"],
  ["rx", "gate rx(t) a { U(abs(t), -pi/2, pi/2) a; } rx(1) q[0];"],
  ["rz", "gate rz(t) a { p(sqrt(t)^2) a; } rz(1) q[0];"],
  ["t", "gate t a { p(0.785398) a; } t q[0];"],
  ["h", "gate h a, b { h a; h b; } h q[0], q[1];"],
  ["cH", "gate cH a, b { ch a, b; } cH q[0], q[1];"],
])("a definition of %s with a meaning of its own keeps it", (name, text) => {
  expect(firstOf(text)).toMatchObject({ kind: "defined", name });
});

test("letter case is not guessed at beside a gate of the file's own", () => {
  expect(firstOf("gate cH a, b { } ch q[0], q[1];")).toMatchObject({ kind: "standard", name: "ch" });
  expect(() => firstOf("gate cH a, b { } CH q[0], q[1];")).toThrow(/did you mean "cH"/);
});

test.each([
  ['{"pauli":"X"}', "(t)", "(1)"],
  ['{"adjoint":"rx"}', "(t)", "(1)"],
  ['{"adjoint":"missing"}', "", ""],
  ['{"matrix":[[0,1],[1,0]]}', "", ""],
  ['{"matrix":[[0,0],[0,0]]}', "", ""],
  ['{"matrix":[[1],2],"name":"a b","params":[1]}', "", ""],
  ["null", "", ""],
  ["not JSON", "", ""],
])("the marker %s does not overrule the body", (marker, params, angles) => {
  const text = `// mitflow: ${marker}\ngate g${params} a { z a; } g${angles} q[0];`;
  expect(firstOf(text)).toMatchObject({ kind: "defined", name: "g" });
});
