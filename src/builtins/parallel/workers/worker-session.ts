import { argumentsOf } from "../../../runtime/binding/arguments.ts";
import { CallableBlock } from "../../../runtime/commands/command.ts";
import { runCommand } from "../../../runtime/commands/run-command.ts";
import type { Engine } from "../../../runtime/engine.ts";
import { caught } from "../../../runtime/errors/failures.ts";
import { Frame, type Streams } from "../../../runtime/frame.ts";
import type { Host } from "../../../runtime/host.ts";
import type { Variable } from "../../../runtime/scopes/variable.ts";
import { Signal } from "../../../runtime/signals.ts";
import { discard } from "../../../runtime/streams/sinks.ts";
import { toArray } from "../../../runtime/values/enumerate.ts";
import type { Sink, Value } from "../../../runtime/values/value.ts";
import { type Change, ChangeFinder } from "../crossing/changes.ts";
import { Packer } from "../crossing/pack.ts";
import type { Packed } from "../crossing/packed.ts";
import { forgetSourcesWithClasses } from "../crossing/sources.ts";
import { Unpacker } from "../crossing/unpack.ts";
import type { CallerLink } from "./caller-link.ts";
import { applyDefinitions } from "./definitions.ts";
import type { EventKind, Setup } from "./protocol.ts";

/** Makes a session with the built-ins in it, which this folder cannot do, being one of them. */
export type OpenShell = (options: { host: Host; location: string; environment: Record<string, string> }) => {
  readonly engine: Engine;
  close(): void;
};

/** A worker's session for one task. */
export class WorkerSession {
  private readonly shell: ReturnType<OpenShell>;
  private readonly frame: Frame;
  private readonly output: Sink;
  private block: CallableBlock | undefined;
  private args: Value[] = [];
  private usingChanges = new ChangeFinder([]);
  private globals = new Set<Variable>();

  constructor(
    private readonly setup: Setup,
    private readonly link: CallerLink,
    openShell: OpenShell,
  ) {
    const sink = (kind: EventKind): Sink => ({ write: (value) => link.emit(kind, value) });
    const text = (kind: EventKind): Host["output"] => ({ ...sink(kind), isTerminal: false, hasColour: false });
    const host: Host = {
      output: text("host"),
      error: text("hostError"),
      ownsStandardStreams: false,
      flush: () => link.flush(),
      columns: () => undefined,
      showProgress: (progress) => link.post({ kind: "progress", progress }),
    };
    const streams: Streams = {
      error: sink("error"),
      warning: sink("warning"),
      verbose: sink("verbose"),
      debug: sink("debug"),
      information: sink("information"),
      lists: [],
    };
    this.shell = openShell({ host, location: setup.location, environment: setup.environment });
    const { engine } = this.shell;
    this.frame = new Frame(engine, engine.rootFrame, engine.global, streams, undefined);
    this.output = sink("output");
  }

  /** Gives the changes that the block made to the item. */
  run(packed: Packed): Change[] {
    const { engine } = this.shell;
    let changes: Change[] = [];
    this.attempt(() => {
      const block = (this.block ??= this.prepare());
      const unpacker = new Unpacker(this.link);
      const item = unpacker.unpack(packed);
      const finder = unpacker.tracked.length > 0 ? new ChangeFinder(unpacker.tracked) : undefined;
      this.attempt(() => this.call(block, item));
      if (finder) changes = finder.find(new Packer(this.link, "copy"));
      this.link.endItem();
      engine.display.finish();
      this.forgetItem();
    });
    return changes;
  }

  /** Gives the changes that the items made to `$using:` values. */
  close(): Change[] {
    this.shell.close();
    forgetSourcesWithClasses();
    return this.shell.engine.activate(() => this.usingChanges.find(new Packer(this.link, "copy")));
  }

  private prepare(): CallableBlock {
    const { engine } = this.shell;
    const { definitions, variables, block, job } = this.setup;
    const unpacker = new Unpacker(this.link);
    if (definitions) applyDefinitions(definitions, this.frame, unpacker);
    const initialization = unpacker.unpack(job?.initialization);
    if (initialization instanceof CallableBlock) {
      runCommand(initialization.asCommand(), this.frame, discard, { dotted: true });
    }
    for (const [name, value] of variables) engine.global.set(name, unpacker.unpack(value));
    this.args = unpacker.unpackAll(job?.args ?? []);
    this.usingChanges = new ChangeFinder(unpacker.tracked);
    this.globals = new Set(engine.global.variables());
    const code = unpacker.unpack(block);
    if (code instanceof CallableBlock) return code;
    throw new Error("The script block did not reach its worker.");
  }

  private call(block: CallableBlock, item: Value): void {
    if (!this.setup.job) return block.run({ variables: { _: item } }, this.output);
    const input = item === undefined ? undefined : toArray(item);
    runCommand(block.asCommand(), this.frame, this.output, { args: argumentsOf(this.args), input, dotted: true });
  }

  /** Which items share a worker is chance, so none may see what an earlier one left. */
  private forgetItem(): void {
    const { engine } = this.shell;
    for (const variable of engine.global.variables()) if (!this.globals.has(variable)) variable.remove();
    engine.location = this.setup.location;
    engine.errors.elements.length = 0;
  }

  /** `exit`, a stray `break` and a stop all end the item, and nothing more. */
  private attempt(action: () => void): void {
    const { engine } = this.shell;
    engine.activate(() => {
      try {
        engine.inFrame(this.frame, action);
      } catch (thrown) {
        if (!(thrown instanceof Signal)) this.link.emit("failure", caught(thrown, this.frame, undefined).record);
      }
    });
  }
}
