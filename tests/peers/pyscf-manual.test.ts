import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseEcp } from "mitflow/chemistry";
import { describe, expect, test } from "vitest";
import { inFolder, mitflow, onSpec, outputsOf } from "../support/command.ts";
import { blocks, checkPrograms } from "../support/manual.ts";
import { build, LIH } from "./pyscf-direct.ts";

describe.concurrent("the manual's blocks that need PySCF", () => {
  test("the programs compile and run", () => checkPrograms(blocks("ts pyscf"), 1));

  test.each(blocks("yaml pyscf"))("$name runs", async ({ code }) => {
    expect(outputsOf(await onSpec(code))).not.toEqual({});
  });
});

test("a spec gives what the library does, with its files beside it", () => {
  const spec = `
tasks:
  wet:
    use: molecule
    geometry: Na 0 0 0; H 0 0 1.9
    basis: lanl2dz
    Driver: PySCF
    ECP: na.ecp
    checkpoint: Saved.chk
    pointCharges: { geometry: mm.xyz, charges: { o: -0.8 } }
  hf: { use: energy, molecule: $wet, method: hf }
  lih: { use: molecule, geometry: "${LIH}", basis: 6-31g, activeOrbitals: [1, 2] }
  start: { use: circuit, qasm: 'OPENQASM 2.0; include "qelib1.inc"; qreg q[4]; x q[0];' }
  matrices: { use: pdms, molecule: $lih, circuit: $start, mapping: parity }
  corrected: { use: energy-correction, molecule: $lih, method: nevpt2, rdms: $matrices }
  reference: { use: energy, molecule: $lih, method: hf }
  fci: { use: energy, molecule: $lih, method: fci }
  ccsd: { use: energy, molecule: $lih, method: ccsd }
  cluster: { use: ccsd, molecule: $lih }
  fromCluster: { use: energy-correction, molecule: $lih, method: ac0, rdms: $cluster.rdms }
  fromCasci: { use: energy-correction, molecule: $lih, method: ac0 }
  cubes: { use: cube, molecule: $lih, file: cubes/lih.cube, resolution: 1 }
`;
  const ecp = "Na nelec 10\nNa ul\n1 175.5 -10\nNa S\n2 1.2 9.5\n";
  const files = { "in/spec.yaml": spec, "in/na.ecp": ecp, "in/mm.xyz": "1\n\nO 0 3 0\n" };
  return inFolder(files, async (folder) => {
    const outputs = outputsOf(await mitflow(["run", "in/spec.yaml", "--json"], folder));
    const options = { ecp: parseEcp(ecp), pointCharges: [{ charge: -0.8, position: [0, 3, 0] }] };
    expect(outputs.hf.value).toBeCloseTo((await build("Na 0 0 0; H 0 0 1.9", "lanl2dz", options)).meanField.energy, 9);
    expect(outputs.corrected.value - outputs.corrected.correction).toBeCloseTo(outputs.reference.value, 9);
    expect(outputs.ccsd.value).toBeCloseTo(outputs.fci.value, 8);
    expect(outputs.fromCluster.value).toBeCloseTo(outputs.fromCasci.value, 6);
    expect(outputs.cubes.files).toEqual(["in/cubes/lih-0.cube", "in/cubes/lih-1.cube"]);
    expect(readFileSync(join(folder, "in/cubes/lih-1.cube"), "utf8")).toMatch(/^Orbital 1\n/);
    expect(readFileSync(join(folder, "in/Saved.chk"), "latin1")).toMatch(/^.HDF/);
  });
});
