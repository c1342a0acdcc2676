import { ParseError } from "../../lexer/parse-error.ts";
import { Source, spanText } from "../../lexer/source.ts";
import { firstCodeIn, type Allowances } from "../../parser/data-language.ts";
import { parse } from "../../parser/parse.ts";
import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { compile } from "../../runtime/compiler/compile.ts";
import { isFile } from "../../runtime/drives/disk.ts";
import { pathNotFound } from "../../runtime/drives/path-errors.ts";
import type { Frame } from "../../runtime/frame.ts";
import { readTextFile } from "../../runtime/io/text-reader.ts";
import { splitScope } from "../../runtime/scopes/scope.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { basename, dirname, join } from "node:path";

/** The value of a .psd1 file, which may not run any code beyond its allowances. */
export function readDataFile(path: string, frame: Frame, allowances?: Allowances): Value {
  const tree = parse(new Source(readTextFile(path), path));
  const code = tree.usings[0] ?? tree.paramBlock ?? (tree.end && firstCodeIn(tree.end, allowances));
  if (code !== undefined || tree.hasNamedBlocks) {
    const { span } = code ?? tree;
    const error = psError(`A data file can hold only data, and not '${spanText(span).split("\n")[0]}'.`, {
      id: "System.InvalidOperationException",
      type: exceptionTypes.invalidOperation,
      category: "InvalidData",
    });
    error.record.span = span;
    throw error;
  }
  const { engine } = frame;
  return engine.guard(() => engine.inFrame(frame, () => compile({ ...tree, requires: [] }).evaluate()));
}

function importDataFile(path: string, call: Call): void {
  if (!isFile(path)) throw pathNotFound(path);
  const notData = (id: string, reason: string): PsError =>
    psError(`The file '${path}' could not be parsed as a PowerShell Data File. ${reason}`, {
      id,
      category: "InvalidData",
      target: path,
    });
  try {
    const data = readDataFile(path, call.frame);
    if (!(data instanceof PsDictionary)) {
      throw notData("CouldNotParseAsPowerShellDataFileNoHashtableRoot", "It must hold one hashtable.");
    }
    call.write(data);
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    const error = notData("CouldNotParseAsPowerShellDataFile", thrown.message);
    error.record.span = thrown.span;
    throw error;
  }
}

export const importPowerShellDataFile = defineCommand({
  name: "Import-PowerShellDataFile",
  summary: "Reads the hashtable of a .psd1 file, without running any code.",
  parameters: {
    Path: { type: arg.strings, position: 0, mandatory: true, sets: ["ByPath"], help: "The files." },
    LiteralPath: {
      type: arg.strings,
      mandatory: true,
      byName: true,
      sets: ["ByLiteralPath"],
      aliases: ["PSPath", "LP"],
      help: "The files, with no wildcards.",
    },
    SkipLimitCheck: { type: arg.switch, help: "Changes nothing, since psl reads data files of any size." },
  },
  defaultSet: "ByPath",
  outputTypes: [types.hashtable.fullName],
  examples: [
    {
      about: "Read settings.",
      code: "'@{ Port = 8080 }' > app.psd1; (Import-PowerShellDataFile app.psd1).Port",
      output: "8080",
    },
  ],
  process({ Path, LiteralPath }, call) {
    for (const path of Path ?? LiteralPath ?? []) importDataFile(call.resolvePath(path), call);
  },
});

export const importLocalizedData = defineCommand({
  name: "Import-LocalizedData",
  summary: "Reads a script's texts from the .psd1 file in the folder for a culture.",
  parameters: {
    BindingVariable: {
      type: arg.string,
      position: 0,
      aliases: ["Variable"],
      help: "The variable to set, in place of writing the data.",
    },
    UICulture: { type: arg.string, position: 1, help: "The culture, if not $PSUICulture." },
    BaseDirectory: { type: arg.string, help: "Where the cultures' folders are, if not beside the script." },
    FileName: { type: arg.string, help: "The file's name, if not the script's." },
    SupportedCommand: {
      type: arg.strings,
      default: [],
      help: "Commands that the file may use besides ConvertFrom-StringData.",
    },
  },
  className: "ImportLocalizedData",
  examples: [
    {
      about: "Read German texts.",
      code: "$null = New-Item de -ItemType Directory; \"@{ Hi = 'Hallo' }\" > de/texts.psd1\n(Import-LocalizedData -UICulture de-DE -BaseDirectory . -FileName texts).Hi",
      output: "Hallo",
    },
  ],
  process({ BindingVariable, UICulture, BaseDirectory, FileName, SupportedCommand }, call) {
    const script = call.invocation.span?.source.file;
    const base = call.resolvePath(BaseDirectory ?? dirname(script ?? "."));
    const name = `${basename(FileName ?? script ?? "").replace(/\.(ps[dm]?1|psl)$/i, "")}.psd1`;
    const culture = UICulture ?? toText(call.scope.get("PSUICulture"));
    const folders = [culture, culture.replace(/-.*/, ""), "en-US", "en", ""];
    const path = folders.map((folder) => join(base, folder, name)).find(isFile);
    if (path === undefined) return call.writeError(pathNotFound(join(base, culture, name)));
    const commands = ["ConvertFrom-StringData", ...SupportedCommand];
    const data = readDataFile(path, call.frame, { commands, variables: ["PSCulture", "PSUICulture"] });
    if (BindingVariable === undefined) return call.write(data);
    const { scope = call.scope, name: variable } = splitScope(BindingVariable, call.scope);
    scope.set(variable, data);
  },
});
