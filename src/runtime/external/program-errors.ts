import { closeSync, existsSync, openSync } from "node:fs";
import { descriptorSource } from "../io/descriptors.ts";
import { type PsError, psError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import type { Ending } from "./protocol.ts";
import { isProgram } from "./search-path.ts";

/** As a shell gives it: the program's own, or 128 and the number of the signal that ended it. */
export function exitStatus({ code, signal, startError }: Ending): number {
  if (startError) return 126;
  return signal ? 128 + process.getBuiltinModule("node:os").constants.signals[signal] : (code ?? 1);
}

export function failedToRun(name: string, reason: string): PsError {
  return psError(`Program '${name}' failed to run: ${reason}`, {
    id: "NativeCommandFailed",
    type: exceptionTypes.applicationFailed,
    category: "ResourceUnavailable",
  });
}

/** The system says "no such file" for a missing folder and a missing interpreter too, so this looks for the cause. */
export function whyNotStarted(code: string, path: string, folder: string): string {
  if (code === "E2BIG") return "its arguments and environment are too long for the system.";
  if (!existsSync(folder)) return `the folder '${folder}' does not exist.`;
  if (!existsSync(path)) return `'${path}' does not exist.`;
  if (!isProgram(path)) return `'${path}' has no permission to run. To give it that: chmod +x ${path}`;
  const interpreter = /^#![ \t]*([^ \t\n]+)/.exec(startOf(path))?.[1];
  if (interpreter?.endsWith("\r")) return "its first line ends in a carriage return. Save it with Unix line endings.";
  if (interpreter !== undefined && !isProgram(interpreter)) {
    const fault = existsSync(interpreter) ? "cannot be run" : "does not exist";
    return `its first line names the interpreter '${interpreter}', which ${fault}.`;
  }
  if (code === "ENOENT") return "the loader that it needs does not exist. It may be built for another system.";
  return `${describeSystemError(code)}.`;
}

/** `ENOSPC` gives "no space left on device". */
export function describeSystemError(code: string): string {
  const reasons = process.getBuiltinModule("node:util").getSystemErrorMap().values();
  return [...reasons].find(([name]) => name === code)?.[1] ?? code;
}

function startOf(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return new TextDecoder().decode(descriptorSource(descriptor)());
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function endedBySignal(name: string, path: string, signal: string): PsError {
  return psError(`Program "${name}" was ended by the signal ${signal}.`, {
    id: "ProgramEndedBySignal",
    type: exceptionTypes.nativeCommandExit,
    category: "OperationStopped",
    target: path,
  });
}

export function exitedWithFailure(name: string, path: string, status: number, pid: number | undefined): PsError {
  const hexadecimal = status.toString(16).toUpperCase().padStart(2, "0");
  const error = psError(`Program "${name}" ended with non-zero exit code: ${status} (0x${hexadecimal}).`, {
    id: "ProgramExitedWithNonZeroCode",
    type: exceptionTypes.nativeCommandExit,
    target: path,
  });
  error.record.exception.fields = { ExitCode: status, Path: path, ProcessId: pid ?? null };
  return error;
}
