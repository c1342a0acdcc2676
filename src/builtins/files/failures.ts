import type { Call } from "../../runtime/commands/call.ts";
import type { Place } from "../../runtime/drives/drive.ts";
import { fileSystemError } from "../../runtime/drives/path-errors.ts";
import { invalidArgument, psError, type PsError } from "../../runtime/values/error.ts";
import type { ErrorCategoryName } from "../../runtime/values/error-record.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";

/** Gives a failed system call the error id that PowerShell has for it. A `*` in the id stands for the exception. */
export function opening<Opened>(open: () => Opened, id = "FileOpenFailure"): Opened {
  try {
    return open();
  } catch (thrown) {
    const exception = fileSystemError(thrown)?.record.exception;
    if (exception === undefined) throw thrown;
    throw fileSystemError(thrown, id.replace("*", exception.type.name.replace("Exception", ""))) ?? thrown;
  }
}

/**
 * Does the work for one item. If that fails, it reports the error and gives undefined.
 * The work must write no output, or it would take the errors of later stages for its own.
 */
export function trying<Result>(call: Call, id: string, work: () => Result): Result | undefined {
  return call.attempt(() => opening(work, id));
}

/** As `trying`, for work that gives nothing. */
export function succeeds(call: Call, id: string, work: () => void): boolean {
  const result = trying(call, id, () => {
    work();
    return true;
  });
  return result ?? false;
}

export function ioError(id: string, category: ErrorCategoryName, target: string, message: string): PsError {
  return psError(message, { id, category, target, type: exceptionTypes.io });
}

export function argumentError(message: string, id = "Argument"): PsError {
  return invalidArgument(id, message);
}

export function refusal(message: string, id = "InvalidOperation"): PsError {
  return psError(message, { id, type: exceptionTypes.psInvalidOperation, category: "InvalidOperation" });
}

export function notSupportedOn(call: Call, { drive }: Place, id = "NotSupported"): PsError {
  return psError(`The provider ${drive.provider.name} does not support ${call.command.name}.`, {
    id,
    type: exceptionTypes.psNotSupported,
    category: "NotImplemented",
  });
}

export function hiddenItem(path: string): PsError {
  const error = ioError("ItemNotFound", "ObjectNotFound", path, `Could not find item ${path}.`);
  error.record.hint = "It is hidden: add -Force.";
  return error;
}

export function alreadyExists(id: string, path: string): PsError {
  return ioError(id, "WriteError", path, `The file '${path}' already exists.`);
}

export function folderExists(path: string): PsError {
  return ioError("DirectoryExist", "ResourceExists", path, `An item with the specified name ${path} already exists.`);
}
