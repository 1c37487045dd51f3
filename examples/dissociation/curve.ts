// The dissociation curve of H2, as an SVG file. Run it with: npx tsx examples/dissociation/curve.ts [FILE] [POINTS]
import { writeFileSync } from "node:fs";
import { type MitEx, mitEx, mitRes, NoiseModel, poolExecutor, readout, simulator, zne } from "mitflow";
import {
  amplitudeExcitations,
  buildMolecule,
  chemicallyAwareAnsatz,
  fci,
  hfEnergy,
  mp2,
  toQubits,
  vqeTask,
} from "mitflow/chemistry";
import { drawCurves, type Point } from "./plot.ts";

const [file = "dissociation.svg", count = "12"] = process.argv.slice(2);
if (!/^\d+$/.test(count) || Number(count) < 2) {
  console.error(`POINTS is "${count}"; give a whole number, at least 2`);
  process.exit(2);
}

/** In ångström, and closest together where the curve bends most. */
const lengths = (size: number): number[] => Array.from({ length: size }, (_, i) => 0.4 * 7 ** (i / (size - 1)));
const hydrogen = (length: number) => buildMolecule({ geometry: `H 0 0 0; H 0 0 ${length}`, basis: "sto-3g" });

const measured = lengths(Number(count));
const molecules = await Promise.all(measured.map(hydrogen));
const problems = molecules.map((molecule) => {
  const { excitations, initial } = amplitudeExcitations(molecule, mp2(molecule).amplitudes);
  return { circuit: chemicallyAwareAnsatz(excitations, molecule.reference), operator: toQubits(molecule), initial };
});

const noise = NoiseModel.parse(`
validate: false
rules: [{ gate: cx, qubits: 2, channel: { type: depolarizing, p: 0.02 } }]
readout: [{ qubit: any, p0: 0.01, p1: 0.03 }]
`);
const device = mitRes(simulator({ noise }));
const executor = poolExecutor();

/** One task searches at every geometry at once, and then measures each minimum afresh. */
async function scan(method: string, graph: MitEx, seed: number): Promise<Point[]> {
  const task = vqeTask(graph, { shots: 10_000, finalShots: 50_000, maxIterations: 20 });
  const { results } = await task.run({ problems }, { seed, executor }).outputs;
  return results.map(({ value, stderr }, i) => ({ method, length: measured[i], energy: value, stderr }));
}

const [noisy, mitigated] = await Promise.all([
  scan("VQE, noisy", mitEx(device), 1),
  scan("VQE, readout + ZNE", zne(mitEx(readout(device)), { scales: [1, 3, 5], fit: "richardson" }), 2),
]);
await executor.close();

const classical: Point[] = [];
for (const length of lengths(5 * measured.length - 4)) {
  const molecule = await hydrogen(length);
  classical.push({ method: "Hartree-Fock", length, energy: hfEnergy(molecule) });
  classical.push({ method: "FCI", length, energy: fci(molecule).energy });
}

console.log("Å      HF        FCI       noisy VQE          mitigated VQE");
for (const [i, molecule] of molecules.entries()) {
  const exact = [hfEnergy(molecule), fci(molecule).energy].map((energy) => energy.toFixed(5));
  const sampled = [noisy[i], mitigated[i]].map(({ energy, stderr }) => `${energy.toFixed(4)} ± ${stderr?.toFixed(4)} `);
  console.log([measured[i].toFixed(3), ...exact, ...sampled].join("  ").trimEnd());
}
writeFileSync(file, await drawCurves("H₂ in STO-3G", [...classical, ...noisy, ...mitigated], "FCI"));
console.log(`wrote ${file}`);
