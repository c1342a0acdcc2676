import type { Call } from "../commands/call.ts";
import { InterruptSignal } from "../signals.ts";
import { expectCleanUp } from "../threads/ctrl-c.ts";
import { callHelper, type HelperCall, startHelper } from "../threads/helper.ts";
import { now, takeInterrupt } from "../threads/interrupt.ts";
import { Channels, holdsTerminal } from "./channels.ts";
import type { runPrograms } from "./helper/run-programs.ts";
import { resumeSuspended } from "./process-table.ts";
import { ProgramInput } from "./program-input.ts";
import { errorLines, ProgramOutput } from "./program-output.ts";
import type { ChainEvent, ChainMessage, Ending, OutputName, ProgramRequest } from "./protocol.ts";
import { TerminalUsers } from "./terminal-users.ts";

export interface ChainLink {
  readonly call: Call;
  readonly path: string;
  readonly name: string;
  readonly args: string[];
}

/** How many chunks of input may be on their way to the program before the stages ahead of it are held back. */
const INPUT_WINDOW = 4;
/** A program that outlives Ctrl-C by this long has used it for itself, as an editor or a database client does. */
const CTRL_C_HANDLED_MS = 1000;
/** Some programs answer Ctrl-Z by suspending only themselves, which would leave the terminal to nobody. */
const SUSPENSION_CHECK_MS = 500;

/** Neighbouring programs of a pipeline, joined by the system's pipes, as the engine sees them while they run. */
export class RunningChain {
  readonly input: ProgramInput;
  readonly programs: ProgramRequest[];
  pids: readonly (number | undefined)[] = [];
  /** One for each program, once all have ended. */
  endings: readonly Ending[] | undefined;
  private readonly channels = new Channels();
  private readonly helper: HelperCall<ChainEvent, ChainMessage>;
  private readonly outputs: Record<OutputName, ProgramOutput>[];
  private chunksInFlight = 0;
  private inputClosed = false;
  private lastCtrlC = -Infinity;

  constructor(
    private readonly first: Call,
    links: readonly ChainLink[],
  ) {
    const { engine } = first;
    this.input = new ProgramInput(first.frame, (data) => this.sendInput(data));
    this.outputs = links.map(({ call }) => ({
      stdout: new ProgramOutput(call.output),
      stderr: new ProgramOutput(errorLines(call.frame.streams.error)),
    }));
    startHelper();
    expectCleanUp();
    engine.checkInterrupt();
    this.programs = links.map(({ call, path, name, args }, index) => {
      return { path, name, args, ...this.channels.outputs(call, index < links.length - 1) };
    });
    if (links.at(-1)?.call.output === engine.display) engine.display.flush();
    engine.host.flush();
    this.helper = callHelper<typeof runPrograms>("programs", {
      programs: this.programs,
      stdin: this.channels.input(first),
      cwd: engine.location,
      env: { ...Object.fromEntries(engine.environment), PWD: engine.location },
    });
    if (holdsTerminal(this.programs)) engine.attached(TerminalUsers).count++;
  }

  get wantsInput(): boolean {
    return !this.inputClosed && !this.endings;
  }

  /** Passes on what has arrived, and waits for as long as the first program is behind with its input. */
  keepUp(): void {
    for (let event; (event = this.helper.poll());) this.handle(event);
    while (this.chunksInFlight >= INPUT_WINDOW && this.wantsInput) this.awaitEvent();
  }

  /** Ends the input, and passes on the rest of the output. */
  finish(): void {
    this.input.end();
    this.helper.send({ kind: "endInput" });
    while (!this.endings) this.awaitEvent();
    if (now() - this.lastCtrlC < CTRL_C_HANDLED_MS) throw new InterruptSignal();
    if (this.endings.some(({ signal }) => signal === "SIGINT") && this.expectsCtrlC()) throw new InterruptSignal();
    for (const { stdout, stderr } of this.outputs) {
      stdout.end();
      stderr.end();
    }
  }

  /** Ends the programs that still run, and waits until they are gone. */
  close(): void {
    try {
      if (!this.endings) this.helper.send({ kind: "stop" });
      while (!this.endings) {
        const event = this.helper.next({ uninterruptible: true });
        if (event?.kind === "ended") this.endings = event.endings;
      }
    } finally {
      this.helper.close();
      this.channels.close();
      if (holdsTerminal(this.programs)) this.first.engine.attached(TerminalUsers).count--;
    }
  }

  private sendInput(data: string | Uint8Array): void {
    if (!this.wantsInput) return;
    this.chunksInFlight++;
    this.helper.send({ kind: "input", data });
  }

  private awaitEvent(): void {
    const atTerminal = holdsTerminal(this.programs);
    const event = this.helper.next({ timeoutMs: atTerminal ? SUSPENSION_CHECK_MS : undefined });
    if (event) this.handle(event);
    else if (!atTerminal) this.first.engine.checkInterrupt();
    else if (takeInterrupt()) this.lastCtrlC = now();
    else resumeSuspended(this.pids);
  }

  /** A terminal signals the program and psl at once, and the program's end may be noticed first. */
  private expectsCtrlC(): boolean {
    if (this.lastCtrlC > -Infinity) return true;
    this.helper.next({ timeoutMs: 100 });
    return takeInterrupt();
  }

  private handle(event: ChainEvent): void {
    switch (event.kind) {
      case "started":
        this.pids = event.pids;
        break;
      case "output":
        this.helper.send({ kind: "taken" });
        this.outputs[event.program]?.[event.from].write(event.bytes);
        break;
      case "inputWritten":
        this.chunksInFlight--;
        break;
      case "inputClosed":
        this.inputClosed = true;
        break;
      case "ended":
        this.endings = event.endings;
    }
  }
}
