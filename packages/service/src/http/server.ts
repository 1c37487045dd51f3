import { formatBytes, InputError, messageOf } from "@mitflow/core";
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from "fastify";
import { addDeviceRoutes, VERSION_PATH } from "./device-routes.ts";
import { addTaskRoutes, type Routing } from "./task-routes.ts";
import { tokenTest } from "./token.ts";
import { paramOf, Refusal } from "./wire.ts";

const REQUEST_MILLISECONDS = 60_000;
const LONGEST_MESSAGE = 2000;

/** `expire` runs before each request, so that no reply shows a task past its lifetime. */
export function buildServer(routing: Routing, token: string, expire: () => void): FastifyInstance {
  const { store, limits, log } = routing;
  const isToken = tokenTest(token);
  const denied = (): Refusal =>
    new Refusal(403, "the token is missing or wrong; send the service's token in the header Authentication-Token");
  const isAllowed = (request: FastifyRequest): boolean => isToken(request.headers["authentication-token"]);

  function refuse(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const { statusCode = 500 } = error as { statusCode?: number };
    let [status, message] = [400, messageOf(error)];
    if (error instanceof Refusal) status = error.status;
    else if (statusCode === 413) {
      [status, message] = [413, `the body is over the limit of ${formatBytes(limits.bodyBytes)}; send less at a time`];
    } else if (!(error instanceof InputError) && statusCode >= 500) status = 500;
    // The route's pattern and never the address, where the protocol can put a token; nor a refusal's quotation of it.
    const route = request.routeOptions?.url ?? "(no route)";
    log(`${request.method} ${route} from ${request.ip}: ${status}${status === 500 ? ` ${message}` : ""}`);
    if (status === 500) message = "the service failed, and its log says why; it is safe to send the same ids again";
    reply
      .code(status)
      .type("application/json")
      .send(JSON.stringify({ message: message.slice(0, LONGEST_MESSAGE) }));
  }

  const app = Fastify({
    logger: false,
    bodyLimit: limits.bodyBytes,
    requestTimeout: REQUEST_MILLISECONDS,
    forceCloseConnections: true,
    routerOptions: { ignoreTrailingSlash: true },
    frameworkErrors: (_error, request, reply) =>
      refuse(
        isAllowed(request) ? new InputError("the address is not valid; check its escapes") : denied(),
        request,
        reply,
      ),
  });
  app.setErrorHandler(refuse);
  app.setNotFoundHandler(async () => {
    throw new Refusal(404, "there is no such route; the routes of tasks start with the url that GET /admin/qpu gives");
  });

  // Every body is JSON, whatever type it claims.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "string" }, async (_request: FastifyRequest, body: string | Buffer) => {
    try {
      return JSON.parse(String(body).replace(/^\uFEFF/, "") || "null");
    } catch (error) {
      throw new InputError(`the body is not valid JSON (${messageOf(error)}); send a JSON object`);
    }
  });

  // Before the body is read. The client asks for the version before it has logged in.
  app.addHook("onRequest", async (request) => {
    if (request.routeOptions.url === VERSION_PATH) return;
    if (!isAllowed(request)) throw denied();
    expire();
  });
  // Nothing that a client is told can be taken back by a crash.
  app.addHook("onSend", async (_request, reply) => {
    if (reply.statusCode === 200) await store.durable();
  });

  app.get("/admin/auth_tokens/*", async (request) => {
    if (!isToken(paramOf(request, "*")))
      throw new Refusal(404, "there is no such token; ask about the one that you use");
    return { expires_at: "9999-12-31T23:59:59" };
  });
  for (const path of ["/admin/login", "/admin/logout", "/admin/users/current_user/auth_tokens"]) {
    app.post(path, async () => {
      throw new Refusal(
        405,
        "this service has one token and no accounts; to change the token, restart it with another",
      );
    });
  }
  addDeviceRoutes(app, routing);
  addTaskRoutes(app, routing);
  return app;
}
