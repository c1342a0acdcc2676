import type { Span } from "../../lexer/source.ts";
import { ErrorRecord, type ErrorCategoryName } from "./error-record.ts";
import { exceptionTypes, PsException } from "./exception.ts";
import type { PsType } from "./type.ts";
import type { Value } from "./value.ts";

/** Capturing a JavaScript stack is slow, and scripts never see one. */
export class StacklessError extends Error {
  constructor(message?: string) {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = limit;
  }
}

/** An error that a script can catch. */
export class PsError extends StacklessError {
  /** As after `throw`. Other errors end only their statement. */
  endsScript = false;
  /** Raised by a `throw` statement, and not by a preference of `Stop`. */
  fromThrow = false;

  constructor(public record: ErrorRecord) {
    super(record.exception.message);
  }

  /** Makes it end the script, and not only its statement. */
  endingScript(): this {
    this.endsScript = true;
    return this;
  }
}

export interface ErrorOptions {
  /** The default is the exception's name. */
  readonly id?: string;
  /** The exception's class. The default is RuntimeException. */
  readonly type?: PsType;
  readonly category?: ErrorCategoryName;
  readonly target?: Value;
  readonly inner?: PsException;
}

export function errorRecord(message: string, options: ErrorOptions = {}): ErrorRecord {
  const type = options.type ?? exceptionTypes.runtime;
  const exception = new PsException(type, message, options.inner);
  return new ErrorRecord(exception, options.id ?? type.name, options.category, options.target);
}

export function psError(message: string, options?: ErrorOptions): PsError {
  return new PsError(errorRecord(message, options));
}

/** What a .NET method throws: `throw dotNetError("format", "…")`. */
export function dotNetError(kind: keyof typeof exceptionTypes, message: string, parameterName?: string): PsError {
  const type = exceptionTypes[kind];
  const text = parameterName ? `${message} (Parameter '${parameterName}')` : message;
  const error = psError(text, { type, id: type.fullName, category: "OperationStopped" });
  if (parameterName) error.record.exception.fields = { ParamName: parameterName };
  return error;
}

/** What the language throws when an operator, index or member does not fit its operands. */
export function invalidOperation(id: string, message: string, target?: Value): PsError {
  return psError(message, { id, category: "InvalidOperation", target });
}

/** What a command throws or reports for an argument that binds, but that it cannot use. */
export function invalidArgument(id: string, message: string, target?: Value): PsError {
  return psError(message, { id, type: exceptionTypes.psArgument, category: "InvalidArgument", target });
}

/** For a fault in a script's text that is found only after it has been parsed. */
export function parserError(id: string, message: string, span?: Span): PsError {
  const error = psError(message, { id, type: exceptionTypes.parse, category: "ParserError" });
  error.record.span = span;
  return error;
}

/** For a variable, function or alias that is read-only or constant. */
export function protectedItem(id: string, message: string, name: string): PsError {
  const type = exceptionTypes.sessionStateUnauthorizedAccess;
  return psError(message, { id, type, category: "WriteError", target: name });
}

/** Lets through whatever is not an error of the script's, such as the signal for `break`. */
export function asPsError(thrown: unknown): PsError {
  if (thrown instanceof PsError) return thrown;
  throw thrown;
}
