import { statSync } from "node:fs";
import { basename } from "node:path";
import { validateAtLeast, validateCount } from "../../runtime/binding/validators.ts";
import type { Call } from "../../runtime/commands/call.ts";
import type { ArgumentsOf, Steps } from "../../runtime/commands/declaration.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { inclusionMatcher, type Selection } from "../../runtime/drives/selection.ts";
import type { TextReader } from "../../runtime/io/text-reader.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { toPsError } from "../../runtime/errors/failures.ts";
import { getMember } from "../../runtime/values/members.ts";
import { typeOf } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { encodingParameter, warnOfObsoleteEncoding } from "../files/encoding.ts";
import { openWithProgress } from "../files/input-file.ts";
import { findFiles, pathParameters, selectionParameters } from "../files/paths.ts";
import { MatchInfo } from "../types/text/match-info.ts";
import { ContextWindow } from "./context-window.ts";
import { lineSelector } from "./line-patterns.ts";

const parameters = {
  InputObject: {
    type: arg.value,
    sets: ["Object", "ObjectRaw"],
    mandatory: true,
    byValue: true,
    allows: ["null", "emptyString", "emptyCollection"],
    help: "A text to search, or a file as Get-ChildItem gives it.",
  },
  Pattern: {
    type: arg.strings,
    position: 0,
    mandatory: true,
    help: "The regular expressions, of which one must match.",
  },
  Path: { ...pathParameters.Path, sets: ["File", "FileRaw"], position: 1 },
  LiteralPath: { ...pathParameters.LiteralPath, sets: ["LiteralFile", "LiteralFileRaw"] },
  Raw: {
    type: arg.switch,
    sets: ["ObjectRaw", "FileRaw", "LiteralFileRaw"],
    mandatory: true,
    help: "Writes the matching lines as plain strings.",
  },
  SimpleMatch: { type: arg.switch, help: "Takes the patterns as plain text." },
  CaseSensitive: { type: arg.switch, help: "Tells capitals from small letters." },
  Quiet: { type: arg.switch, sets: ["Object", "File", "LiteralFile"], help: "Says only whether anything matches." },
  List: { type: arg.switch, help: "Stops at the first match in each file." },
  NoEmphasis: { type: arg.switch, help: "Shows the matches without highlighting." },
  Include: selectionParameters.Include,
  Exclude: selectionParameters.Exclude,
  NotMatch: { type: arg.switch, help: "Finds the lines that match none of the patterns." },
  AllMatches: { type: arg.switch, help: "Lists every match of a line in `Matches`, not just the first." },
  Encoding: encodingParameter,
  Context: {
    type: arg.arrayOf(arg.int32),
    validators: [validateCount(1, 2), validateAtLeast(0)],
    help: "How many lines to keep before and after each match. One number stands for both.",
  },
  Culture: { type: arg.string, help: "With -SimpleMatch, the culture that says which letters differ only in case." },
} as const;

/** The wildcards of -Include and -Exclude may describe a file's name or its whole path. */
function pathMatcher({ Include, Exclude }: Selection): (path: string) => boolean {
  const isIncluded = inclusionMatcher({ Include });
  const isSpared = inclusionMatcher({ Exclude });
  return (path) => [path, basename(path)].some(isIncluded) && [path, basename(path)].every(isSpared);
}

class Search implements Steps {
  private readonly select: ReturnType<typeof lineSelector>;
  private readonly isIncluded: (path: string) => boolean;
  private readonly piped: ContextWindow;
  private pipedCount = 0;
  /** Whether the file being read, or the piped text, has given all that was asked of it. */
  private isSatisfied = false;

  constructor(
    private readonly args: ArgumentsOf<typeof parameters>,
    private readonly call: Call,
  ) {
    this.select = lineSelector(args);
    this.isIncluded = pathMatcher(args);
    this.piped = this.window(args.Quiet);
  }

  process(): void {
    const { InputObject, Path, LiteralPath } = this.args;
    if (Path ?? LiteralPath) this.searchFiles(findFiles(this.call, { Path, LiteralPath }));
    else if (typeof InputObject === "string") this.searchPiped(InputObject);
    else if (typeOf(InputObject).fullName === "System.IO.FileInfo") {
      this.searchFiles([toText(getMember(InputObject, "FullName"))]);
    } else this.searchPiped(InputObject instanceof MatchInfo ? InputObject.line : toText(InputObject), InputObject);
  }

  end(): void {
    this.piped.end();
  }

  private window(stopsAtFirst: boolean): ContextWindow {
    const { Context = [], Raw, Quiet, List } = this.args;
    const [before = 0, after = before] = Raw ? [] : Context;
    return new ContextWindow(before, after, (match) => {
      if (this.isSatisfied) return;
      this.isSatisfied = stopsAtFirst;
      this.call.write(Raw ? match.line : Quiet && !List ? true : match);
    });
  }

  /** The result of an earlier search keeps its place in its file. */
  private searchPiped(line: string, source?: Value): void {
    const pattern = this.select(line);
    const earlier = source instanceof MatchInfo ? source : undefined;
    this.pipedCount++;
    this.piped.add(
      line,
      pattern && new MatchInfo(line, earlier?.lineNumber ?? this.pipedCount, earlier?.path, pattern),
    );
  }

  private searchFiles(paths: readonly string[]): void {
    const { Quiet, List } = this.args;
    for (const path of paths) {
      const isWanted = this.isIncluded(path);
      const reader = isWanted ? this.open(path) : undefined;
      if (reader && this.searchFile(reader, path) && Quiet) return;
    }
    if (Quiet) this.call.write(List ? null : false);
  }

  private open(path: string): TextReader | undefined {
    try {
      return statSync(path).isDirectory() ? undefined : openWithProgress(this.call, path, this.args.Encoding);
    } catch (thrown) {
      const message = `The file ${path} cannot be read: ${toPsError(thrown).message}`;
      this.call.writeError(
        psError(message, { id: "ProcessingFile", type: exceptionTypes.argument, category: "InvalidArgument" }),
      );
      return undefined;
    }
  }

  private searchFile(reader: TextReader, path: string): boolean {
    const window = this.window(this.args.Quiet || this.args.List);
    try {
      for (let number = 1; !this.isSatisfied; number++) {
        const line = reader.readLine();
        if (line === undefined) break;
        const pattern = this.select(line);
        window.add(line, pattern && new MatchInfo(line, number, path, pattern));
      }
      window.end();
      return this.isSatisfied;
    } finally {
      this.isSatisfied = false;
      reader.close();
    }
  }
}

export const selectString = defineCommand({
  name: "Select-String",
  aliases: ["sls"],
  summary: "Finds the lines of files or piped text that match a pattern.",
  parameters,
  defaultSet: "File",
  outputTypes: ["Microsoft.PowerShell.Commands.MatchInfo"],
  examples: [
    {
      about: "Find the lines of a file that mention a word, with their numbers.",
      code: "'ok', 'Error: disk full' > app.log\nSelect-String error app.log | ForEach-Object { \"$($_.LineNumber) $($_.Line)\" }",
      output: "2 Error: disk full",
    },
    {
      about: "Pick every number out of a text.",
      code: "('3 apples, 12 pears' | Select-String '\\d+' -AllMatches).Matches.Value",
      output: "3\n12",
    },
  ],
  begin(args, call) {
    warnOfObsoleteEncoding(call, args.Encoding);
    return new Search(args, call);
  },
});
