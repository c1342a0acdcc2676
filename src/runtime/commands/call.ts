import type { Span } from "../../lexer/source.ts";
import type { Arguments } from "../binding/arguments.ts";
import type { Binding } from "../binding/binding.ts";
import { boundParametersOf } from "../binding/bound-parameters.ts";
import type { Engine } from "../engine.ts";
import { place, remember, toPsError } from "../errors/failures.ts";
import type { Frame, StreamName } from "../frame.ts";
import type { Progress } from "../host.ts";
import { InvocationInfo } from "./invocation-info.ts";
import type { Tracer } from "../pipeline/tracer.ts";
import {
  toAction,
  preferenceIn,
  preferences,
  type ActionPreference,
  type PreferenceName,
} from "../streams/preferences.ts";
import { MessageRecord, type InformationRecord } from "../streams/records.ts";
import type { Scope } from "../scopes/scope.ts";
import { PipelineStop } from "../signals.ts";
import { emit } from "../streams/sinks.ts";
import { toBoolean } from "../values/convert.ts";
import type { PsDictionary } from "../values/dictionary.ts";
import { PsError, psError } from "../values/error.ts";
import type { ErrorRecord } from "../values/error-record.ts";
import { exceptionTypes } from "../values/exception.ts";
import { MISSING, type Sink, type Value } from "../values/value.ts";
import type { Command } from "./command.ts";
import { confirm, shouldProcess } from "./confirmation.ts";

/** What a script says about one command of a pipeline. */
export interface Invocation {
  readonly command: Command;
  /** The name that the script used, which may be an alias, `&` or `.`. */
  readonly name: string;
  readonly args: Arguments;
  readonly dotted?: boolean;
  /** A part of its caller's code, which keeps the caller's `$args` and the like. */
  readonly isInline?: boolean;
  /** What `$input` gives in a script that takes no piped objects. It is read only as far as the script asks. */
  readonly lazyInput?: Iterable<Value>;
  readonly span?: Span;
}

/** Work that a command has left running, whose output is due before its `end` step. */
export interface PendingWork {
  finish(): void;
  cancel(): void;
}

/** One command at work in one pipeline: all that a built-in's body, or `$PSCmdlet`, can ask and do. */
export class Call {
  readonly engine: Engine;
  readonly command: Command;
  readonly args: Arguments;
  readonly tracer: Tracer | undefined;
  /** Absent for a program, and until the arguments are bound. */
  binding: Binding | undefined = undefined;
  /** `$PSBoundParameters`, once something has asked for it. */
  knownBoundParameters: PsDictionary | undefined = undefined;
  /** Whether it has reported an error, which makes `$?` false. */
  failed = false;
  /** The user's "to all" answer to -Confirm. */
  standingAnswer: boolean | undefined = undefined;
  /** Releases the objects that -OutBuffer still holds. */
  afterEnd: (() => void) | undefined = undefined;
  /** What the command has left open, such as a steppable pipeline, to be cleaned after it. */
  leftOpen: { clean(): void }[] | undefined = undefined;
  pending: PendingWork | undefined = undefined;
  isEnding = false;
  /** The frame that the command's own code runs in. */
  frame: Frame;

  constructor(
    readonly invocation: Invocation,
    /** The frame that started the pipeline. */
    readonly caller: Frame,
    /** The next stage, or whatever takes the pipeline's output. */
    public output: Sink,
    readonly expectsInput: boolean,
    /** Counted from 1. */
    readonly position: number,
    readonly pipelineLength: number,
  ) {
    this.engine = caller.engine;
    this.command = invocation.command;
    this.args = invocation.args;
    this.tracer = caller.engine.tracer;
    this.frame = caller;
  }

  get invocationName(): string {
    return this.invocation.name;
  }

  /** The scope that the command was called in. */
  get scope(): Scope {
    return this.caller.scope;
  }

  get boundParameters(): PsDictionary {
    return (this.knownBoundParameters ??= boundParametersOf(this.binding));
  }

  get parameterSet(): string {
    return this.binding?.setName ?? "";
  }

  /** Whether the parameter with exactly this name was given, even as `$null` or `$false`. */
  has(parameter: string): boolean {
    return this.binding !== undefined && this.binding.named(parameter) !== MISSING;
  }

  /** Writes one object, even if it is a collection. */
  write(value: Value): void {
    if (value !== undefined) this.output.write(value);
  }

  /** Writes the items of a collection, or anything else as it is. */
  writeEach(value: Value): void {
    emit(this.output, value);
  }

  /** The file system path that a user's path means. */
  resolvePath(path: string): string {
    return this.engine.services.resolvePath(this.frame, path);
  }

  preference(name: PreferenceName): ActionPreference {
    const given = this.binding?.hasCommonParameters ? this.binding.named(preferences[name].parameter) : MISSING;
    if (given === MISSING) return preferenceIn(this.frame.scope, name);
    if (name === "verbose" || name === "debug") return toBoolean(given) ? "Continue" : "SilentlyContinue";
    return toAction(given);
  }

  /** Says that an error is this command's, unless it comes from code that the command ran. */
  claim(record: ErrorRecord): void {
    if (record.invocation !== undefined) return;
    record.span ??= this.invocation.span;
    record.invocation = new InvocationInfo(record.span, this);
    record.commandName ??= this.command.name || undefined;
    record.commandId ??= this.command.errorSource || undefined;
    place(record, this.frame, record.span);
  }

  /** Reports an error that the command survives. To end the pipeline instead, throw a PsError. */
  writeError(error: ErrorRecord | PsError): void {
    const record = error instanceof PsError ? error.record : error;
    const preference = this.preference("error");
    this.claim(record);
    this.failed = true;
    if (preference === "Ignore") return;
    remember(record, this.frame);
    if (preference === "SilentlyContinue") return;
    if (preference === "Stop" || (preference === "Inquire" && !confirm(this, record.toString()))) {
      throw new PsError(record).endingScript();
    }
    this.frame.streams.error.write(record);
  }

  /** Runs one piece of work; if it fails, reports that as an error that the command survives, and gives undefined. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      const error = toPsError(thrown);
      if (error.endsScript) throw error;
      this.writeError(error);
      return undefined;
    }
  }

  writeWarning(message: string): void {
    this.writeMessage("warning", message);
  }

  writeVerbose(message: string): void {
    this.writeMessage("verbose", message);
  }

  writeDebug(message: string): void {
    this.writeMessage("debug", message);
  }

  writeInformation(record: InformationRecord): void {
    const preference = this.preference("information");
    if (preference === "Ignore") return;
    const { information, showsAllInformation } = this.frame.streams;
    const isRedirected = showsAllInformation === true || information !== this.engine.rootFrame.streams.information;
    this.deliver("information", record, preference, isRedirected || record.tags.includes("PSHOST"));
  }

  writeProgress(progress: Progress): void {
    const { host } = this.engine;
    if (host.showProgress !== undefined && this.preference("progress") === "Continue") host.showProgress(progress);
  }

  /** Handles -WhatIf and -Confirm, and says whether to go ahead. */
  shouldProcess(target: string, action = this.command.name): boolean {
    return shouldProcess(this, `Performing the operation "${action}" on target "${target}".`);
  }

  /** Stops the stages before this one. This stage and the later ones still end normally. */
  stopUpstream(): never {
    throw new PipelineStop(this);
  }

  private writeMessage(stream: "warning" | "verbose" | "debug", message: string): void {
    const preference = this.preference(stream);
    if (preference === "Ignore" || (preference === "SilentlyContinue" && this.frame.streams.lists.length === 0)) return;
    this.deliver(
      stream,
      new MessageRecord(stream, message, new InvocationInfo(this.invocation.span, this)),
      preference,
    );
  }

  private deliver(
    stream: StreamName,
    record: MessageRecord | InformationRecord,
    preference: ActionPreference,
    always = false,
  ): void {
    const { streams } = this.frame;
    for (const each of streams.lists) if (each.stream === stream) each.list.elements.push(record);
    if (always || preference !== "SilentlyContinue") streams[stream].write(record);
    if (preference !== "Stop" && (preference !== "Inquire" || confirm(this, "Continue with this operation?"))) return;
    const error = psError(
      `The running command stopped because the preference variable "${preferences[stream].variable}" or common parameter is set to Stop: ${record.toString()}`,
      { id: "ActionPreferenceStop", type: exceptionTypes.actionPreferenceStop, category: "OperationStopped" },
    );
    throw error.endingScript();
  }
}
