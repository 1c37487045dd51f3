import { InputError } from "@mitflow/core";

const isWeb = (url: URL): boolean => /^https?:$/.test(url.protocol) && !url.username && !url.password;

/** The service's address. A refusal does not quote it, since it may hold a password. */
export function readServiceUrl(text: string): URL {
  const url = typeof text === "string" && URL.canParse(text) ? new URL(text) : undefined;
  if (url && isWeb(url) && !url.search && !url.hash) return url;
  throw new InputError('"url" must be the address of a service, as in https://HOST, with no user, password or query');
}

/** `HOST`, `HOST:PORT` or `*.DOMAIN`, each over HTTPS unless it starts with `http://`. */
function readPattern(pattern: string): (url: URL) => boolean {
  const [, scheme = "https://", star, rest] = /^(https?:\/\/)?(\*\.)?([^/*?#@\\\s]+)\/?$/i.exec(pattern) ?? [];
  const named = typeof pattern === "string" && rest && URL.canParse(scheme + rest) ? new URL(scheme + rest) : undefined;
  if (!named || (star && !/\.[a-z]/.test(named.hostname))) {
    throw new InputError(
      `cannot allow the host "${pattern}"; write it as qpu.example.com, *.example.com or http://10.0.0.5:4000`,
    );
  }
  return ({ protocol, port, hostname }) =>
    protocol === named.protocol &&
    port === named.port &&
    (star ? hostname.endsWith(`.${named.hostname}`) : hostname === named.hostname);
}

/** Gives the check that every address passes before a request goes to it. Scheme, host and port must all match. */
export function hostGuard(service: URL, allowHosts: readonly string[]): (url: URL) => void {
  if (!Array.isArray(allowHosts)) throw new InputError('"allowHosts" must be a list, as in ["qpu.example.com"]');
  const patterns = allowHosts.map(readPattern);
  return (url) => {
    if (!isWeb(url)) throw new InputError(`${service.origin} pointed to an address that is not plain HTTP or HTTPS`);
    if (url.origin === service.origin || patterns.some((accepts) => accepts(url))) return;
    throw new InputError(
      `${service.origin} pointed to ${url.origin}, which you have not named, so the token was not sent there; ` +
        `if you trust it, add "${url.origin}" to "allowHosts" (--allow-host on the command line)`,
    );
  };
}
