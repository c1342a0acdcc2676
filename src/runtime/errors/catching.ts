// Throwing errors, and choosing the `catch` or trap that takes one.
import type { Span } from "../../lexer/source.ts";
import type { Engine } from "../engine.ts";
import { caught } from "./failures.ts";
import type { Frame } from "../frame.ts";
import { preferenceIn } from "../streams/preferences.ts";
import { LoopSignal } from "../signals.ts";
import type { TypeSite } from "../type-names.ts";
import { toText } from "../values/convert.ts";
import { PsError, psError } from "../values/error.ts";
import { ErrorRecord } from "../values/error-record.ts";
import { exceptionTypes, PsException } from "../values/exception.ts";
import type { PsType } from "../values/type.ts";
import type { Sink, Value } from "../values/value.ts";

/** What `throw value` throws. */
export function thrownError(value: Value): PsError {
  let error: PsError;
  if (value instanceof ErrorRecord) error = new PsError(value);
  else if (value instanceof PsException) {
    const isRuntime = value.type.isAssignableTo(exceptionTypes.runtime);
    const id = isRuntime && value.message === "" ? "RuntimeException" : value.message;
    error = new PsError(value.errorRecord ?? new ErrorRecord(value, id, "OperationStopped"));
  } else {
    const message = value == null ? "ScriptHalted" : toText(value);
    error = psError(message, { id: message, category: "OperationStopped", target: value });
  }
  error.endsScript = error.fromThrow = true;
  return error;
}

/** These wrap the exception that a script means when it names a type. */
function isWrapper({ type }: PsException): boolean {
  const { runtime, methodInvocation, getValueInvocation, setValueInvocation } = exceptionTypes;
  return [runtime, methodInvocation, getValueInvocation, setValueInvocation].includes(type);
}

/** Picks the clause whose type is closest to the exception's. A clause with no types takes anything. */
export function clauseFor(
  { record, endsScript, fromThrow }: PsError,
  clauses: readonly (readonly TypeSite[])[],
  engine: Engine,
): { index: number; record: ErrorRecord } | undefined {
  const clauseTypes = clauses.map((sites) => sites.map((site) => site.resolve(engine)));
  const naming = (wanted: PsType | undefined): number => {
    for (let type = wanted; type !== undefined && type !== exceptionTypes.exception; type = type.base) {
      const named = type;
      const index = clauseTypes.findIndex((types) => types.includes(named));
      if (index >= 0) return index;
    }
    return -1;
  };
  const { exception } = record;
  const inner = isWrapper(exception) ? exception.inner : undefined;
  const forInner = naming(inner?.type);
  const isExact = clauseTypes.some((types) => types.includes(exception.type));
  if (inner !== undefined && forInner >= 0 && !isExact) return { index: forInner, record: record.withException(inner) };
  const general = endsScript && !fromThrow ? exceptionTypes.actionPreferenceStop : exceptionTypes.runtime;
  const index = [
    naming(exception.type),
    naming(general),
    clauseTypes.findIndex((types) => types.length === 0 || types.includes(exceptionTypes.exception)),
  ].find((each) => each >= 0);
  return index === undefined ? undefined : { index, record };
}

export interface Trap {
  readonly types: readonly TypeSite[];
  /** Says whether the body ran to its end, and did not `return`. */
  run(frame: Frame, record: ErrorRecord, output: Sink): boolean;
}

/** In a trap, `continue` swallows the error and `break` throws it on; otherwise it is reported. Says whether it did `return`. */
export function runTraps(thrown: unknown, traps: readonly Trap[], frame: Frame, span: Span, output: Sink): boolean {
  const error = caught(thrown, frame, span);
  const choice = clauseFor(
    error,
    traps.map(({ types }) => types),
    frame.engine,
  );
  if (choice === undefined) throw error;
  try {
    if (!traps[choice.index]?.run(frame, choice.record, output)) return true;
  } catch (signal) {
    if (!(signal instanceof LoopSignal)) throw signal;
    if (signal.keyword === "continue") return false;
    throw error.endingScript();
  }
  const preference = preferenceIn(frame.scope, "error");
  if (preference === "Stop") throw error.endingScript();
  if (preference !== "SilentlyContinue" && preference !== "Ignore") frame.streams.error.write(error.record);
  return false;
}
