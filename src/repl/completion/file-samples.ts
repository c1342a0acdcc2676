// The first objects in a data file. Only psl's own readers run for this, on regular files, and only briefly.
import { statSync } from "node:fs";
import { argumentsOf } from "../../runtime/binding/arguments.ts";
import type { Command } from "../../runtime/commands/command.ts";
import { runCommand, type RunOptions } from "../../runtime/commands/run-command.ts";
import type { Frame } from "../../runtime/frame.ts";
import { openTextFile, readTextFile } from "../../runtime/io/text-reader.ts";
import { InterruptSignal } from "../../runtime/signals.ts";
import type { Value } from "../../runtime/values/value.ts";
import { type Guesses, known, SAMPLE_SIZE, unrolled } from "./guess.ts";

/** A document that is read whole must be no larger than this. */
const LARGEST_DOCUMENT = 2_000_000;

type Settings = Readonly<Record<string, Value>>;

/** For a command that reads the file itself. */
export function sampleImport(reader: Command, path: string, settings: Settings, frame: Frame): Guesses {
  if (sizeOf(path) === undefined) return [];
  return firstObjects(reader, frame, () => ({ args: argumentsOf([], { ...settings, LiteralPath: path }) }));
}

/** For a command that is given the file's text. A table can be judged by its first part. */
export function sampleText(parser: Command, path: string, settings: Settings, frame: Frame): Guesses {
  const size = sizeOf(path);
  if (size === undefined) return [];
  const text = (): string => (size <= LARGEST_DOCUMENT ? readTextFile(path) : firstChunk(path));
  return unrolled(firstObjects(parser, frame, () => ({ args: argumentsOf([], settings), input: [text()] })));
}

/** For a command that is given text from a literal or a variable. */
export function sampleLines(parser: Command, lines: readonly string[], settings: Settings, frame: Frame): Guesses {
  if (lines.some((line) => line.length > LARGEST_DOCUMENT)) return [];
  return unrolled(firstObjects(parser, frame, () => ({ args: argumentsOf([], settings), input: lines })));
}

function firstChunk(path: string): string {
  const reader = openTextFile(path);
  try {
    return reader.readChunk() ?? "";
  } finally {
    reader.close();
  }
}

/** Reading a pipe or a device would take its data, or wait for ever. */
function sizeOf(path: string): number | undefined {
  const status = statSync(path, { throwIfNoEntry: false });
  return status?.isFile() ? status.size : undefined;
}

function firstObjects(reader: Command, frame: Frame, options: () => RunOptions): Guesses {
  const objects: Value[] = [];
  const write = (object: Value): void => {
    if (objects.push(object) >= SAMPLE_SIZE) throw new InterruptSignal();
  };
  try {
    runCommand(reader, frame, { write }, options());
  } catch {
    // Either there are enough, or those before a fault in the file must do.
  }
  return objects.flatMap(known);
}
