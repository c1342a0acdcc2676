import { basename } from "node:path";
import { currentEngine } from "../../runtime/engine.ts";
import type { runPrograms } from "../../runtime/external/helper/run-programs.ts";
import type { StartRequest } from "../../runtime/external/helper/start-detached.ts";
import type { ChainEvent, ChainMessage, Channel, Ending, OutputName } from "../../runtime/external/protocol.ts";
import { callHelper, type HelperCall } from "../../runtime/threads/helper.ts";
import { waitFor } from "../../runtime/threads/interrupt.ts";
import { dotNetError } from "../../runtime/values/error.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { StreamReader } from "../types/io/readers.ts";
import { Stream, streamType } from "../types/io/stream.ts";
import { StreamWriter } from "../types/io/writers.ts";
import type { Child } from "./process.ts";

export type PipedRequest = Omit<StartRequest, "stdio"> & { stdio: Channel[] };

/** A started program whose streams the script reads and writes. It is never held back, so no order of reads can hang. */
export class PipedChild implements Child {
  readonly pid: number | undefined;
  readonly streams: NonNullable<Child["streams"]>;
  private readonly helper: HelperCall<ChainEvent, ChainMessage>;
  private readonly unread: Record<OutputName, Uint8Array[]> = { stdout: [], stderr: [] };
  private ending: Ending | undefined;

  constructor({ path, args, cwd, env, stdio: [stdin = "ignore", stdout = "ignore", stderr = "ignore"] }: PipedRequest) {
    const programs = [{ path, name: basename(path), args, stdout, stderr }];
    this.helper = callHelper<typeof runPrograms>("programs", { programs, stdin, cwd, env });
    const first = this.helper.next({ uninterruptible: true });
    this.pid = first?.kind === "started" ? first.pids[0] : undefined;
    const reader = (name: OutputName): StreamReader => new StreamReader(new Pipe(this, name));
    this.streams = {
      In:
        stdin === "pipe"
          ? Object.assign(new StreamWriter(new Pipe(this, "stdin")), { flushesAlways: true })
          : undefined,
      Out: stdout === "pipe" ? reader("stdout") : undefined,
      Error: stderr === "pipe" ? reader("stderr") : undefined,
    };
  }

  poll(): Ending | undefined {
    for (let event; !this.ending && (event = this.helper.poll());) {
      if (event.kind === "output") {
        this.unread[event.from].push(event.bytes);
        this.helper.send({ kind: "taken" });
      } else if (event.kind === "ended") {
        this.ending = event.endings[0];
        this.helper.close();
      }
    }
    return this.ending;
  }

  /** Waits for output, and gives 0 at its end. */
  read(name: OutputName, into: Uint8Array): number {
    const chunks = this.unread[name];
    while (!waitFor(() => this.poll() ?? chunks[0])) currentEngine().checkInterrupt();
    const chunk = chunks.shift() ?? new Uint8Array();
    if (chunk.length > into.length) chunks.unshift(chunk.subarray(into.length));
    into.set(chunk.subarray(0, into.length));
    return Math.min(chunk.length, into.length);
  }

  send(message: ChainMessage): void {
    this.helper.send(message);
  }
}

class Pipe extends Stream {
  constructor(
    private readonly child: PipedChild,
    private readonly name: OutputName | "stdin",
  ) {
    super(name !== "stdin", name === "stdin");
  }

  get type(): PsType {
    return streamType;
  }

  override get canSeek(): boolean {
    return false;
  }

  get length(): number {
    return this.resize();
  }

  protected load(into: Uint8Array): number {
    return this.name === "stdin" ? 0 : this.child.read(this.name, into);
  }

  protected store(bytes: Uint8Array): void {
    this.child.send({ kind: "input", data: bytes });
  }

  protected resize(): never {
    throw dotNetError("notSupported", "Stream does not support seeking.");
  }

  protected override release(): void {
    if (this.name === "stdin") this.child.send({ kind: "endInput" });
  }
}
