import type { StreamNumber } from "../../parser/ast.ts";
import type { Call } from "../commands/call.ts";
import { Frame, streamNames } from "../frame.ts";
import { findEncoding, type TextEncoding } from "../io/encodings.ts";
import { TextWriter } from "../io/text-writer.ts";
import { splitScope, type Scope } from "../scopes/scope.ts";
import type { Formatter } from "../services.ts";
import { Capture, discard, emit } from "../streams/sinks.ts";
import { systemError } from "../errors/system-errors.ts";
import { toText } from "../values/convert.ts";
import { PsDictionary } from "../values/dictionary.ts";
import { getMember } from "../values/members.ts";
import { MISSING, type Missing, type Sink, type Value } from "../values/value.ts";

export interface Redirection {
  readonly from: StreamNumber | "*";
  /** A path, `$null`, or MISSING to merge into the output. */
  readonly target: Value | Missing;
  readonly append: boolean;
}

/** `> file`. The file is open, and emptied unless appended to, from the start of the pipeline. */
export class FileSink implements Sink {
  readonly writer: TextWriter;
  private readonly formatter: Formatter;

  constructor(
    readonly path: string,
    append: boolean,
    readonly owner: Call,
    encoding?: TextEncoding,
  ) {
    const { frame } = owner;
    try {
      this.writer = new TextWriter(path, append ? "append" : "overwrite", encoding);
    } catch (thrown) {
      throw systemError(thrown, "FileOpenFailure") ?? thrown;
    }
    this.formatter = frame.engine.services.createFormatter(frame, { write: (text) => this.writer.write(text) });
  }

  write(value: Value): void {
    this.formatter.write(value);
  }

  close(): void {
    try {
      this.formatter.finish();
    } finally {
      this.writer.close();
    }
  }
}

/** `> variable:name`, or the variable of Tee-Object. It gets the objects themselves when the pipeline ends. */
export class VariableSink extends Capture {
  constructor(
    private readonly name: string,
    append: boolean,
    private readonly scope: Scope,
  ) {
    super();
    if (append) emit(this, scope.get(name) ?? undefined);
  }

  close(): void {
    const { scope = this.scope, name } = splitScope(this.name, this.scope);
    scope.set(name, this.result() ?? null);
  }
}

export type Destination = FileSink | VariableSink;

function open(target: string, append: boolean, call: Call): Destination {
  const [, variable] = /^variable:[\\/]?(.+)/i.exec(target) ?? [];
  if (variable !== undefined) return new VariableSink(variable, append, call.scope);
  return new FileSink(call.resolvePath(target), append, call, defaultEncoding(call));
}

/** `>` is Out-File, so a default for that command's -Encoding holds for it too. */
function defaultEncoding({ scope }: Call): TextEncoding | undefined {
  const defaults = scope.get("PSDefaultParameterValues");
  if (!(defaults instanceof PsDictionary)) return undefined;
  const name = defaults.getIndex("Out-File:Encoding") ?? defaults.getIndex("*:Encoding");
  if (name == null) return undefined;
  return findEncoding(typeof name === "object" ? toText(getMember(name, "WebName")) : toText(name));
}

/** Points a call's streams where its redirections say. What it opens is added to `opened`. */
export function redirect(call: Call, redirections: readonly Redirection[], opened: Destination[]): void {
  const { engine, caller, scope, streams } = call.frame;
  const redirected = { ...streams };
  // A merged stream follows the output wherever that goes, in whichever order the two were written.
  const mergesLast = redirections.toSorted((a, b) => Number(a.target === MISSING) - Number(b.target === MISSING));
  for (const { from, target, append } of mergesLast) {
    let sink = target === MISSING ? call.output : discard;
    if (target !== MISSING && target != null && target !== "") {
      const destination = open(toText(target), append, call);
      opened.push(destination);
      sink = destination;
    }
    if (from === 1 || from === "*") call.output = sink;
    streamNames.forEach((name, index) => {
      if (from === "*" || from === index + 2) redirected[name] = sink;
    });
  }
  call.frame = new Frame(engine, caller, scope, redirected, call);
}
