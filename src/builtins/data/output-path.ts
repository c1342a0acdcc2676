import type { Call } from "../../runtime/commands/call.ts";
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
