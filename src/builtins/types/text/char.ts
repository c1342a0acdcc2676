import { lazy } from "../../../runtime/lazy.ts";
import { lowerCase, upperCase } from "../../../runtime/text/casing.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { Char } from "../../../runtime/values/char.ts";
import {
  constant,
  defineEnum,
  defineType,
  extendType,
  overload,
  tabulate,
  type Overload,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { double } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { checkCount, codeAt, outOfRange } from "./bounds.ts";

/** In the order of .NET's numbers, each with Unicode's abbreviation. */
// prettier-ignore
const categories = {
  UppercaseLetter: "Lu", LowercaseLetter: "Ll", TitlecaseLetter: "Lt", ModifierLetter: "Lm", OtherLetter: "Lo",
  NonSpacingMark: "Mn", SpacingCombiningMark: "Mc", EnclosingMark: "Me",
  DecimalDigitNumber: "Nd", LetterNumber: "Nl", OtherNumber: "No",
  SpaceSeparator: "Zs", LineSeparator: "Zl", ParagraphSeparator: "Zp",
  Control: "Cc", Format: "Cf", Surrogate: "Cs", PrivateUse: "Co",
  ConnectorPunctuation: "Pc", DashPunctuation: "Pd", OpenPunctuation: "Ps", ClosePunctuation: "Pe",
  InitialQuotePunctuation: "Pi", FinalQuotePunctuation: "Pf", OtherPunctuation: "Po",
  MathSymbol: "Sm", CurrencySymbol: "Sc", ModifierSymbol: "Sk", OtherSymbol: "So", OtherNotAssigned: "Cn",
};

export const unicodeCategoryType = defineEnum("System.Globalization.UnicodeCategory", Object.keys(categories));

const categoryTests = lazy(() => Object.values(categories).map((short) => new RegExp(`\\p{${short}}`, "u")));

function categoryOf(character: string): Value {
  return unicodeCategoryType.fromNumber(categoryTests().findIndex((test) => test.test(character)));
}

/** Each script's digits run from zero to nine, and other numbers decompose into digits. */
function numericValue(character: string): number {
  const code = character.charCodeAt(0);
  if (code < 0x80) return code >= 0x30 && code <= 0x39 ? code - 0x30 : -1;
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCharCode(code - before))) before++;
  if (before > 0) return (before - 1) % 10;
  if (code >= 0x2160 && code <= 0x217f) return [50, 100, 500, 1000][(code % 16) - 12] ?? (code % 16) + 1;
  const [, whole, divisor = 1] = /^(\d+)(?:⁄(\d+))?$/.exec(character.normalize("NFKC")) ?? [];
  return whole !== undefined && /\p{N}/u.test(character) ? Number(whole) / Number(divisor) : -1;
}

/** A question about a character, which is given alone or by its place in a string. */
function aboutCharacter(ask: (character: string) => Value, returns: PsType): Overload[] {
  return [
    overload([arg.char], (char) => ask(char.text), { returns, names: ["c"] }),
    overload(
      [arg.string, arg.int32],
      (text, index) => ask(Char.of(codeAt(text, checkCount(index, "index", text.length - 1))).text),
      {
        returns,
        names: ["s", "index"],
      },
    ),
  ];
}

function classTests(): Record<string, Overload[]> {
  const classes = {
    IsDigit: /\p{Nd}/u,
    IsLetter: /\p{L}/u,
    IsLetterOrDigit: /[\p{L}\p{Nd}]/u,
    IsUpper: /\p{Lu}/u,
    IsLower: /\p{Ll}/u,
    IsNumber: /\p{N}/u,
    IsWhiteSpace: /\p{White_Space}/u,
    IsPunctuation: /\p{P}/u,
    IsSymbol: /\p{S}/u,
    IsSeparator: /\p{Z}/u,
    IsControl: /\p{Cc}/u,
    IsSurrogate: /[\ud800-\udfff]/,
    IsHighSurrogate: /[\ud800-\udbff]/,
    IsLowSurrogate: /[\udc00-\udfff]/,
    IsAscii: /[\0-\x7f]/,
    IsAsciiDigit: /[0-9]/,
    IsAsciiLetter: /[A-Za-z]/,
    IsAsciiLetterUpper: /[A-Z]/,
    IsAsciiLetterLower: /[a-z]/,
    IsAsciiLetterOrDigit: /[A-Za-z0-9]/,
    IsAsciiHexDigit: /[0-9A-Fa-f]/,
    IsAsciiHexDigitUpper: /[0-9A-F]/,
    IsAsciiHexDigitLower: /[0-9a-f]/,
  };
  return tabulate(classes, (members) => aboutCharacter(memberTest(members), types.boolean));
}

/** Scripts ask this of every character of a text, so the answers for ASCII are kept. */
function memberTest(members: RegExp): (character: string) => boolean {
  const known = new Array<boolean | undefined>(0x80);
  return (character) => {
    const code = character.charCodeAt(0);
    return code < 0x80 ? (known[code] ??= members.test(character)) : members.test(character);
  };
}

function unicodeQuestions(): Record<string, Overload[]> {
  return {
    GetUnicodeCategory: aboutCharacter(categoryOf, unicodeCategoryType),
    GetNumericValue: aboutCharacter((character) => double(numericValue(character)), types.double),
  };
}

export function fromCodePoint(code: number): string {
  if (code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
  throw outOfRange(
    "A valid UTF32 value is between 0x000000 and 0x10ffff, inclusive, and should not include surrogate codepoint values (0x00d800 ~ 0x00dfff).",
    "utf32",
  );
}

function codePointAt(text: string, index: number): number {
  const code = text.codePointAt(checkCount(index, "index", text.length - 1)) ?? 0;
  if (code < 0xd800 || code > 0xdfff) return code;
  throw dotNetError("argument", `Found a surrogate without its other half at index: ${index}.`, "s");
}

export const charType = extendType<Char>(types.char, () => ({
  constructors: overload([], () => Char.of(0)),
  staticProperties: { MinValue: constant(Char.of(0)), MaxValue: constant(Char.of(0xffff)) },
  staticMethods: {
    ...classTests(),
    ...unicodeQuestions(),
    ...tabulate(
      { ToUpper: upperCase, ToUpperInvariant: upperCase, ToLower: lowerCase, ToLowerInvariant: lowerCase },
      (change) =>
        overload([arg.char, arg.optional(arg.value)], ({ text }) => Char.of(change(text).charCodeAt(0)), {
          returns: types.char,
          names: ["c", "culture"],
        }),
    ),
    IsBetween: overload([arg.char, arg.char, arg.char], ({ code }, low, high) => code >= low.code && code <= high.code),
    IsSurrogatePair: overload([arg.char, arg.char], (high, low) =>
      /^[\ud800-\udbff][\udc00-\udfff]/.test(high.text + low.text),
    ),
    ConvertFromUtf32: overload([arg.int32], fromCodePoint, { returns: types.string, names: ["utf32"] }),
    ConvertToUtf32: [
      overload([arg.string, arg.int32], codePointAt),
      overload([arg.char, arg.char], (high, low) => codePointAt(high.text + low.text, 0)),
    ],
    ToString: overload([arg.char], (char) => char.text),
    Parse: overload([arg.string], (text) => {
      if (text.length === 1) return Char.of(text.charCodeAt(0));
      throw dotNetError("format", "String must be exactly one character long.");
    }),
    TryParse: overload([arg.string, arg.reference], (text, result) => {
      result.set(Char.of(text.length === 1 ? text.charCodeAt(0) : 0));
      return text.length === 1;
    }),
  },
}));

export const charUnicodeInfoType = defineType("System.Globalization.CharUnicodeInfo", () => ({
  staticMethods: unicodeQuestions(),
}));
