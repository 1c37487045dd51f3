import {
  type Driver,
  findElement,
  type PyscfOptions,
  parseEcp,
  parseGeometry,
  pyscfDriver,
  pyscfKeys,
} from "@mitflow/chemistry";
import { type DataNode, schema } from "@mitflow/core";
import { resolvePath, type SpecScope } from "../../task-kind.ts";
import { isPath, readKey } from "./text-or-file.ts";

/** For the `molecule` task's own schema, which leaves their values to `driverOf`. */
export const driverKeys = () => Object.fromEntries(Object.keys(pyscfKeys()).map((key) => [key, schema.anything()]));

function ecpOf(node: DataNode, scope: SpecScope): unknown {
  const { value } = node;
  const isName = typeof value !== "string" || !(isPath(value.trim(), scope) || value.trim().includes("\n"));
  return isName ? value : readKey(node, value, scope, parseEcp);
}

/** A geometry, with a charge for each of its elements. */
function regionOf(node: DataNode, scope: SpecScope): PyscfOptions["pointCharges"] {
  const { geometry, charges } = node.parse(
    schema.mapping({ geometry: schema.text(), charges: schema.recordOf(schema.finiteNumber()) }),
  );
  const byElement = new Map(Object.entries(charges).map(([name, charge]) => [findElement(name), charge]));
  return readKey(node.child("geometry"), geometry, scope, parseGeometry).map(({ element, position }) => {
    const charge = byElement.get(element);
    if (charge !== undefined) return { charge, position };
    throw node.child("charges").error(`there is no charge for ${element}; add one`);
  });
}

const givenKeys = (task: DataNode) => Object.entries(pyscfKeys()).filter(([key]) => task.has(key));

/** The driver that a `molecule` task asks for, unless it is the built-in one. */
export function driverOf(name: string | undefined, task: DataNode, scope: SpecScope): Driver | undefined {
  const given = givenKeys(task);
  if (name !== "pyscf") {
    if (given.length === 0) return undefined;
    const [[key]] = given;
    throw task.child(key).error(`"${key}" needs PySCF; switch to it with driver: pyscf`, task.child(key).keyPlace);
  }
  return pyscfDriver(pyscfOptionsOf(task, scope));
}

/** Those of PySCF's options that a task has, with their files read. */
export function pyscfOptionsOf(task: DataNode, scope: SpecScope): PyscfOptions {
  const options = givenKeys(task).map(([key, wanted]) => {
    const node = task.child(key);
    if (key === "ecp") return [key, ecpOf(node, scope)];
    if (key === "pointCharges" && schema.isMapping(node.value)) return [key, regionOf(node, scope)];
    const value = node.parse<unknown>(wanted);
    return [key, key === "checkpoint" || key === "log" ? resolvePath(String(value), scope) : value];
  });
  return Object.fromEntries(options);
}
