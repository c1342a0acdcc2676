import {
  escapeRegex,
  getRegex,
  Pattern,
  RegexError,
  RegexOptions,
  unescapeRegex,
  type Match,
} from "../../../runtime/text/regex.ts";
import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import {
  constant,
  defineEnum,
  defineType,
  method,
  overload,
  property,
  tabulate,
} from "../../../runtime/values/define-type.ts";
import type { Overload, TypeBody } from "../../../runtime/values/define-type.ts";
import { blockCallback, Delegate } from "../../../runtime/values/delegate.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { RegexObject } from "../../../runtime/values/operators/patterns.ts";
import { ScriptBlock } from "../../../runtime/values/script-block.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { arrayTypeOf, typedArray, types } from "../../../runtime/values/types.ts";
import { MISSING, type Value } from "../../../runtime/values/value.ts";
import { TimeSpan, timeSpanArg } from "../time/time-span.ts";
import { checkCount, part } from "./bounds.ts";
import { matchCollection, matchCollectionType, MatchObject, matchType, withinTime } from "./match.ts";

export const regexOptionsType = defineEnum("System.Text.RegularExpressions.RegexOptions", RegexOptions, {
  flags: true,
});

class Regex extends RegexObject {
  constructor(readonly pattern: Pattern) {
    super();
  }

  get type(): PsType {
    return regexType;
  }

  override toString(): string {
    return this.pattern.source;
  }
}

function parsing<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof RegexError ? dotNetError("regexParse", error.message) : error;
  }
}

const NO_TIMEOUT = -1;

function compile(source: string, options = 0, timeout?: TimeSpan): Pattern {
  const limit = timeout?.milliseconds ?? NO_TIMEOUT;
  return parsing(() => (limit === NO_TIMEOUT ? getRegex(source, options) : new Pattern(source, options, limit)));
}

export const matchEvaluatorType: PsType = defineType(
  "System.Text.RegularExpressions.MatchEvaluator",
  () => ({
    base: types.delegate,
    convertFrom: (value) =>
      value instanceof ScriptBlock ? new Delegate(matchEvaluatorType, blockCallback(value), types.string) : MISSING,
  }),
  { kind: "delegate" },
);

const evaluatorArg: ArgType<(match: Match) => string> = {
  type: matchEvaluatorType,
  convert(value) {
    const evaluate = arg.delegate.convert(value);
    return (match) => toText(evaluate(new MatchObject(match)));
  },
};

const replacementArgs: ArgType<string | ((match: Match) => string)>[] = [arg.string, evaluatorArg];

interface Search {
  readonly returns: PsType;
  readonly run: (pattern: Pattern, text: string, start?: number) => Value;
}

/** What a `[regex]` and the static methods both can ask of a text. */
const searches: Record<string, Search> = {
  IsMatch: {
    returns: types.boolean,
    run: (pattern, text, start) =>
      start === undefined ? pattern.test(text) : pattern.match(text, start) !== undefined,
  },
  Match: { returns: matchType, run: (pattern, text, start) => new MatchObject(pattern.match(text, start)) },
  Matches: {
    returns: matchCollectionType,
    run: (pattern, text, start) => matchCollection(pattern.matches(text, start)),
  },
  Count: { returns: types.int32, run: (pattern, text, start) => pattern.matches(text, start).length },
};

function split(pattern: Pattern, text: string, count = 0, start?: number): Value {
  return typedArray(types.string, pattern.split(text, checkCount(count, "count"), start));
}

function startIn(text: string, start: number | undefined): number | undefined {
  return start === undefined ? undefined : checkCount(start, "startat", text.length);
}

function instanceMethods(): TypeBody<Regex>["methods"] {
  const { string, int32 } = arg;
  const number = arg.optional(int32);
  const searching = ({ run, returns }: Search): Overload<Regex> =>
    method([string, number], (self, text, start) => withinTime(() => run(self.pattern, text, startIn(text, start))), {
      returns,
      names: ["input", "startat"],
    });
  return {
    ...tabulate(searches, (search, name) =>
      name === "Match" ? [searching(search), matchWithin()] : searching(search),
    ),
    Replace: replacementArgs.map((replacement) =>
      method(
        [string, replacement, number, number],
        (self, text, by, count, start) => withinTime(() => self.pattern.replace(text, by, count, startIn(text, start))),
        { returns: types.string, names: ["input", "replacement", "count", "startat"] },
      ),
    ),
    Split: method(
      [string, number, number],
      (self, text, count, start) => withinTime(() => split(self.pattern, text, count, startIn(text, start))),
      {
        returns: arrayTypeOf(types.string),
        names: ["input", "count", "startat"],
      },
    ),
    GetGroupNames: method([], (self) =>
      typedArray(
        types.string,
        self.pattern.groups.map((group) => group.name),
      ),
    ),
    GetGroupNumbers: method([], (self) =>
      typedArray(
        types.int32,
        self.pattern.groups.map((group) => group.number),
      ),
    ),
    GroupNumberFromName: method([string], (self, name) => self.pattern.groupNumber(name) ?? -1),
    GroupNameFromNumber: method(
      [int32],
      (self, wanted) => self.pattern.groups.find((group) => group.number === wanted)?.name ?? "",
    ),
  };
}

/** The pattern sees only the part, but positions count from the start of the whole text. */
function matchWithin(): Overload<Regex> {
  return method(
    [arg.string, arg.int32, arg.int32],
    (self, text, start, length) =>
      new MatchObject(
        withinTime(() => self.pattern.match(part(text, start, length))),
        start,
      ),
  );
}

export const regexType: PsType = defineType<Regex>(
  "System.Text.RegularExpressions.Regex",
  () => {
    const { string } = arg;
    const options = arg.optional(arg.flags(regexOptionsType));
    const timeout = arg.optional(timeSpanArg);
    const searching = ({ run, returns }: Search): Overload =>
      overload(
        [string, string, options, timeout],
        (text, source, how, limit) => withinTime(() => run(compile(source, how, limit), text)),
        {
          returns,
          names: ["input", "pattern", "options", "matchTimeout"],
        },
      );
    return {
      constructors: overload(
        [string, options, timeout],
        (source, how, limit) => new Regex(compile(source, how, limit)),
        {
          names: ["pattern", "options", "matchTimeout"],
        },
      ),
      properties: {
        Options: property(arg.of(regexOptionsType), (self) => regexOptionsType.fromNumber(self.pattern.options)),
        RightToLeft: property(arg.boolean, (self) => self.pattern.rightToLeft),
        MatchTimeout: property(timeSpanArg, ({ pattern }) =>
          TimeSpan.fromMilliseconds(pattern.timeout === Infinity ? NO_TIMEOUT : pattern.timeout),
        ),
      },
      methods: instanceMethods(),
      staticProperties: { InfiniteMatchTimeout: constant(TimeSpan.fromMilliseconds(NO_TIMEOUT)) },
      staticMethods: {
        ...tabulate({ ...searches, Split: { returns: arrayTypeOf(types.string), run: split } }, searching),
        Replace: replacementArgs.map((replacement) =>
          overload(
            [string, string, replacement, options, timeout],
            (text, source, by, how, limit) => withinTime(() => compile(source, how, limit).replace(text, by)),
            { returns: types.string, names: ["input", "pattern", "replacement", "options", "matchTimeout"] },
          ),
        ),
        Escape: overload([string], escapeRegex, { returns: types.string, names: ["str"] }),
        Unescape: overload([string], (text) => parsing(() => unescapeRegex(text)), {
          returns: types.string,
          names: ["str"],
        }),
      },
    };
  },
  { accelerators: ["regex"] },
);
