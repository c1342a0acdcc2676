import { spawn, type ChildProcess } from "node:child_process";
import { closeSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import { systemErrorCode } from "../../io/descriptors.ts";
import type { Caller } from "../../threads/helper-service.ts";
import { signalAll, withDescendants } from "../process-table.ts";
import type { ChainEvent, ChainMessage, ChainRequest, Channel, Ending, OutputName } from "../protocol.ts";
import { guard, startGuardian } from "./guardian.ts";
import { takePipes, type Pipe } from "./pipes.ts";

/** How many chunks of output may be on their way to the engine before the programs are held back. */
const OUTPUT_WINDOW = 4;
/** How long a stopped program has between SIGTERM and SIGKILL. */
const GRACE_MS = 2000;

/** The helper thread's service that runs a chain of programs, each one's output piped to the next. */
export async function runPrograms(request: ChainRequest, caller: Caller<ChainEvent, ChainMessage>): Promise<void> {
  const chain = new Chain(request, caller);
  const early: ChainMessage[] = [];
  caller.onMessage((message) => early.push(message));
  const channels = [request.stdin, ...request.programs.flatMap(({ stdout, stderr }) => [stdout, stderr])];
  const pipes = takePipes(channels.filter((channel) => channel === "pipe").length);
  startGuardian();
  const ended = chain.start(await pipes);
  caller.onMessage((message) => chain.handle(message));
  for (const message of early) chain.handle(message);
  caller.onClose(() => chain.stop());
  caller.reply({ kind: "ended", endings: await ended });
}

class Chain {
  private readonly running = new Set<ChildProcess>();
  private readonly outputs: Readable[] = [];
  private input: Writable | null | undefined;
  private chunksInFlight = 0;

  constructor(
    private readonly request: ChainRequest,
    private readonly caller: Caller<ChainEvent, ChainMessage>,
  ) {}

  /** With no `pipes`, Node's sockets stand in for them. */
  async start(pipes: Pipe[]): Promise<Ending[]> {
    const { programs, stdin, cwd, env } = this.request;
    const pipeFor = (channel: Channel | "stdout"): Pipe | undefined => (channel === "pipe" ? pipes.pop() : undefined);
    const inputPipe = pipeFor(stdin);
    if (inputPipe) this.input = new Socket({ fd: inputPipe.write, readable: false });
    let source: Channel | Readable = inputPipe?.read ?? stdin;
    let sourcePipe = inputPipe;
    const pids: (number | undefined)[] = [];
    const endings = programs.map((program, index) => {
      const [outputPipe, errorPipe] = [pipeFor(program.stdout), pipeFor(program.stderr)];
      const stdout = outputPipe?.write ?? program.stdout;
      const stderr = program.stderr === "stdout" ? stdout : (errorPipe?.write ?? program.stderr);
      const stdio = [source, stdout, stderr];
      const { child, ending } = this.launch(() =>
        spawn(program.path, program.args, { argv0: program.name, cwd, env, stdio }),
      );
      pids.push(child?.pid);

      // A reader sees the end of its input, and a writer gets SIGPIPE, only once psl holds no copy of their pipes.
      for (const end of [sourcePipe?.read, outputPipe?.write, errorPipe?.write]) if (end !== undefined) closeSync(end);
      if (typeof source === "object") source.destroy();
      if (index === 0) this.input ??= child?.stdin;
      this.forward(index, program.stderr === "stdout" ? "stdout" : "stderr", readEnd(errorPipe) ?? child?.stderr);
      if (index === programs.length - 1) this.forward(index, "stdout", readEnd(outputPipe) ?? child?.stdout);
      source = outputPipe?.read ?? child?.stdout ?? "ignore";
      sourcePipe = outputPipe;
      return ending;
    });
    this.input?.on("error", () => this.caller.reply({ kind: "inputClosed" }));
    this.caller.reply({ kind: "started", pids });
    const drained = this.outputs.map((output) => new Promise((resolve) => output.on("close", resolve)));
    await Promise.all([...drained, ...endings]);
    this.input?.destroy();
    return Promise.all(endings);
  }

  /** Node reports some failures to start by throwing, and others by an event. */
  private launch(start: () => ChildProcess): { child?: ChildProcess; ending: Promise<Ending> } {
    try {
      const child = start();
      return { child, ending: this.watch(child) };
    } catch (error) {
      return { ending: Promise.resolve(failedStart(error)) };
    }
  }

  private watch(child: ChildProcess): Promise<Ending> {
    return new Promise((resolve) => {
      child.on("error", (error) => resolve(failedStart(error)));
      if (child.pid === undefined) return;
      const release = guard(child.pid);
      this.running.add(child);
      child.on("exit", (code, signal) => {
        this.running.delete(child);
        release();
        resolve({ code, signal });
      });
    });
  }

  private forward(program: number, from: OutputName, output: Readable | null | undefined): void {
    if (!output) return;
    this.outputs.push(output);
    output.on("error", () => output.destroy());
    // Node resumes a child's own streams when it exits, so every chunk checks the window anew.
    output.on("data", (bytes: Buffer) => {
      this.caller.reply({ kind: "output", program, from, bytes });
      if (++this.chunksInFlight >= OUTPUT_WINDOW) output.pause();
    });
  }

  handle(message: ChainMessage): void {
    switch (message.kind) {
      case "input":
        this.input?.write(message.data, () => this.caller.reply({ kind: "inputWritten" }));
        break;
      case "endInput":
        this.input?.end();
        break;
      case "taken":
        if (--this.chunksInFlight < OUTPUT_WINDOW) for (const output of this.outputs) output.resume();
        break;
      case "stop":
        this.stop();
    }
  }

  /** Signals first, so that no program gets to complain of a broken pipe. */
  stop(): void {
    if (this.running.size > 0) {
      const family = withDescendants([...this.running].flatMap((child) => child.pid ?? []));
      signalAll(family, "SIGTERM");
      setTimeout(() => this.running.size > 0 && signalAll(family, "SIGKILL"), GRACE_MS);
    }
    for (const stream of [this.input, ...this.outputs]) stream?.destroy();
  }
}

function readEnd(pipe: Pipe | undefined): Readable | undefined {
  return pipe && new Socket({ fd: pipe.read, writable: false });
}

export function failedStart(error: unknown): Ending {
  const startError = systemErrorCode(error) ?? String(error);
  return { code: null, signal: null, startError };
}
