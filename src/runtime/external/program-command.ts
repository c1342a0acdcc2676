import { basename } from "node:path";
import type { Call } from "../commands/call.ts";
import { Command, type Processor } from "../commands/command.ts";
import { hasScriptExtension } from "../commands/script-file.ts";
import { isFile } from "../drives/disk.ts";
import type { Frame } from "../frame.ts";
import { ProgramProcessor } from "./program-processor.ts";
import { searchPath } from "./search-path.ts";

export class ProgramCommand extends Command {
  constructor(private readonly file: string) {
    super(basename(file), "Application");
  }

  override get path(): string {
    return this.file;
  }

  override get errorSource(): string {
    return "";
  }

  start(call: Call): Processor {
    return new ProgramProcessor(call, this.file, call.invocationName === this.name ? this.name : this.file);
  }
}

/** A file that is named by its path is found even if it may not run, so that the error can say so. */
export function findProgram(name: string, frame: Frame): ProgramCommand | undefined {
  if (hasScriptExtension(name)) return undefined;
  const { engine } = frame;
  const path = /[\\/]/.test(name) ? engine.services.resolvePath(frame, name) : searchPath(name, engine);
  return path !== undefined && isFile(path) ? new ProgramCommand(path) : undefined;
}
