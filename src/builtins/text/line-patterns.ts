import { lowerCase } from "../../runtime/text/casing.ts";
import { getRegex, RegexError, RegexOptions, type Match, type Pattern } from "../../runtime/text/regex.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { cultureNamed } from "../types/text/culture.ts";
import type { LinePattern } from "../types/text/match-info.ts";

interface PatternOptions {
  readonly Pattern: readonly string[];
  readonly SimpleMatch: boolean;
  readonly CaseSensitive: boolean;
  readonly AllMatches: boolean;
  readonly NotMatch: boolean;
  readonly NoEmphasis: boolean;
  readonly Culture: string | undefined;
}

const nothing = (): never[] => [];

function compile(source: string, caseSensitive: boolean): Pattern {
  try {
    return getRegex(source, caseSensitive ? RegexOptions.None : RegexOptions.IgnoreCase);
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    throw psError(`The string ${source} is not a valid regular expression: ${error.message}`, {
      id: "InvalidRegex",
      type: exceptionTypes.argument,
      category: "InvalidArgument",
    });
  }
}

function regexPattern(source: string, { CaseSensitive, AllMatches }: PatternOptions): LinePattern {
  const regex = compile(source, CaseSensitive);
  const matches = (line: string): Match[] => regex.matches(line, 0, AllMatches ? Infinity : 1);
  return { source, ignoresCase: !CaseSensitive, test: (line) => regex.test(line), matches, spans: matches };
}

function folding({ CaseSensitive, Culture }: PatternOptions): (text: string) => string {
  if (CaseSensitive) return (text) => text;
  if (Culture === undefined || /^(ordinal|invariant|current)$/i.test(Culture)) return lowerCase;
  const { name } = cultureNamed(Culture);
  return (text) => text.toLocaleLowerCase(name || "en");
}

function plainPattern(source: string, options: PatternOptions): LinePattern {
  const fold = folding(options);
  const wanted = fold(source);
  return {
    source,
    ignoresCase: !options.CaseSensitive,
    test: (line) => fold(line).includes(wanted),
    matches: nothing,
    spans(line) {
      const index = fold(line).indexOf(wanted);
      return index < 0 ? [] : [{ index, end: index + wanted.length }];
    },
  };
}

/** Gives the pattern for which Select-String reports a line, if it reports it. */
export function lineSelector(options: PatternOptions): (line: string) => LinePattern | undefined {
  if (options.Culture !== undefined && !options.SimpleMatch) {
    throw psError("You must specify -Culture parameter only with -SimpleMatch parameter.", {
      id: "CannotSpecifyCultureWithoutSimpleMatch",
      type: exceptionTypes.invalidOperation,
      category: "InvalidData",
    });
  }
  const patterns = options.Pattern.map((source) => {
    const pattern = (options.SimpleMatch ? plainPattern : regexPattern)(source, options);
    return options.NoEmphasis ? { ...pattern, spans: nothing } : pattern;
  });
  const firstMatching = (line: string): LinePattern | undefined => {
    for (const pattern of patterns) if (pattern.test(line)) return pattern;
    return undefined;
  };
  return options.NotMatch ? (line) => (firstMatching(line) ? undefined : patterns[0]) : firstMatching;
}
