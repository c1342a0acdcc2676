import { lowerCase, upperCase } from "../../../runtime/text/casing.ts";
import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { Char } from "../../../runtime/values/char.ts";
import {
  defineEnum,
  defineType,
  extendType,
  method,
  overload,
  property,
  tabulate,
} from "../../../runtime/values/define-type.ts";
import type { PropertyDeclaration } from "../../../runtime/values/define-type.ts";
import type { NumberSymbols } from "../../../runtime/values/formats/symbols.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { compareOrdinal } from "./comparison.ts";
import { Culture, cultureArg, cultureType, currentCulture, partProperties } from "./culture.ts";

// The parts of a CultureInfo that concern letters and numbers.

/** A word that is all capitals is taken for an acronym, and stays. */
function titleCase(text: string): string {
  return text.replace(/(\p{L})([\p{L}\p{M}\p{N}']*)/gu, (word, first: string, rest: string) =>
    /\p{Ll}/u.test(word) ? upperCase(first) + lowerCase(rest) : word,
  );
}

export const textInfoType = defineType<Culture>("System.Globalization.TextInfo", () => ({
  properties: {
    CultureName: property(arg.string, (self) => self.name),
    ListSeparator: property(
      arg.string,
      (self) => self.listSeparator,
      (self, text) => (self.changes.listSeparator = text),
    ),
  },
  methods: {
    ToTitleCase: method([arg.string], (_, text) => titleCase(text)),
    ...tabulate({ ToLower: lowerCase, ToUpper: upperCase }, (change) => [
      method([arg.string], (_, text) => change(text)),
      method([arg.char], (_, { text }) => Char.of(change(text).charCodeAt(0))),
    ]),
  },
}));

function symbol<Name extends keyof NumberSymbols>(
  type: ArgType<NumberSymbols[Name]>,
  name: Name,
): PropertyDeclaration<Culture> {
  return property(
    type,
    (self) => self.numbers[name],
    (self, value) => (self.changes.numbers = { ...self.numbers, [name]: value }),
  );
}

const currencySymbol = /[^n\s]+/;

export const numberFormatType: PsType = defineType<Culture>("System.Globalization.NumberFormatInfo", () => ({
  interfaces: [types.formatProvider],
  constructors: overload([], () => new Culture("", numberFormatType)),
  properties: {
    CurrencyDecimalDigits: symbol(arg.int32, "currencyDecimals"),
    CurrencyDecimalSeparator: symbol(arg.string, "point"),
    CurrencyGroupSeparator: symbol(arg.string, "group"),
    CurrencySymbol: property(
      arg.string,
      (self) => currencySymbol.exec(self.numbers.currencyPattern)?.[0] ?? "",
      (self, text) => {
        const currencyPattern = self.numbers.currencyPattern.replace(currencySymbol, () => text);
        self.changes.numbers = { ...self.numbers, currencyPattern };
      },
    ),
    NumberDecimalDigits: symbol(arg.int32, "decimals"),
    NumberDecimalSeparator: symbol(arg.string, "point"),
    NumberGroupSeparator: symbol(arg.string, "group"),
    PercentDecimalSeparator: symbol(arg.string, "point"),
    PercentGroupSeparator: symbol(arg.string, "group"),
  },
  methods: { Clone: method([], (self) => self.clone()) },
  staticProperties: {
    InvariantInfo: property(arg.of(numberFormatType), () => new Culture("", numberFormatType)),
    CurrentInfo: property(arg.of(numberFormatType), () => currentCulture().part(numberFormatType)),
  },
}));

export const compareOptionsType = defineEnum(
  "System.Globalization.CompareOptions",
  {
    None: 0,
    IgnoreCase: 1,
    IgnoreNonSpace: 2,
    IgnoreSymbols: 4,
    NumericOrdering: 32,
    OrdinalIgnoreCase: 0x1000_0000,
    Ordinal: 0x4000_0000,
  },
  { flags: true },
);

/** A character without what the options ignore. */
function essence(character: string, options: number): string {
  const { IgnoreCase, OrdinalIgnoreCase, IgnoreNonSpace, IgnoreSymbols } = compareOptionsType.numbers;
  if (options & IgnoreSymbols && /[\s\p{P}\p{S}]/u.test(character)) return "";
  const bare = options & IgnoreNonSpace ? character.normalize("NFD").replace(/\p{Mn}/gu, "") : character;
  return options & (IgnoreCase | OrdinalIgnoreCase) ? upperCase(bare) : bare;
}

function essences(text: string, options: number): string[] {
  return text.split("").map((character) => essence(character, options));
}

function compareIn({ name }: Culture, a: string, b: string, options = 0): number {
  const { Ordinal, OrdinalIgnoreCase, NumericOrdering } = compareOptionsType.numbers;
  const [left, right] = [essences(a, options).join(""), essences(b, options).join("")];
  if (options & (Ordinal | OrdinalIgnoreCase)) return compareOrdinal(left, right);
  return left.localeCompare(right, name || "en", { numeric: (options & NumericOrdering) !== 0 });
}

function indexIn(text: string, wanted: string, options: number): number {
  const parts = essences(text, options);
  let rest = parts.join("").indexOf(essences(wanted, options).join(""));
  return rest <= 0 ? rest : parts.findIndex((part) => (rest -= part.length) < 0);
}

export const compareInfoType = defineType<Culture>("System.Globalization.CompareInfo", () => {
  const options = arg.optional(arg.flags(compareOptionsType));
  const searches: Record<string, (text: string, wanted: string, options: number) => Value> = {
    IndexOf: indexIn,
    IsPrefix: (text, wanted, how) => essences(text, how).join("").startsWith(essences(wanted, how).join("")),
    IsSuffix: (text, wanted, how) => essences(text, how).join("").endsWith(essences(wanted, how).join("")),
  };
  return {
    properties: { Name: property(arg.string, (self) => self.name) },
    methods: {
      Compare: method([arg.string, arg.string, options], compareIn),
      ...tabulate(searches, (search) =>
        method([arg.string, arg.string, options], (_, text, wanted, how) => search(text, wanted, how ?? 0)),
      ),
    },
  };
});

extendType<Culture>(cultureType, () => ({
  properties: partProperties({ CompareInfo: compareInfoType, TextInfo: textInfoType, NumberFormat: numberFormatType }),
}));

extendType(types.string, () => ({
  staticMethods: {
    Compare: overload([arg.string, arg.string, cultureArg, arg.flags(compareOptionsType)], (a, b, culture, options) =>
      compareIn(culture, a, b, options),
    ),
  },
}));
