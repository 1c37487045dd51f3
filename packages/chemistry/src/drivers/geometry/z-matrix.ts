import { InputError } from "@mitflow/core";
import { type Field, quote } from "../fields.ts";
import type { Vector } from "../mean-field.ts";
import { AXES, add, cross, length, reject, scale, subtract, unit } from "./vectors.ts";

const FORMS = [
  "the element alone",
  "element, atom, distance",
  "element, atom, distance, atom, angle",
  "element, atom, distance, atom, angle, atom, dihedral",
];

const TINY = 1e-8;

/** The earlier row that a field names, by its number from 1 or by its label. */
function rowNamed(field: Field, labels: readonly string[]): number {
  const wanted = field.text.toLowerCase();
  const row = /^\d+$/.test(wanted) ? Number(wanted) - 1 : labels.indexOf(wanted);
  if (labels[row] === wanted && !/^\d+$/.test(wanted) && labels.lastIndexOf(wanted) !== row) {
    throw new InputError(`several atoms are labelled ${quote(field)}; refer to one by its number`, field.place);
  }
  if (row >= 0 && row < labels.length) return row;
  const remedy = `give its label, or its number from 1 to ${labels.length}`;
  throw new InputError(`${quote(field)} is not an earlier atom of the Z-matrix; ${remedy}`, field.place);
}

/** The cosine and sine of an angle in degrees, exact at right angles. */
function turn(degrees: number): number[] {
  const radians = (degrees * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians)].map((value) => (degrees % 90 ? value : Math.round(value)));
}

function place(fields: readonly Field[], [a, b, c]: readonly Vector[], [bond, angle, dihedral = 0]: number[]): Vector {
  if (!(bond > 0)) throw new InputError(`the distance is ${bond}; give a positive one`, fields[2].place);
  if (!b) return add(a, AXES[2], bond);
  if (angle < 0 || angle > 180) {
    throw new InputError(`the angle is ${angle}; give degrees from 0 to 180`, fields[4].place);
  }
  if (length(subtract(b, a)) < TINY) {
    throw new InputError("the two atoms that define this angle are coincident; choose others", fields[3].place);
  }
  const axis = unit(subtract(b, a));
  const [along, across] = turn(angle);
  const foot = add(a, axis, bond * along);
  if (across === 0) return foot;
  const side = c ? reject(subtract(c, b), axis) : AXES[0];
  if (length(side) < TINY) {
    const remedy = "choose others, or add a dummy atom X off the line";
    throw new InputError(`the three atoms that define this dihedral are in a line; ${remedy}`, fields[5].place);
  }
  const [cos, sin] = turn(dihedral);
  return add(foot, add(scale(unit(side), cos), cross(unit(side), axis), sin), bond * across);
}

/** The first atom is at the origin, the second on +z, and the third in the xz plane with x ≥ 0. */
export function zMatrixPositions(rows: readonly (readonly Field[])[], evaluate: (field: Field) => number): Vector[] {
  const positions: Vector[] = [];
  const labels: string[] = [];
  for (const [i, row] of rows.entries()) {
    const links = Math.min(i, 3);
    // Gaussian ends a full row with 0, to say that its last number is a dihedral.
    const fields = row.length === 8 && row[7].text === "0" ? row.slice(0, 7) : row;
    if (fields.length !== 1 + 2 * links) {
      throw new InputError(
        `row ${i + 1} of the Z-matrix has ${fields.length} entries; write ${FORMS[links]}, or give every atom x, y and z`,
        fields[0].place,
      );
    }
    const others = [1, 3, 5].slice(0, links).map((at) => rowNamed(fields[at], labels));
    if (new Set(others).size < links) {
      throw new InputError("this row refers to one atom twice; name different atoms", fields[0].place);
    }
    const values = [2, 4, 6].slice(0, links).map((at) => evaluate(fields[at]));
    const anchors = others.map((other) => positions[other]);
    positions.push(i ? place(fields, anchors, values) : [0, 0, 0]);
    labels.push(fields[0].text.toLowerCase());
  }
  return positions;
}
