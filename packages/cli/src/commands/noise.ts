import { atPlace, InputError, NoiseModel, readQasm } from "@mitflow/core";
import { formatOverview, formatRules } from "../output/noise-tables.ts";
import { printable } from "../output/table.ts";

export const NOISE_FORMATS = ["mitflow", "qermit", "fermioniq"] as const;

export interface NoiseFlags {
  readonly circuit?: string;
  readonly trace?: boolean;
  readonly json?: boolean;
  readonly format?: (typeof NOISE_FORMATS)[number];
}

const asJson = (value: unknown): string => JSON.stringify(value, null, 2);

function convert(model: NoiseModel, format: NoiseFlags["format"], qubits: number | undefined): string {
  if (format === "qermit") return asJson(NoiseModel.toQermit(model));
  if (format === "fermioniq") return asJson(NoiseModel.toFermioniq(model, { qubits }));
  return NoiseModel.format(model).trimEnd();
}

export async function noiseCommand(file: string, flags: NoiseFlags): Promise<string> {
  if (flags.trace && !flags.circuit) throw new InputError("--trace follows a circuit's gates; add --circuit FILE");
  if (flags.circuit !== undefined && flags.format && flags.format !== "fermioniq") {
    throw new InputError(`the ${flags.format} format does not depend on a circuit; remove --circuit`);
  }
  const model = NoiseModel.read(file);
  const circuit = flags.circuit === undefined ? undefined : readQasm(flags.circuit);
  if (flags.format) {
    return atPlace(undefined, () => convert(model, flags.format, model.qubits ?? circuit?.qubits), `${file}: `);
  }
  if (!circuit) return flags.json ? asJson({ version: 1, ...model }) : printable(formatRules(model));
  const overview = atPlace(undefined, () => NoiseModel.overview(model, circuit), `${flags.circuit}: `);
  for (const warning of overview.warnings) process.stderr.write(`${printable(`${file}: warning: ${warning}`)}\n`);
  return flags.json ? asJson({ version: 1, ...overview }) : printable(formatOverview(overview, model, flags));
}
