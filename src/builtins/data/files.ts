// How the data commands find, read and write their files.
import { chmodSync, statSync } from "node:fs";
import type { Call } from "../../runtime/commands/call.ts";
import type { TextEncoding } from "../../runtime/io/encodings.ts";
import { TextWriter } from "../../runtime/io/text-writer.ts";
import { systemError } from "../../runtime/system-errors.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { encodingParameter } from "../files/encoding.ts";
import { singleFile } from "../files/paths.ts";

export const outputFileParameters = {
  Path: { type: arg.string, position: 0, help: "The file to write." },
  LiteralPath: { type: arg.string, aliases: ["PSPath", "LP"], help: "The file to write, with no wildcards." },
  Force: { type: arg.switch, help: "Writes even a read-only file." },
  NoClobber: { type: arg.switch, aliases: ["NoOverwrite"], help: "Refuses to replace a file." },
  Encoding: encodingParameter,
} as const;

export function outputPath(call: Call, { Path, LiteralPath }: { Path?: string; LiteralPath?: string }): string {
  if (Path && LiteralPath === undefined) return singleFile(call, Path);
  if (LiteralPath && Path === undefined) return call.resolvePath(LiteralPath);
  throw psError("You must specify either the -Path or -LiteralPath parameters, but not both.", {
    id: "CannotSpecifyPathAndLiteralPath",
    type: exceptionTypes.invalidOperation,
    category: "InvalidData",
  });
}

/** Gives a failure to open a file PowerShell's error id. */
export function opening<Opened>(open: () => Opened, id = "FileOpenFailure"): Opened {
  try {
    return open();
  } catch (thrown) {
    throw systemError(thrown, id) ?? thrown;
  }
}

export interface FileOutputOptions {
  readonly Append?: boolean;
  readonly Force?: boolean;
  readonly NoClobber?: boolean;
  readonly Encoding?: TextEncoding | undefined;
}

const OWNER_WRITES = 0o200;

/** A file that a command writes. It replaces an old one only at `writer.close()`; call `clean` whatever happens. */
export class FileOutput {
  readonly writer: TextWriter;
  private readonly modeToRestore: number | undefined;

  constructor(
    private readonly call: Call,
    private readonly path: string,
    { Append, Force, NoClobber, Encoding }: FileOutputOptions,
  ) {
    const old = opening(() => statSync(path, { throwIfNoEntry: false }));
    if (old && NoClobber && !Append) {
      const options = { id: "NoClobber", type: exceptionTypes.io, category: "ResourceExists", target: path } as const;
      throw psError(`The file '${path}' already exists.`, options);
    }
    if (old?.isFile() && Force && (old.mode & OWNER_WRITES) === 0) {
      opening(() => chmodSync(path, old.mode | OWNER_WRITES));
      this.modeToRestore = old.mode;
    }
    try {
      this.writer = opening(() => new TextWriter(path, Append ? "append" : "replace", Encoding));
    } catch (thrown) {
      this.restoreMode();
      throw thrown;
    }
  }

  clean(): void {
    const partial = this.writer.abandon();
    this.restoreMode();
    if (partial) this.call.writeWarning(`'${this.path}' was left as it was. The partial output is in '${partial}'.`);
  }

  private restoreMode(): void {
    if (this.modeToRestore !== undefined) chmodSync(this.path, this.modeToRestore);
  }
}
