import type { Engine } from "../../runtime/engine.ts";
import { capitalised } from "../../runtime/text/casing.ts";
import { callHelper, type HelperCall, HelperError } from "../../runtime/threads/helper.ts";
import { type PsError, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { limits } from "../../runtime/values/limits.ts";
import type { transfer } from "./helper/transfer.ts";
import {
  type ResponseHead,
  TIMED_OUT,
  type TransferMessage,
  type TransferReply,
  type TransferRequest,
} from "./protocol.ts";

const problems = new Map([
  ["ECONNREFUSED", "Connection refused"],
  ["ECONNRESET", "The connection was closed before the response was complete"],
  ["ENOTFOUND", "Name or service not known"],
  ["EAI_AGAIN", "The name could not be looked up"],
]);

export function requestError(message: string, type = exceptionTypes.httpRequest): PsError {
  return psError(message, { id: "WebCmdletWebResponseException", type, category: "InvalidOperation" });
}

/** A request whose response has begun. Close it in a `finally` block. */
export class Exchange {
  readonly url: URL;
  readonly method: string;
  readonly head: ResponseHead;
  private readonly call: HelperCall<TransferReply, TransferMessage>;

  constructor(
    private readonly engine: Engine,
    request: TransferRequest,
  ) {
    this.url = new URL(request.url);
    this.method = request.method;
    this.call = callHelper<typeof transfer>("transfer", request);
    let reply = this.next();
    while (reply.kind !== "head") reply = this.next();
    this.head = reply.head;
  }

  get isSuccess(): boolean {
    return this.head.status >= 200 && this.head.status < 300;
  }

  /** Every value of a header, whose name is given in lower case. */
  headers(name: string): string[] {
    return this.head.headers.flatMap((header) => (header[0].toLowerCase() === name ? header[1] : []));
  }

  header(name: string): string | undefined {
    return this.headers(name)[0];
  }

  *pieces(): Generator<Uint8Array> {
    for (let reply = this.next(); reply.kind === "data"; reply = this.next()) {
      this.call.send("taken");
      yield reply.bytes;
    }
  }

  close(): void {
    this.call.close();
  }

  private next(): TransferReply {
    try {
      for (;;) {
        this.engine.checkInterrupt();
        const reply = this.call.next();
        if (reply) return reply;
      }
    } catch (thrown) {
      this.close();
      if (!(thrown instanceof HelperError)) throw thrown;
      const problem = problems.get(thrown.code ?? "") ?? capitalised(thrown.message);
      const type = thrown.code === TIMED_OUT ? exceptionTypes.taskCanceled : exceptionTypes.httpRequest;
      throw requestError(`${problem} (${this.url.host})`, type);
    }
  }
}

/** Joins the pieces of a body that is to be held in memory. */
export function gather(pieces: Iterable<Uint8Array>): Buffer {
  const all: Uint8Array[] = [];
  let size = 0;
  for (const piece of pieces) {
    all.push(piece);
    size += piece.length;
    if (size <= limits.stringLength) continue;
    throw requestError(`The response is larger than the limit of ${limits.stringLength} bytes. Save it with -OutFile.`);
  }
  return Buffer.concat(all, size);
}
