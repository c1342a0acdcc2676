import type { Call } from "../../runtime/commands/call.ts";
import { InformationRecord } from "../../runtime/streams/records.ts";
import { toText } from "../../runtime/values/convert.ts";
import { ErrorRecord } from "../../runtime/values/error-record.ts";
import type { Value } from "../../runtime/values/value.ts";
import type { EventKind } from "./workers/protocol.ts";

/** Writes what a worker wrote to the same stream of a command. */
export function writeEvent(call: Call, kind: EventKind, value: Value): void {
  if (kind === "output") call.write(value);
  else if (kind === "host") call.engine.writeHost(toText(value));
  else if (kind === "hostError") call.engine.writeHostError(toText(value));
  else if (kind === "warning") call.writeWarning(toText(value));
  else if (value instanceof InformationRecord) call.writeInformation(value);
  else if (value instanceof ErrorRecord && !value.id.startsWith("NativeCommandError")) call.writeError(value);
  // The worker has already decided that these are to be shown, and a program's standard error is no failure.
  else call.frame.streams[kind === "failure" ? "error" : kind].write(value);
}

/** The same error under another id, as an error that ended an item or a job is reported. */
export function withId(value: Value, id: string): Value {
  if (!(value instanceof ErrorRecord)) return value;
  const { exception, category, target, span, invocation, hint, details, scriptStackTrace } = value;
  return Object.assign(new ErrorRecord(exception, id, category, target), {
    span,
    invocation,
    hint,
    details,
    scriptStackTrace,
  });
}
