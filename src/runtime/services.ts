import type { Command } from "./commands/command.ts";
import type { Engine } from "./engine.ts";
import type { Frame } from "./frame.ts";
import type { Module } from "./modules/module.ts";
import type { ScriptBlock } from "./values/script-block.ts";
import type { Sink, Value } from "./values/value.ts";

/** Lays out the objects written to it as text. */
export interface Formatter extends Sink {
  /** Prints what it holds back to measure columns, because other text or a wait comes next. */
  flush(): void;
  /** Ends the current table or list. */
  finish(): void;
}

export interface FormatterOptions {
  /** Receives whole lines, each with its line break. */
  readonly write: (text: string) => void;
  /** Without one, nothing is cut or wrapped. */
  readonly width?: number;
  readonly colour?: boolean;
}

/** Gives the command that a name means, when no alias, function or built-in has that name. */
type CommandFinder = (name: string, frame: Frame) => Command | undefined;

/** What the language needs from the built-ins, which the runtime never names. */
export interface Services {
  createFormatter(frame: Frame, options: FormatterOptions): Formatter;
  /** Whether `$PSStyle` allows colour on an output that, left to itself, would or would not have it. */
  allowsColour(engine: Engine, byDefault: boolean): boolean;
  /** Asked in order. */
  readonly commandFinders: readonly CommandFinder[];
  /** The file system path that a user's path means: relative to the location, with `~`, drives and backslashes. */
  resolvePath(frame: Frame, path: string): string;
  /** `$function:name`, `${c:path}` and the like. */
  getDriveVariable(frame: Frame, drive: string, name: string): Value;
  setDriveVariable(frame: Frame, drive: string, name: string, value: Value): void;
  /** For `using module` and `#requires`: a name, a path from the script, or a table with a version. */
  importModule(frame: Frame, specification: Value, script: string | undefined): Module;
  /** A trailing `&`. */
  startJob(frame: Frame, block: ScriptBlock): Value;
  /** Says why psl lacks a command or type that PowerShell has, and what to use. */
  explainMissing(kind: "command" | "type", name: string): string | undefined;
  /** Shows a command's help, for `-?`. */
  showHelp(frame: Frame, command: Command, output: Sink): void;
}
