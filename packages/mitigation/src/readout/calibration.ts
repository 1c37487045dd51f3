import { createHash, randomUUID } from "node:crypto";
import { existsSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import {
  type Confusion,
  type Cost,
  DataNode,
  distributionFromResult,
  InputError,
  isShots,
  LIMITS,
  measureConfusion,
  messageOf,
  NO_COST,
  plural,
  port,
  readData,
  SHOTS_RULE,
  type Shots,
  schema,
  totalCost,
} from "@mitflow/core";
import { checkGroups } from "./groups.ts";

/** Qubits that are misread together, and independently of all others. The first is the most significant. */
export interface CalibratedGroup {
  readonly qubits: readonly number[];
  /** For each prepared state. */
  readonly shots: readonly Shots[];
  readonly confusion: Confusion;
}

/** A device's measured readout errors. */
export interface ReadoutCalibration {
  readonly groups: readonly CalibratedGroup[];
}

export interface CalibrationPort {
  readonly calibration: ReadoutCalibration;
}

export function isCalibration(value: unknown): value is ReadoutCalibration {
  const { groups } = (value ?? {}) as Partial<ReadoutCalibration>;
  return Array.isArray(groups) && groups.every((group) => group?.confusion?.matrix instanceof Float64Array);
}

export const calibrationPort = port<ReadoutCalibration>("calibration", isCalibration);

/** A column may have been rounded by this much. */
const SUM_TOLERANCE = 1e-4;

export interface SavedGroup {
  readonly qubits: readonly number[];
  readonly matrix: readonly (readonly number[])[];
  readonly shots: readonly Shots[];
}

/** What a file holds. The cost is only a record. */
export function savedForm(calibration: ReadoutCalibration): Cost & { version: 1; groups: SavedGroup[] } {
  if (!isCalibration(calibration)) {
    throw new InputError("this is not a calibration; get one from calibrateReadout or ReadoutCalibration.read");
  }
  const { groups } = calibration;
  return {
    version: 1,
    ...totalCost(Object.assign({}, ...groups.map(({ confusion }) => confusion.origins))),
    groups: groups.map(({ qubits, shots, confusion: { size, matrix } }) => ({
      qubits,
      matrix: Array.from({ length: size }, (_, read) => [...matrix.subarray(read * size, (read + 1) * size)]),
      shots,
    })),
  };
}

/** Each column counts as a run of its own, which has the error of its shots and costs nothing. */
function readGroup(node: DataNode, { qubits, matrix, shots }: SavedGroup): CalibratedGroup {
  const size = 2 ** qubits.length;
  const subject = `a group of ${plural(qubits.length, "qubit")}`;
  if (matrix.length !== size || matrix.some((row) => row.length !== size)) {
    throw node.child("matrix").error(`the matrix does not fit ${subject}; give ${size} rows of ${size} numbers`);
  }
  if (shots.length !== size) {
    throw node.child("shots").error(`${subject} has ${size} prepared states; list the shots of each`);
  }
  // Equal groups are one measurement, however often they are read, so their errors move together.
  const name = createHash("sha256")
    .update(JSON.stringify([qubits, matrix, shots]))
    .digest("base64url")
    .slice(0, 16);
  const runs = shots.map((count, prepared) => {
    const sum = matrix.reduce((total, row) => total + row[prepared], 0);
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      const remedy = "give a row for each reading, and a column for each prepared state";
      throw node.child("matrix").error(`column ${prepared} adds up to ${Number(sum.toPrecision(6))}, not 1; ${remedy}`);
    }
    const scale = count === "exact" ? 1 : count;
    const weights = Object.fromEntries(
      matrix.flatMap((row, read) =>
        row[prepared] ? [[read.toString(2).padStart(qubits.length, "0"), scale * row[prepared]]] : [],
      ),
    );
    const id = `saved/${name}/${prepared}`;
    const result = distributionFromResult(count === "exact" ? { probabilities: weights } : { counts: weights }, id);
    return { prepared, share: 1, result: { ...result, origins: { [id]: { ...result.origins[id], ...NO_COST } } } };
  });
  return { qubits, shots, confusion: measureConfusion(runs, [...qubits.keys()]) };
}

export function calibrationFrom(root: DataNode): ReadoutCalibration {
  root.child("version").parse(schema.versionOne());
  const chance = schema.numberThat("a number from 0 to 1", (p) => p >= 0 && p <= 1 + SUM_TOLERANCE);
  const group = schema.mapping({
    qubits: schema.listOf(
      schema.numberThat("a qubit's number", (q) => Number.isInteger(q) && q >= 0 && q < LIMITS.width),
    ),
    matrix: schema.listOf(schema.listOf(chance)),
    shots: schema.listOf(schema.valueThat<Shots>(SHOTS_RULE, isShots)),
  });
  const cost = schema.wholeNumber(0).optional();
  const { groups } = root.parse(
    schema.mapping({ version: schema.anything(), shots: cost, circuits: cost, groups: schema.listOf(group) }),
  );
  const list = root.child("groups");
  list.guard(() => checkGroups(groups.map(({ qubits }) => qubits)));
  return { groups: groups.map((each, i) => readGroup(list.child(i), each)) };
}

/** The calibration as it would be after saving and reading it: with its own error, and already paid for. */
export const asSaved = (calibration: ReadoutCalibration): ReadoutCalibration =>
  calibrationFrom(new DataNode(savedForm(calibration)));

/** Refuses a path that cannot be written, or that holds something other than a calibration. */
export function checkSavePath(file: string): void {
  if (typeof file !== "string" || !file)
    throw new InputError('"save" must be the path of a file, such as "readout.json"');
  if (!existsSync(dirname(file))) throw new InputError(`cannot write ${file}: there is no such folder; make it first`);
  if (!existsSync(file) || (statSync(file).isFile() && statSync(file).size === 0)) return;
  try {
    if (Array.isArray(readData(file).child("groups").value)) return;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw new InputError(`${file} is not a calibration, and would be overwritten; choose another name, or remove it`);
}

export function formatCalibration(calibration: ReadoutCalibration): string {
  const { groups, ...head } = savedForm(calibration);
  const lines = groups.map((group) => `  ${JSON.stringify(group)}`);
  return `${JSON.stringify(head).slice(0, -1)},"groups":[\n${lines.join(",\n")}\n]}\n`;
}

/** A reader never sees half a file. */
export function writeCalibration(calibration: ReadoutCalibration, file: string): void {
  const text = formatCalibration(calibration);
  const draft = `${file}.${randomUUID()}.tmp`;
  try {
    writeFileSync(draft, text);
    renameSync(draft, file);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
    throw new InputError(`cannot write ${file} (${cause}); name a file in a folder that you can write to`);
  }
}
