import { argumentsOf, type Arguments } from "../binding/arguments.ts";
import { IteratorCursor } from "../pipeline/cursor.ts";
import type { Frame } from "../frame.ts";
import { runPipeline } from "../pipeline/pipeline.ts";
import type { Sink, Value } from "../values/value.ts";
import type { Command } from "./command.ts";
import { resolveCommand } from "./resolve.ts";
import { ScriptCommand } from "./script-command.ts";

export interface RunOptions {
  readonly args?: Arguments;
  /** Piped into the command, and read only as far as it asks. */
  readonly input?: Iterable<Value>;
  /** Run it in the frame's own scope, as `.` does. */
  readonly dotted?: boolean;
}

/** Runs one command, as a pipeline of its own. */
export function runCommand(target: Command | string, frame: Frame, output: Sink, options: RunOptions = {}): void {
  const { args = argumentsOf([]), input, dotted } = options;
  const command = typeof target === "string" ? resolveCommand(target, frame) : target;
  const isFed = input !== undefined && takesPipedObjects(command);
  const stage = { command, name: command.path ?? command.name, args, dotted, lazyInput: isFed ? undefined : input };
  runPipeline([stage], frame, output, isFed ? new IteratorCursor(input) : undefined);
}

/** Any other script sees its input only in `$input`, which need not be gathered first. */
export function takesPipedObjects(command: Command): boolean {
  if (!(command instanceof ScriptCommand)) return true;
  return command.block.program.node.process !== undefined || command.signature.fromPipeline.length > 0;
}
