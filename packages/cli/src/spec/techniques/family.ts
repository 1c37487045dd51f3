import { type Backend, type DataNode, isShots, SHOTS_RULE, type Shots, schema } from "@mitflow/core";
import type { MitEx, MitRes } from "@mitflow/mitigation";
import type { ZodType } from "zod";
import { backendNamed, type SpecScope, type TaskKind } from "../task-kind.ts";

export const shotsSchema = (): ZodType<Shots> =>
  schema.valueThat(SHOTS_RULE, isShots, { anyOf: [{ type: "integer", minimum: 1 }, { const: "exact" }] });

/** Reads a technique's options from a spec, and puts it around `inner`. */
export type TechniqueReader<Graph> = (inner: Graph, options: DataNode, scope: SpecScope) => Graph;

/** Some related techniques, and the kinds of task that their stages can be written as, by their names in a spec. */
export interface Family {
  readonly onDistributions?: Readonly<Record<string, TechniqueReader<MitRes>>>;
  readonly onEstimates?: Readonly<Record<string, TechniqueReader<MitEx>>>;
  readonly stages?: Readonly<Record<string, TaskKind>>;
}

/** A name without options is that name with none set. */
export function optionsOf<Shape extends Record<string, ZodType>>(node: DataNode, shape: Shape) {
  return node.parse(schema.mapping(shape, { mayBeEmpty: true }));
}

/** The backend that the option "ideal" names, if it is given. */
export function idealOf(options: DataNode, scope: SpecScope): Backend | undefined {
  const node = options.child("ideal");
  return node.value === undefined ? undefined : backendNamed(node, scope);
}
