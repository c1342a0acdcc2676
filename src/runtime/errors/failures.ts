// What happens to an error that ends a statement.
import { ParseError } from "../../lexer/parse-error.ts";
import type { Span } from "../../lexer/source.ts";
import type { Frame } from "../frame.ts";
import { InvocationInfo, scriptStackTrace } from "../commands/invocation-info.ts";
import { TextLimitError } from "../io/lines.ts";
import { preferenceIn } from "../streams/preferences.ts";
import { Signal } from "../signals.ts";
import { systemError } from "./system-errors.ts";
import { parserError, PsError, psError } from "../values/error.ts";
import type { ErrorRecord } from "../values/error-record.ts";
import { exceptionTypes } from "../values/exception.ts";

export function callDepthExceeded(): PsError {
  const error = psError("The script failed due to call depth overflow.", {
    id: "CallDepthOverflow",
    type: exceptionTypes.scriptCallDepth,
    category: "InvalidOperation",
  });
  return error.endingScript();
}

const FRAMES_FOR_REPORTING = 2000;

/**
 * Overflows again, for a caller further out to handle, unless the stack has this much room. V8 ends the process if it
 * has to compile a regular expression at the very end of the stack, as reporting an error may.
 */
function needStack(frames: number): number {
  return frames === 0 ? 0 : needStack(frames - 1) + 1;
}

/** Turns whatever JavaScript threw into an error that a script can handle. Signals are thrown on. */
export function toPsError(thrown: unknown): PsError {
  if (thrown instanceof PsError) return thrown;
  if (thrown instanceof Signal) throw thrown;
  if (thrown instanceof ParseError) {
    const error = parserError(thrown.id, thrown.message, thrown.span);
    error.record.exception.errorRecord = error.record;
    return error;
  }
  const message = thrown instanceof Error ? thrown.message : "unknown";
  // A regular expression that is first used near the end of the stack fails in words of its own.
  const isOverflow =
    thrown instanceof RangeError
      ? message.includes("call stack")
      : thrown instanceof SyntaxError && message.endsWith("Stack overflow");
  if (isOverflow) {
    needStack(FRAMES_FOR_REPORTING);
    return callDepthExceeded();
  }
  if (thrown instanceof TextLimitError) return psError(message, { id: "LimitExceeded", category: "LimitsExceeded" });
  if (
    thrown instanceof RangeError &&
    /^Invalid (string|array|typed array) length|maximum size|too big/i.test(message)
  ) {
    return psError("The value is too large to hold.", { id: "LimitExceeded", category: "LimitsExceeded" });
  }
  if (process.env.PSL_DEBUG) console.error(thrown);
  return (
    systemError(thrown) ??
    psError(`psl has a fault here (${message.split("\n")[0]}). Please report it, with the command that you ran.`, {
      id: "InternalFault",
    })
  );
}

/** Gives a record its place, unless it has one from further in. */
export function place(record: ErrorRecord, frame: Frame, span: Span | undefined): void {
  record.span ??= span;
  record.invocation ??= new InvocationInfo(record.span);
  record.scriptStackTrace ??= scriptStackTrace(frame, record.span);
}

/** Notes an error in `$Error` and in the lists of -ErrorVariable. */
export function remember(record: ErrorRecord, frame: Frame): void {
  frame.engine.rememberError(record);
  for (const { stream, list } of frame.streams.lists) {
    if (stream === "error" && list.elements.at(-1) !== record) list.elements.push(record);
  }
}

/** The first step for anything that reaches a `catch`, a trap or the end of a statement. */
export function caught(thrown: unknown, frame: Frame, span: Span | undefined): PsError {
  const error = toPsError(thrown);
  place(error.record, frame, span);
  remember(error.record, frame);
  frame.engine.succeeded = false;
  return error;
}

/** Reports an error so that the next statement can run, or throws it on if it has to end more than its statement. */
export function statementFailed(thrown: unknown, frame: Frame, span: Span | undefined): void {
  const error = caught(thrown, frame, span);
  if (frame.engine.guarded || (error.endsScript && !error.fromThrow)) throw error;
  const preference = preferenceIn(frame.scope, "error");
  if (preference === "SilentlyContinue" || preference === "Ignore") return;
  if (preference === "Stop") Object.assign(error, { endsScript: true, fromThrow: false });
  if (error.endsScript) throw error;
  frame.streams.error.write(error.record);
}
