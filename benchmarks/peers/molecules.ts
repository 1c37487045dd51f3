import { fci, parseFcidump, toQubits } from "mitflow/chemistry";
import { askPeer } from "../../tests/peers/ask-peer.ts";
import { check, formatSeconds, medianSeconds, type Workload } from "../measure.ts";

const ask = (job: object) => askPeer("chemistry", new URL("chemistry_solvers.py", import.meta.url), job);

export const mapping: Workload = async () => {
  const peer = ask({ atoms: 20, mapping: true });
  const molecule = parseFcidump(peer.fcidump);
  const { terms } = toQubits(molecule);
  // OpenFermion drops each contribution below 1e-8, and a term has several.
  const agree = (key: string): boolean => Math.abs(Number(terms[key] ?? 0) - (peer.terms[key] ?? 0)) < 1e-7;
  check([...Object.keys(terms), ...Object.keys(peer.terms)].every(agree), "a term differs from OpenFermion's");
  const mappings = ["jordan-wigner", "bravyi-kitaev", "parity"] as const;
  const times = await medianSeconds(
    mappings.map((name) => () => toQubits(molecule, { mapping: name })),
    3,
  );
  return mappings.map((name, i) => ({
    workload: `Mapping 20 orbitals to ${Object.keys(terms).length.toLocaleString("en-US")} terms, ${name}`,
    measured: `${formatSeconds(times[i])}; OpenFermion ${formatSeconds(peer.seconds)} (jordan_wigner of an InteractionOperator)`,
    ratio: peer.seconds / times[i],
    target: { atLeast: 10 },
  }));
};

export const fullCi: Workload = async () => {
  const peer = ask({ atoms: 10 });
  const molecule = parseFcidump(peer.fcidump);
  const solve = () => check(Math.abs(fci(molecule).energy - peer.energy) < 1e-8, "the energy differs from PySCF's");
  const [seconds] = await medianSeconds([solve], 1);
  return [
    {
      workload: "FCI of 10 electrons in 10 orbitals without symmetry, ours with its state and RDMs",
      measured: `${formatSeconds(seconds)}; PySCF ${formatSeconds(peer.seconds)}`,
      ratio: peer.seconds / seconds,
    },
  ];
};
