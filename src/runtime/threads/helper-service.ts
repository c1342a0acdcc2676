/** The helper thread's side of a call. Services are listed in `src/threads/helper.ts`. */
import type { MessagePort } from "node:worker_threads";
import { ringDoorbell } from "./interrupt.ts";

export interface Caller<Reply, Message = never> {
  /** Sends the engine a reply. A call may have any number. */
  reply(reply: Reply): void;
  /** Listens to what the engine sends after its request. Call this before the first `await`. */
  onMessage(listener: (message: Message) => void): void;
  /** Runs when the engine closes the call, whether it is finished or not. */
  onClose(listener: () => void): void;
}

/** Whatever a service throws or rejects with is thrown in the engine, as a `HelperError`. */
export type Service<Request, Reply, Message = never> = (
  request: Request,
  caller: Caller<Reply, Message>,
) => void | Promise<void>;

export interface HelperData {
  port: MessagePort;
  flag: Int32Array;
}

export type ToHelper<Body = unknown> =
  | { kind: "open"; call: number; service: string; body: Body }
  | { kind: "message"; call: number; body: Body }
  | { kind: "close"; call: number };

export type FromHelper<Reply> =
  | { kind: "reply"; call: number; body: Reply }
  | { kind: "error"; call: number; message: string; code: string | undefined };

interface Listeners {
  message?: (message: never) => void;
  close: (() => void)[];
}

export function serve({ port, flag }: HelperData, services: Record<string, Service<never, unknown>>): void {
  const calls = new Map<number, Listeners>();

  function post(message: FromHelper<unknown>): void {
    if (!calls.has(message.call)) return;
    port.postMessage(message);
    ringDoorbell(flag);
  }

  function fail(call: number, error: unknown): void {
    const message = error instanceof Error ? error.message : String(error);
    const code = error instanceof Error && "code" in error ? String(error.code) : undefined;
    post({ kind: "error", call, message, code });
  }

  async function open(call: number, name: string, request: never): Promise<void> {
    const listeners: Listeners = { close: [] };
    calls.set(call, listeners);
    const service = services[name];
    if (!service) throw new Error(`The helper thread has no service named '${name}'.`);
    await service(request, {
      reply: (body) => post({ kind: "reply", call, body }),
      onMessage: (listener) => (listeners.message = listener),
      onClose: (listener) => (calls.has(call) ? listeners.close.push(listener) : listener()),
    });
  }

  port.on("message", (message: ToHelper<never>) => {
    const { call } = message;
    const listeners = calls.get(call);
    if (message.kind === "open") open(call, message.service, message.body).catch((error) => fail(call, error));
    else if (message.kind === "message") listeners?.message?.(message.body);
    else if (calls.delete(call)) listeners?.close.forEach((listener) => listener());
  });

  // Were this thread to die, the engine would wait for its replies for ever.
  process.on("uncaughtException", (error) => calls.forEach((_, call) => fail(call, error)));
}
