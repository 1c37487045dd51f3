import { compileCircuit } from "@mitflow/backends";
import { basicPorts, MitTask } from "@mitflow/core";
import { compileKeys, readDevice } from "../backends.ts";
import { taskKind } from "../task-kind.ts";

export const compileKind = taskKind(["circuit"], compileKeys, ({ level, layout }, node, { file }) => {
  const device = readDevice(node.child("device"), file);
  return new MitTask({
    name: "compile",
    inputs: { circuit: basicPorts.circuit },
    outputs: { circuit: basicPorts.circuit },
    run: ({ circuit }) => ({ circuit: compileCircuit(circuit, device, { level, layout }).circuit }),
  });
});
