import { buildMolecule, toQubits } from "mitflow/chemistry";
import { askPeer } from "../../tests/peers/ask-peer.ts";
import { check, formatSeconds, medianSeconds, secondsOf, type Workload } from "../measure.ts";

const ask = (job: object) => askPeer("chemistry", new URL("chemistry_driver.py", import.meta.url), job);

export const hartreeFock: Workload = async () => {
  const water = { geometry: "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692", basis: "cc-pvdz" };
  const peer = ask(water);
  const solve = async () => {
    const { meanField } = await buildMolecule(water);
    check(Math.abs(Number(meanField?.energy) - peer.energy) < 1e-7, "the energy differs from PySCF's");
  };
  const first = await secondsOf(solve);
  const [seconds] = await medianSeconds([solve], 9);
  return [
    {
      workload: "RHF of water in cc-pVDZ, ours with its integrals over orbitals, as a multiple of PySCF's time",
      measured: `${formatSeconds(seconds)} (${formatSeconds(first)} the first time); PySCF ${formatSeconds(peer.seconds)}`,
      ratio: seconds / peer.seconds,
      target: { atMost: 5 },
    },
  ];
};

export const geometryToQubits: Workload = async () => {
  const lih = { geometry: "Li 0 0 0; H 0 0 1.75", basis: "sto-3g" };
  const peer = ask({ ...lih, mapping: true });
  const map = async () => toQubits(await buildMolecule(lih));
  const { terms } = await map();
  // The other terms depend on the orbitals' signs. PySCF's default tolerance leaves its orbitals good to about 1e-5.
  const agree = Object.entries<number>(peer.diagonal).every(
    ([key, value]) => Math.abs(Number(terms[key]) - value) < 1e-5,
  );
  check(agree, "a term differs from OpenFermion's");
  const [seconds] = await medianSeconds([map], 9);
  return [
    {
      workload: "LiH in STO-3G, from its geometry to its qubit Hamiltonian",
      measured: `${formatSeconds(seconds)}; PySCF with OpenFermion ${formatSeconds(peer.seconds)}`,
      ratio: peer.seconds / seconds,
      target: { atLeast: 1 },
    },
  ];
};
