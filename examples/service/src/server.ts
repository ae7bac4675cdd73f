import { createHash, timingSafeEqual } from "node:crypto";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { buffer } from "node:stream/consumers";
import type { Config } from "./config.gen.js";
import type { Store } from "./store.js";

interface Reply {
  readonly status: number;
  readonly body?: Buffer;
}

/** Digests have one length, which a comparison in constant time needs. */
function carriesToken(request: IncomingMessage, token: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(request.headers.authorization ?? ""), digest(`Bearer ${token}`));
}

async function answer(request: IncomingMessage, config: Config, store: Store): Promise<Reply> {
  const name = /^\/notes\/([\w-]{1,64})$/.exec(request.url ?? "")?.[1];
  if (name === undefined) return { status: 404 };
  if (request.method === "GET") {
    const body = await store.get(name);
    return body ? { status: 200, body } : { status: 404 };
  }
  if (request.method !== "PUT") return { status: 405 };
  if (!carriesToken(request, config.auth.token)) return { status: 401 };
  const length = request.headers["content-length"];
  if (length === undefined) return { status: 411 };
  if (Number(length) > config.server.limits.bodySize) return { status: 413 };
  await store.put(name, await buffer(request));
  return { status: 204 };
}

export function createNotesServer(config: Config, store: Store): Server {
  return createServer({ requestTimeout: config.server.limits.requestTimeout }, (request, response) => {
    answer(request, config, store).then(
      ({ status, body }) => response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(body),
      (error: unknown) => {
        console.error(error);
        response.writeHead(500).end();
      },
    );
  });
}
