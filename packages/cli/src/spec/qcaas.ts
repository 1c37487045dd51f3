import { type QcaasBackend, qcaasBackend } from "@mitflow/backends";
import { type DataNode, InputError, type NoiseModel, schema } from "@mitflow/core";

/** The token in an environment variable. */
export function tokenIn(variable = "MITFLOW_TOKEN"): string {
  const token = Object.hasOwn(process.env, variable) ? process.env[variable]?.trim() : undefined;
  if (token) return token;
  // Anything else may be the token itself, written where its variable's name belongs.
  const named = /^[A-Z]+\d?(?:_[A-Z\d]+)*$/.test(variable) ? variable : "named for the token";
  throw new InputError(`the environment variable ${named} is not set; set it to the service's token`);
}

export function readQcaas(node: DataNode, readModel: () => NoiseModel | undefined): QcaasBackend {
  const seconds = () => schema.numberThat("a number of seconds, above 0", (value) => value > 0).optional();
  const {
    type: _type,
    tokenEnv,
    noise,
    ...options
  } = node.parse(
    schema.mapping({
      type: schema.anything(),
      url: schema.text(),
      qpu: schema.text(),
      tokenEnv: schema.text().optional(),
      allowHosts: schema.listOf(schema.text()).optional(),
      level: schema.valueThat<0 | 1 | 2>("0, 1 or 2", (value) => value === 0 || value === 1 || value === 2).optional(),
      noise: schema.anything(),
      bondDimension: schema.wholeNumber(1).optional(),
      maxShots: schema.wholeNumber(1).optional(),
      tag: schema.text().optional(),
      deadline: seconds(),
      keepTasks: schema.flag().optional(),
      retries: schema.wholeNumber(0).optional(),
      backoff: seconds(),
      timeout: seconds(),
    }),
  );
  // The token is read when it is first needed, so a plan or a drawing needs none.
  const token = (): string => tokenIn(tokenEnv);
  return qcaasBackend({ ...options, token, noise: typeof noise === "boolean" ? noise : readModel() });
}
