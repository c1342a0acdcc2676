import type { ClassMethod } from "../../parser/ast.ts";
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
  /** A class method that is running, in place of a call. */
  readonly method?: string;
  /** Where it has got to. */
  readonly span: Span | undefined;
}

/** The script code that is running, innermost first. */
export function* callStack(from: Frame, span: Span | undefined): Generator<StackEntry> {
  let at = span;
  for (let frame = from; ;) {
    // A method's call leaves no place behind, so an outer method is shown at its start.
    let inner = at;
    for (const { name, span: start } of methodsUnder(frame)) {
      yield { call: undefined, method: name, span: inner ?? start };
      inner = undefined;
    }
    const { call } = frame;
    if (call === undefined) {
      yield { call, span: at };
      return;
    }
    frame = call.caller;
    if (call.command.kind === "Cmdlet") continue;
    yield { call, span: at };
    at = call.invocation.span;
    if (at === undefined) return;
  }
}

/** The methods that are running between a frame and its call. */
function* methodsUnder(innermost: Frame): Generator<ClassMethod> {
  for (let frame: Frame | undefined = innermost; frame && frame.call === innermost.call; frame = frame.caller) {
    const { method } = frame.scope.layout;
    if (method !== undefined && frame.caller?.scope !== frame.scope) yield method;
  }
}

export function functionNameOf({ call, method }: StackEntry): string {
  const isFunction = call?.command.kind === "Function" || call?.command.kind === "Filter";
  return isFunction ? call.command.name : (method ?? "<ScriptBlock>");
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
