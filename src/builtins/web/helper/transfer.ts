// Runs on the helper thread. Node's network modules load only when a request is made.
import type { ClientRequest, IncomingMessage } from "node:http";
import type { RequestOptions } from "node:https";
import type { Socket } from "node:net";
import type { Readable } from "node:stream";
import type { Service } from "../../../runtime/threads/helper-service.ts";
import {
  type BodyPart,
  type ResponseHead,
  TIMED_OUT,
  type TransferMessage,
  type TransferReply,
  type TransferRequest,
} from "../protocol.ts";

const MOST_PIECES_AHEAD = 64;

/** Makes one request, and passes on its response piece by piece. It follows no redirect. */
export const transfer: Service<TransferRequest, TransferReply, TransferMessage> = async (request, caller) => {
  const stop = new AbortController();
  let piecesAhead = 0;
  let resume: (() => void) | undefined;
  let isFinished = false;
  caller.onMessage(() => {
    piecesAhead--;
    resume?.();
  });
  caller.onClose(() => {
    // A finished request's connection is kept for the next one.
    if (!isFinished) stop.abort();
    resume?.();
  });

  const response = await within(request.responseTimeoutMs, "The server did not answer", send(request, stop.signal));
  caller.reply({ kind: "head", head: headOf(response) });
  const pieces: AsyncIterator<Buffer> = decompressed(response, request.method)[Symbol.asyncIterator]();
  while (!stop.signal.aborted) {
    const piece = await within(request.idleTimeoutMs, "The server sent nothing more", pieces.next());
    if (piece.done) break;
    // A copy, since a message would carry along all of the pool that the piece lies in.
    caller.reply({ kind: "data", bytes: new Uint8Array(piece.value) });
    if (++piecesAhead >= MOST_PIECES_AHEAD) await new Promise<void>((resolve) => (resume = resolve));
  }
  isFinished = true;
  caller.reply({ kind: "end" });
};

async function within<Result>(ms: number | undefined, problem: string, work: Promise<Result>): Promise<Result> {
  if (!ms) return work;
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_, reject) => {
    const expire = (): void =>
      reject(Object.assign(new Error(`${problem} within the timeout of ${ms / 1000} s`), { code: TIMED_OUT }));
    timer = setTimeout(expire, Math.min(ms, 2 ** 31 - 1));
  });
  return Promise.race([work, expiry]).finally(() => clearTimeout(timer));
}

function open(url: URL, options: RequestOptions): ClientRequest {
  return process.getBuiltinModule(url.protocol === "https:" ? "node:https" : "node:http").request(url, options);
}

async function send(request: TransferRequest, signal: AbortSignal): Promise<IncomingMessage> {
  const outgoing = await connect(request, signal);
  return new Promise((resolve, reject) => {
    outgoing.on("response", resolve).on("error", reject);
    const { pipeline } = process.getBuiltinModule("node:stream/promises");
    if (request.body.length === 0) outgoing.end();
    else pipeline(bytesOf(request.body), outgoing).catch(reject);
  });
}

async function* bytesOf(body: readonly BodyPart[]): AsyncGenerator<Uint8Array> {
  for (const part of body) {
    if (part instanceof Uint8Array) yield part;
    else if (part.size > 0) {
      yield* process.getBuiltinModule("node:fs").createReadStream(part.path, { end: part.size - 1 });
    }
  }
}

async function connect(request: TransferRequest, signal: AbortSignal): Promise<ClientRequest> {
  const { method, headers, proxy, tlsVersions } = request;
  const url = new URL(request.url);
  const security = {
    rejectUnauthorized: !request.skipCertificateCheck,
    ...(tlsVersions && { minVersion: tlsVersions[0], maxVersion: tlsVersions.at(-1) }),
  };
  if (!proxy) return open(url, { method, headers, signal, socketPath: request.unixSocket, ...security });

  const forProxy = { Host: url.host, ...(proxy.authorization && { "Proxy-Authorization": proxy.authorization }) };
  const proxyUrl = new URL(proxy.url);
  if (url.protocol === "http:") {
    return open(proxyUrl, {
      method,
      signal,
      path: url.origin + url.pathname + url.search,
      headers: { ...forProxy, ...headers },
    });
  }
  const path = `${url.hostname}:${url.port || 443}`;
  const socket = await tunnel(
    open(proxyUrl, { method: "CONNECT", path, signal, headers: { ...forProxy, Host: path } }),
  );
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const servername = process.getBuiltinModule("node:net").isIP(host) ? undefined : host;
  const createConnection = (): Socket =>
    process.getBuiltinModule("node:tls").connect({ socket, host, servername, ...security });
  return open(url, { method, signal, headers: { Host: url.host, ...headers }, createConnection });
}

function tunnel(request: ClientRequest): Promise<Socket> {
  return new Promise((resolve, reject) => {
    request.on("error", reject).on("connect", ({ statusCode }, socket) => {
      if (statusCode === 200) return resolve(socket);
      socket.destroy();
      reject(new Error(`The proxy refused the connection with status ${statusCode}`));
    });
    request.end();
  });
}

function headOf({ statusCode = 0, statusMessage = "", httpVersion, rawHeaders }: IncomingMessage): ResponseHead {
  const headers = rawHeaders.flatMap((name, at) => (at % 2 === 0 ? [[name, rawHeaders[at + 1] ?? ""] as const] : []));
  return { status: statusCode, reason: statusMessage, version: httpVersion, headers };
}

function decompressed(response: IncomingMessage, method: string): Readable {
  const coding = response.headers["content-encoding"]?.toLowerCase() ?? "";
  const isEmpty =
    method === "HEAD" || [204, 304].includes(response.statusCode ?? 0) || response.headers["content-length"] === "0";
  if (isEmpty || !/^(br|deflate|(x-)?gzip)$/.test(coding)) return response;
  const zlib = process.getBuiltinModule("node:zlib");
  const decoder = coding === "br" ? zlib.createBrotliDecompress() : zlib.createUnzip();
  // A fault on either side comes out of the decoder, where the reader meets it.
  return process.getBuiltinModule("node:stream").pipeline(response, decoder, () => {});
}
