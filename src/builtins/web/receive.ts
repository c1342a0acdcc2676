import { statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Call } from "../../runtime/commands/call.ts";
import { isFolder } from "../../runtime/drives/disk.ts";
import { now } from "../../runtime/threads/interrupt.ts";
import { FileOutput } from "../files/file-output.ts";
import { percentDecode } from "../types/system/escaping.ts";
import type { WebClient, WebRequest } from "./client.ts";
import { type Exchange, gather, requestError } from "./exchange.ts";
import type { WebArguments } from "./parameters.ts";
import { statusError, WebResponse } from "./response.ts";

const PROGRESS_ID = 174593042;
const PROGRESS_EVERY_MS = 200;
const PARTIAL_CONTENT = 206;
const RANGE_NOT_SATISFIABLE = 416;

function* withProgress(exchange: Exchange, call: Call): Generator<Uint8Array> {
  const total = exchange.header("content-encoding") ? 0 : Number(exchange.header("content-length") ?? 0);
  const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;
  const bar = { id: PROGRESS_ID, activity: `Downloading from ${exchange.url.host}` };
  let due = now() + PROGRESS_EVERY_MS;
  let received = 0;
  let isShown = false;
  try {
    for (const piece of exchange.pieces()) {
      yield piece;
      received += piece.length;
      if (now() < due) continue;
      due = now() + PROGRESS_EVERY_MS;
      isShown = true;
      const status = total ? `${megabytes(received)} of ${megabytes(total)}` : megabytes(received);
      call.writeProgress({ ...bar, status, percent: total ? Math.floor((100 * received) / total) : undefined });
    }
  } finally {
    if (isShown) call.writeProgress({ ...bar, completed: true });
  }
}

/** In a folder, the file takes its name from the address that was asked for, never from the server. */
function targetOf(outFile: string, url: URL, call: Call): string {
  const path = call.resolvePath(outFile);
  if (!isFolder(path)) return path;
  const name = basename(percentDecode(url.pathname));
  return join(path, /^\.*$/.test(name) ? url.hostname : name);
}

function* saving(pieces: Iterable<Uint8Array>, file: FileOutput): Generator<Uint8Array> {
  for (const piece of pieces) {
    file.writer.writeBytes(piece);
    yield piece;
  }
}

function save(exchange: Exchange, path: string, kept: number, args: WebArguments, call: Call): Buffer {
  const continues = args.Resume && exchange.head.status === PARTIAL_CONTENT;
  if (continues && !exchange.header("content-range")?.startsWith(`bytes ${kept}-`)) {
    throw requestError(`The server sent another part than the one that '${path}' lacks.`);
  }
  // A download that may be resumed is written in place.
  const file = new FileOutput(call, path, {}, continues ? "append" : args.Resume ? "overwrite" : "replace");
  try {
    const pieces = saving(withProgress(exchange, call), file);
    const body = gather(args.PassThru ? pieces : []);
    // Taking a piece is what saves it.
    while (!pieces.next().done);
    file.close();
    return body;
  } finally {
    file.clean();
  }
}

/** Sends a request and reads its response. With -OutFile and no -PassThru, the body is only in the file. */
export function receive(client: WebClient, request: WebRequest, args: WebArguments, call: Call): WebResponse {
  const path = args.OutFile ? targetOf(args.OutFile, request.url, call) : null;
  const kept = (path && args.Resume && statSync(path, { throwIfNoEntry: false })?.size) || 0;
  const headers = kept > 0 ? request.headers.copy().set("Range", `bytes=${kept}-`) : request.headers;
  let exchange = client.send({ ...request, headers });
  try {
    if (kept > 0 && exchange.head.status === RANGE_NOT_SATISFIABLE) {
      if (exchange.header("content-range") === `bytes */${kept}`) return new WebResponse(exchange, gather([]), path);
      exchange.close();
      exchange = client.send(request);
    }
    if (!exchange.isSuccess && !args.SkipHttpErrorCheck) throw statusError(exchange);
    const body = path ? save(exchange, path, kept, args, call) : gather(withProgress(exchange, call));
    return new WebResponse(exchange, body, path);
  } finally {
    exchange.close();
  }
}
