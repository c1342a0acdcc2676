import type { StreamNumber } from "../../parser/ast.ts";
import type { Call } from "../commands/call.ts";
import { Frame, streamNames } from "../frame.ts";
import type { TextEncoding } from "../io/encodings.ts";
import { TextWriter } from "../io/text-writer.ts";
import type { Formatter } from "../services.ts";
import { discard } from "../sinks.ts";
import { systemError } from "../system-errors.ts";
import { toText } from "../values/convert.ts";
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

/** Points a call's streams where its redirections say. The files that it opens are added to `files`. */
export function redirect(call: Call, redirections: readonly Redirection[], files: FileSink[]): void {
  const { engine, caller, scope, streams } = call.frame;
  const redirected = { ...streams };
  // A merged stream follows the output wherever that goes, in whichever order the two were written.
  const mergesLast = redirections.toSorted((a, b) => Number(a.target === MISSING) - Number(b.target === MISSING));
  for (const { from, target, append } of mergesLast) {
    let sink = target === MISSING ? call.output : discard;
    if (target !== MISSING && target != null && target !== "") {
      const file = new FileSink(call.resolvePath(toText(target)), append, call);
      files.push(file);
      sink = file;
    }
    if (from === 1 || from === "*") call.output = sink;
    streamNames.forEach((name, index) => {
      if (from === "*" || from === index + 2) redirected[name] = sink;
    });
  }
  call.frame = new Frame(engine, caller, scope, redirected, call);
}
