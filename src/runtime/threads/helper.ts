/** The engine's side of the helper thread, which does whatever Node only does asynchronously. */
import { lazy } from "../lazy.ts";
import type { FromHelper, HelperData, Service, ToHelper } from "./helper-service.ts";
import { doorbellCount, interruptFlag, waitFor, type WaitOptions } from "./interrupt.ts";
import { receive, startThread } from "./start-thread.ts";

/** A service failed. `code` is Node's, such as `ECONNREFUSED`. */
export class HelperError extends Error {
  constructor(
    message: string,
    readonly code: string | undefined,
  ) {
    super(message);
  }
}

const helperPort = lazy(() => {
  const { port1, port2 } = new MessageChannel();
  startThread("helper", { port: port2, flag: interruptFlag } satisfies HelperData, { transferList: [port2] });
  return port1;
});

/** Lets the thread start while the engine does something else. */
export function startHelper(): void {
  helperPort();
}

const openCalls = new Map<number, { deliver(message: FromHelper<never>): void; close(): void }>();
let lastCall = 0;
let ringsSeen = 0;

function deliverReplies(): void {
  const rings = doorbellCount();
  if (rings === ringsSeen) return;
  ringsSeen = rings;
  for (let message; (message = receive<FromHelper<never>>(helperPort()));) {
    openCalls.get(message.call)?.deliver(message);
  }
}

function post(message: ToHelper): void {
  helperPort().postMessage(message);
}

/** A conversation with one service. Close it in a `finally` block. */
export class HelperCall<Reply, Message = never> {
  private readonly call = ++lastCall;
  private readonly inbox: FromHelper<Reply>[] = [];

  constructor(service: string, request: unknown) {
    openCalls.set(this.call, { deliver: (message) => this.inbox.push(message), close: () => this.close() });
    post({ kind: "open", call: this.call, service, body: request });
  }

  /** The next reply, if it has arrived. */
  poll(): Reply | undefined {
    if (this.inbox.length === 0) deliverReplies();
    const message = this.inbox.shift();
    if (message?.kind === "error") throw new HelperError(message.message, message.code);
    return message?.body;
  }

  /** Waits for the next reply. Gives undefined after the time-out or an interrupt, which stays set. */
  next(options?: WaitOptions): Reply | undefined {
    return waitFor(() => this.poll(), options);
  }

  send(message: Message): void {
    post({ kind: "message", call: this.call, body: message });
  }

  close(): void {
    if (openCalls.delete(this.call)) post({ kind: "close", call: this.call });
  }
}

type CallOf<S> = S extends Service<never, infer Reply, infer Message> ? HelperCall<Reply, Message> : never;

/** Opens a call. Name the service's type with `import type`, so that its code stays out of the engine. */
export function callHelper<S extends (request: never, caller: never) => unknown>(
  service: string,
  request: Parameters<S>[0],
): CallOf<S>;
export function callHelper(service: string, request: unknown): HelperCall<unknown, unknown> {
  return new HelperCall(service, request);
}

/** Ends whatever a run that was cut off left going, such as its programs. */
export function closeHelperCalls(): void {
  for (const call of openCalls.values()) call.close();
}
