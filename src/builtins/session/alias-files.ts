import { singleQuoted } from "../../lexer/escapes.ts";
import { AliasCommand } from "../../runtime/commands/command.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { isFile } from "../../runtime/drives/disk.ts";
import { readTextFile } from "../../runtime/io/text-reader.ts";
import { itemOptionsType } from "../../runtime/scopes/variable-object.ts";
import { matchesAny } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { FileOutput } from "../files/file-output.ts";
import { singleFile } from "../files/paths.ts";
import { aliasesIn, putAlias } from "./aliases.ts";
import { chosenScope, scopeParameter } from "./scope-parameter.ts";

const common = {
  Path: { type: arg.string, position: 0, mandatory: true, sets: ["ByPath"], help: "The file." },
  LiteralPath: {
    type: arg.string,
    mandatory: true,
    byName: true,
    sets: ["ByLiteralPath"],
    aliases: ["PSPath", "LP"],
    help: "The file, with no wildcards.",
  },
  PassThru: { type: arg.switch, help: "Writes the aliases." },
  Scope: scopeParameter,
} as const;

function lineOf({ name, target, description, options }: AliasCommand, format: "Csv" | "Script"): string {
  const fields = [name, target, description, itemOptionsType.fromNumber(options).name];
  if (format === "Csv") return fields.map((text) => `"${text.replaceAll('"', '""')}"`).join(",");
  const [Name, Value, Description, Option] = fields.map(singleQuoted);
  return `Set-Alias -Name ${Name} -Value ${Value} -Description ${Description} -Option ${Option}`;
}

export const exportAlias = defineCommand({
  name: "Export-Alias",
  aliases: ["epal"],
  summary: "Writes aliases to a file.",
  parameters: {
    ...common,
    Name: { type: arg.strings, position: 1, byName: true, default: ["*"], help: "Names, which may hold wildcards." },
    As: {
      type: arg.string,
      choices: ["Csv", "Script"],
      default: "Csv",
      help: "For Import-Alias, or as a script of Set-Alias lines.",
    },
    Append: { type: arg.switch, help: "Adds to the file." },
    Force: { type: arg.switch, help: "Replaces a read-only file too." },
    NoClobber: { type: arg.switch, aliases: ["NoOverwrite"], help: "Fails if the file exists." },
    Description: { type: arg.string, help: "A comment for the top of the file." },
  },
  defaultSet: "ByPath",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Save an alias.",
      code: "Export-Alias aliases.csv gv; Get-Content aliases.csv",
      output: '"gv","Get-Variable","","None"',
    },
  ],
  begin(args, call) {
    const chosen: AliasCommand[] = [];
    return {
      process: () => void chosen.push(...aliasesIn(call, args.Scope).filter(({ name }) => matchesAny(name, args.Name))),
      end() {
        const path = singleFile(call, args.Path ?? args.LiteralPath ?? "", args.Path === undefined);
        if (args.NoClobber && !args.Append && isFile(path)) {
          throw psError(`The file '${path}' already exists.`, {
            id: "NoClobber",
            type: exceptionTypes.unauthorizedAccess,
            category: "ResourceExists",
          });
        }
        if (!call.shouldProcess(path)) return;
        const lines = [
          ...(args.Description?.split("\n").map((line) => `# ${line}`) ?? []),
          ...chosen.map((alias) => lineOf(alias, args.As)),
        ];
        const file = new FileOutput(call, path, args);
        try {
          for (const line of lines) file.write(`${line}\n`);
          file.close();
        } finally {
          file.clean();
        }
        if (args.PassThru) call.writeEach(chosen);
      },
    };
  },
});

function aliasOf(line: string, place: string): AliasCommand {
  const fields = Array.from(
    line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g),
    ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare ?? "",
  );
  const [name = "", target = "", description = "", options] = fields;
  if (fields.length !== 4) {
    throw psError(`${place} is not an alias's name, value, description and options.`, {
      id: "ImportAliasFileFormatError",
      type: exceptionTypes.format,
      category: "ReadError",
    });
  }
  return Object.assign(new AliasCommand(name, target), {
    description,
    options: arg.flags(itemOptionsType).convert(options),
  });
}

export const importAlias = defineCommand({
  name: "Import-Alias",
  aliases: ["ipal"],
  summary: "Defines the aliases of a file that Export-Alias wrote.",
  parameters: {
    ...common,
    Path: { ...common.Path, byValue: true },
    Force: { type: arg.switch, help: "Replaces aliases that exist." },
  },
  defaultSet: "ByPath",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Load an alias.",
      code: "'say,Write-Output,,None' > aliases.csv; Import-Alias aliases.csv; say hello",
      output: "hello",
    },
  ],
  process({ Path, LiteralPath, Scope, Force, PassThru }, call) {
    const path = singleFile(call, Path ?? LiteralPath ?? "", Path === undefined);
    const scope = chosenScope(call, Scope);
    for (const [index, line] of readTextFile(path).split(/\r?\n/).entries()) {
      if (/^\s*(#|$)/.test(line)) continue;
      const alias = aliasOf(line.trim(), `Line ${index + 1} of '${path}'`);
      if (!call.shouldProcess(`Name: ${alias.name} Value: ${alias.target}`)) continue;
      call.attempt(() => {
        putAlias(scope, alias, { force: Force, isNew: true });
        if (PassThru) call.write(alias);
      });
    }
  },
});
