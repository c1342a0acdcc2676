import type { Match } from "../../../runtime/text/regex.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { defineType, method, property, tabulate } from "../../../runtime/values/define-type.ts";
import { widths } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { arrayTypeOf, typedArray, types } from "../../../runtime/values/types.ts";
import { PsObject } from "../../../runtime/values/value.ts";
import { MatchObject, matchType } from "./match.ts";

/** The lines around a match. The shown ones leave out what a neighbouring match shows already. */
export class MatchContext extends PsObject {
  readonly after: string[] = [];
  readonly shownAfter: string[] = [];

  constructor(
    readonly before: string[],
    readonly shownBefore: string[],
  ) {
    super();
  }

  get type(): PsType {
    return matchContextType;
  }
}

/** One of Select-String's patterns. */
export interface LinePattern {
  readonly source: string;
  readonly ignoresCase: boolean;
  test(line: string): boolean;
  /** What `Matches` lists. A plain text lists nothing. */
  matches(line: string): Match[];
  /** What to highlight. */
  spans(line: string): readonly { index: number; end: number }[];
}

export class MatchInfo extends PsObject {
  context: MatchContext | undefined = undefined;
  private found: MatchObject[] | undefined = undefined;

  constructor(
    public line: string,
    readonly lineNumber: number,
    /** Absent for piped text. */
    readonly path: string | undefined,
    readonly pattern: LinePattern,
  ) {
    super();
  }

  get type(): PsType {
    return matchInfoType;
  }

  /** Most uses never read them, so they are found only now. */
  get matches(): MatchObject[] {
    return (this.found ??= this.pattern.matches(this.line).map((match) => new MatchObject(match)));
  }

  /** `Matches` still describes the line that was found. */
  replaceLine(line: string): void {
    this.found = this.matches;
    this.line = line;
  }

  relativePath(directory: string): string {
    const path = this.path ?? "InputStream";
    const prefix = directory.endsWith("/") ? directory : `${directory}/`;
    return directory !== "" && path.startsWith(prefix) ? path.slice(prefix.length) : path;
  }

  /** With its path relative to `directory`, and perhaps with the matches in reverse video. */
  shownFrom(directory: string, isEmphasized: boolean): string {
    const { context, lineNumber, path } = this;
    const line = isEmphasized ? this.emphasizedLine() : this.line;
    const placed = (text: string, number: number): string =>
      path === undefined ? text : `${this.relativePath(directory)}:${number}:${text}`;
    if (!context) return placed(line, lineNumber);
    const { shownBefore, shownAfter } = context;
    return [
      ...shownBefore.map((text, index) => `  ${placed(text, lineNumber - shownBefore.length + index)}`),
      `> ${placed(line, lineNumber)}`,
      ...shownAfter.map((text, index) => `  ${placed(text, lineNumber + 1 + index)}`),
    ].join("\n");
  }

  override toString(): string {
    return this.shownFrom("", false);
  }

  private emphasizedLine(): string {
    const { line } = this;
    let text = "";
    let position = 0;
    for (const { index, end } of this.pattern.spans(line)) {
      text += `${line.slice(position, index)}\x1b[7m${line.slice(index, end)}\x1b[0m`;
      position = end;
    }
    return text + line.slice(position);
  }
}

export const matchContextType: PsType = defineType<MatchContext>(
  "Microsoft.PowerShell.Commands.MatchInfoContext",
  () => ({
    properties: tabulate(
      {
        PreContext: "before",
        PostContext: "after",
        DisplayPreContext: "shownBefore",
        DisplayPostContext: "shownAfter",
      } as const,
      (lines) => property(arg.strings, (self: MatchContext) => typedArray(types.string, self[lines])),
    ),
  }),
);

export const matchInfoType: PsType = defineType<MatchInfo>("Microsoft.PowerShell.Commands.MatchInfo", () => ({
  properties: {
    IgnoreCase: property(arg.boolean, (self) => self.pattern.ignoresCase),
    LineNumber: property(arg.of(types.uint64), (self) => widths.uint64.of(self.lineNumber)),
    Line: property(
      arg.string,
      (self) => self.line,
      (self, line) => self.replaceLine(line),
    ),
    Filename: property(arg.string, (self) => self.relativePath("").replace(/.*\//s, "")),
    Path: property(arg.string, (self) => self.relativePath("")),
    Pattern: property(arg.string, (self) => self.pattern.source),
    Context: property(arg.of(matchContextType), (self) => self.context ?? null),
    Matches: property(arg.of(arrayTypeOf(matchType)), (self) => typedArray(matchType, self.matches)),
  },
  methods: {
    RelativePath: method([arg.string], (self, directory) => self.relativePath(directory)),
    ToString: method([arg.string], (self, directory) => self.shownFrom(directory, false)),
    ToEmphasizedString: method([arg.string], (self, directory) => self.shownFrom(directory, true)),
  },
}));
