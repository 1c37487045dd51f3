import { InputError, schema } from "@mitflow/core";

/** The token in an environment variable. */
export function tokenIn(variable = "MITFLOW_TOKEN"): string {
  const token = Object.hasOwn(process.env, variable) ? process.env[variable]?.trim() : undefined;
  if (token) return token;
  // Anything else may be the token itself, written where its variable's name belongs.
  const named = /^[A-Z]+\d?(?:_[A-Z\d]+)*$/.test(variable) ? variable : "named for the token";
  throw new InputError(`the environment variable ${named} is not set; set it to the service's token`);
}

const seconds = () => schema.numberThat("a number of seconds, above 0", (value) => value > 0).optional();

export const qcaasKeys = () => ({
  type: schema.anything(),
  url: schema.text(),
  qpu: schema.text(),
  tokenEnv: schema.text().optional(),
  allowHosts: schema.listOf(schema.text()).optional(),
  noise: schema.anything(),
  bondDimension: schema.wholeNumber(1).optional(),
  maxShots: schema.wholeNumber(1).optional(),
  tag: schema.text().optional(),
  deadline: seconds(),
  keepTasks: schema.flag().optional(),
  retries: schema.wholeNumber(0).optional(),
  backoff: seconds(),
  timeout: seconds(),
});
