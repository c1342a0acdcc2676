import type { Span } from "../../lexer/source.ts";
import type { Call } from "./call.ts";
import type { Frame } from "../frame.ts";
import { emptyBody, PsType } from "../values/type.ts";
import { PsObject } from "../values/value.ts";

const MOST_TRACE_LINES = 100;

export const invocationInfoType = new PsType("System.Management.Automation.InvocationInfo", emptyBody);

/** `$MyInvocation`, and where an error happened. */
export class InvocationInfo extends PsObject {
  constructor(
    readonly span: Span | undefined,
    readonly call?: Call,
  ) {
    super();
  }

  get type(): PsType {
    return invocationInfoType;
  }
}

/** A place in the words of PowerShell's `PositionMessage`. */
export function positionMessage({ source, start, end }: Span): string {
  const { line, column } = source.locate(start);
  const text = source.line(line);
  const mark = "~".repeat(Math.max(1, Math.min(end - start, text.length - column + 1)));
  return `At ${source.file ?? "line"}:${line} char:${column}\n+ ${text}\n+ ${" ".repeat(column - 1)}${mark}`;
}

export interface StackEntry {
  /** The function or script that is running; the outermost code has none. */
  readonly call: Call | undefined;
  /** Where it has got to. */
  readonly span: Span | undefined;
}

/** The script code that is running, innermost first. */
export function* callStack(from: Frame, span: Span | undefined): Generator<StackEntry> {
  let at = span;
  let { call } = from;
  for (; call !== undefined; call = call.caller.call) {
    if (call.command.kind === "Cmdlet") continue;
    yield { call, span: at };
    at = call.invocation.span;
    if (at === undefined) return;
  }
  yield { call, span: at };
}

export function functionNameOf({ call }: StackEntry): string {
  const isFunction = call?.command.kind === "Function" || call?.command.kind === "Filter";
  return isFunction ? call.command.name : "<ScriptBlock>";
}

export function scriptStackTrace(frame: Frame, span: Span | undefined): string {
  const lines: string[] = [];
  for (const entry of callStack(frame, span)) {
    const line = entry.span === undefined ? 1 : entry.span.source.locate(entry.span.start).line;
    const count = lines.push(`at ${functionNameOf(entry)}, ${entry.span?.source.file ?? "<No file>"}: line ${line}`);
    if (count === MOST_TRACE_LINES) break;
  }
  return lines.join("\n");
}
