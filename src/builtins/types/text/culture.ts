import { lazy } from "../../../runtime/lazy.ts";
import { cached } from "../../../runtime/text/cache.ts";
import { lowerCase, upperCase } from "../../../runtime/text/casing.ts";
import { currentCultureName, sessionCultures } from "../../../runtime/text/culture-name.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { Char } from "../../../runtime/values/char.ts";
import { plainText, toInt32 } from "../../../runtime/values/convert.ts";
import {
  constant,
  defineType,
  method,
  overload,
  property,
  tabulate,
  type PropertyDeclaration,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { symbolsOfCulture } from "../../../runtime/values/formats/symbols.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { MISSING, PsObject, type Value } from "../../../runtime/values/value.ts";

/** A CultureInfo, or with another type one of its parts, such as its TextInfo. The invariant culture's name is empty. */
export class Culture extends PsObject {
  constructor(
    readonly name: string,
    readonly type: PsType = cultureType,
  ) {
    super();
  }

  get listSeparator(): string {
    return symbolsOfCulture(this.name).point === "," ? ";" : ",";
  }

  override toString(): string {
    return this.name;
  }

  override equals(other: Value): boolean {
    return other instanceof Culture && other.name === this.name && other.type === this.type;
  }

  override hashKey(): string {
    return this.name;
  }
}

const identifiers = lazy((): Partial<Record<string, number>> => ({
  ...{ "": 127, ar: 1, cs: 5, da: 6, de: 7, el: 8, en: 9, es: 10, fi: 11, fr: 12, it: 16, ja: 17, nl: 19, ru: 25 },
  ...{ "ar-SA": 1025, "zh-TW": 1028, "cs-CZ": 1029, "da-DK": 1030, "de-DE": 1031, "el-GR": 1032, "en-US": 1033 },
  ...{ "fi-FI": 1035, "fr-FR": 1036, "he-IL": 1037, "hu-HU": 1038, "it-IT": 1040, "ja-JP": 1041, "ko-KR": 1042 },
  ...{ "nl-NL": 1043, "nb-NO": 1044, "pl-PL": 1045, "pt-BR": 1046, "ro-RO": 1048, "ru-RU": 1049, "sv-SE": 1053 },
  ...{ "th-TH": 1054, "tr-TR": 1055, "uk-UA": 1058, "hi-IN": 1081, "zh-CN": 2052, "de-CH": 2055, "en-GB": 2057 },
  ...{ "es-MX": 2058, "nl-BE": 2067, "pt-PT": 2070, "de-AT": 3079, "en-AU": 3081, "es-ES": 3082, "fr-CA": 3084 },
  ...{ "en-CA": 4105, "en-NZ": 5129, "en-IE": 6153, "en-ZA": 7177, "en-IN": 16393 },
}));
const customIdentifier = 4096;

function notACulture(name: string | number): Error {
  const message = `Culture is not supported. (Parameter 'name')\n${name} is an invalid culture identifier.`;
  return dotNetError("cultureNotFound", message);
}

export const cultureNamed = cached((name): Culture => {
  if (Object.hasOwn(identifiers(), name)) return new Culture(name);
  try {
    return new Culture(new Intl.Locale(name.replaceAll("_", "-")).baseName);
  } catch {
    throw notACulture(name);
  }
});

function cultureNumbered(identifier: number): Culture {
  const culture = knownCultures().find(({ name }) => identifiers()[name] === identifier);
  if (culture) return culture;
  throw notACulture(identifier);
}

/** The cultures that have a number. Any other that ICU knows can still be named. */
export function knownCultures(): Culture[] {
  return Object.keys(identifiers()).sort().map(cultureNamed);
}

export function currentCulture(): Culture {
  return cultureNamed(currentCultureName());
}

export function currentUiCulture(): Culture {
  return cultureNamed(sessionCultures().messages);
}

export function currentCultureProperties(): Record<string, PropertyDeclaration> {
  const culture = arg.instance(cultureType, Culture);
  return {
    CurrentCulture: property(culture, currentCulture, (_, { name }) => (sessionCultures().formats = name)),
    CurrentUICulture: property(culture, currentUiCulture, (_, { name }) => (sessionCultures().messages = name)),
  };
}

/** The name of the culture that an IFormatProvider stands for; `$null` stands for the current one. */
export function cultureNameOf(provider: Value): string {
  if (provider == null) return currentCultureName();
  return provider instanceof Culture ? provider.name : cultureNamed(plainText(provider)).name;
}

export const providerArg = arg.of(types.formatProvider);

function nameIn(language: string, { name }: Culture): string {
  if (name === "") return "Invariant Language (Invariant Country)";
  if (name === "en-US") return "English (United States)";
  return new Intl.DisplayNames(language, { type: "language", languageDisplay: "standard" }).of(name) ?? name;
}

const identifier = property(arg.int32, (self: Culture) => identifiers()[self.name] ?? customIdentifier);

export const cultureType: PsType = defineType<Culture>(
  "System.Globalization.CultureInfo",
  () => {
    const culture = arg.instance(cultureType, Culture);
    const lookUp = [
      overload([arg.string, arg.optional(arg.boolean)], cultureNamed),
      overload([arg.int32], cultureNumbered),
    ];
    return {
      interfaces: [types.formatProvider, types.cloneable],
      convertFrom: (value) => (typeof value === "number" ? cultureNumbered(toInt32(value)) : MISSING),
      constructors: lookUp,
      properties: {
        Parent: property(culture, (self) => cultureNamed(self.name.replace(/(^|-)[^-]*$/, ""))),
        LCID: identifier,
        KeyboardLayoutId: identifier,
        Name: property(arg.string, (self) => self.name),
        IetfLanguageTag: property(arg.string, (self) => self.name),
        DisplayName: property(arg.string, (self) => nameIn("en", self)),
        NativeName: property(arg.string, (self) => nameIn(self.name, self)),
        EnglishName: property(arg.string, (self) => nameIn("en", self)),
        TwoLetterISOLanguageName: property(arg.string, (self) => self.name.replace(/-.*/, "") || "iv"),
        TextInfo: property(arg.of(textInfoType), (self) => new Culture(self.name, textInfoType)),
        IsNeutralCulture: property(arg.boolean, (self) => self.name !== "" && !self.name.includes("-")),
        NumberFormat: property(arg.of(numberFormatType), (self) => new Culture(self.name, numberFormatType)),
      },
      methods: { Clone: method([], (self) => new Culture(self.name)) },
      staticProperties: {
        InvariantCulture: constant(new Culture("")),
        ...currentCultureProperties(),
        InstalledUICulture: property(culture, () => cultureNamed("en-US")),
      },
      staticMethods: {
        GetCultureInfo: lookUp,
        CreateSpecificCulture: overload([arg.string], (name) => {
          const known = cultureNamed(name);
          if (known.name === "" || known.name.includes("-")) return known;
          return cultureNamed(`${known.name}-${new Intl.Locale(known.name).maximize().region}`);
        }),
      },
    };
  },
  { accelerators: ["cultureinfo"] },
);

/** A word that is all capitals is taken for an acronym, and stays. */
function titleCase(text: string): string {
  return text.replace(/(\p{L})([\p{L}\p{M}\p{N}']*)/gu, (word, first: string, rest: string) =>
    /\p{Ll}/u.test(word) ? upperCase(first) + lowerCase(rest) : word,
  );
}

export const textInfoType = defineType<Culture>("System.Globalization.TextInfo", () => ({
  properties: {
    LCID: identifier,
    CultureName: property(arg.string, (self) => self.name),
    ListSeparator: property(arg.string, (self) => self.listSeparator),
  },
  methods: {
    ToTitleCase: method([arg.string], (_, text) => titleCase(text)),
    ...tabulate({ ToLower: lowerCase, ToUpper: upperCase }, (change) => [
      method([arg.string], (_, text) => change(text)),
      method([arg.char], (_, { text }) => Char.of(change(text).charCodeAt(0))),
    ]),
  },
}));

export const numberFormatType: PsType = defineType<Culture>("System.Globalization.NumberFormatInfo", () => {
  const point = property(arg.string, (self: Culture) => symbolsOfCulture(self.name).point);
  const group = property(arg.string, (self: Culture) => symbolsOfCulture(self.name).group);
  return {
    interfaces: [types.formatProvider],
    properties: {
      CurrencyDecimalDigits: property(arg.int32, (self) => symbolsOfCulture(self.name).currencyDecimals),
      CurrencyDecimalSeparator: point,
      CurrencyGroupSeparator: group,
      CurrencySymbol: property(arg.string, (self) =>
        symbolsOfCulture(self.name).currencyPattern.replace(/\s?n\s?/, ""),
      ),
      NumberDecimalDigits: property(arg.int32, (self) => symbolsOfCulture(self.name).decimals),
      NumberDecimalSeparator: point,
      NumberGroupSeparator: group,
      PercentDecimalSeparator: point,
      PercentGroupSeparator: group,
    },
    staticProperties: {
      InvariantInfo: property(arg.of(numberFormatType), () => new Culture("", numberFormatType)),
      CurrentInfo: property(arg.of(numberFormatType), () => new Culture(currentCulture().name, numberFormatType)),
    },
  };
});
