import { lazy } from "../../../runtime/lazy.ts";
import { cached } from "../../../runtime/text/cache.ts";
import { firstCultureName, FormatProvider, sessionCultures } from "../../../runtime/text/culture-name.ts";
import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { toInt32 } from "../../../runtime/values/convert.ts";
import { defineEnum, defineType, method, overload, property, tabulate } from "../../../runtime/values/define-type.ts";
import type { PropertyDeclaration } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { symbolsOfCulture, type NumberSymbols } from "../../../runtime/values/formats/symbols.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { MISSING, type Value } from "../../../runtime/values/value.ts";
import { dateSymbolsOf, type DateSymbols } from "./date-symbols.ts";

/** A CultureInfo, or with another type one of its parts, such as its TextInfo. The invariant culture's name is empty. */
export class Culture extends FormatProvider {
  constructor(
    readonly name: string,
    readonly type: PsType = cultureType,
    /** The symbols that a script has changed. A culture shares them with its parts. */
    readonly changes: { numbers?: NumberSymbols; dates?: DateSymbols; listSeparator?: string } = {},
  ) {
    super();
  }

  get changedNumbers(): NumberSymbols | undefined {
    return this.changes.numbers;
  }

  get numbers(): NumberSymbols {
    return this.changes.numbers ?? symbolsOfCulture(this.name);
  }

  get dates(): DateSymbols {
    return this.changes.dates ?? dateSymbolsOf(this.name);
  }

  get listSeparator(): string {
    return this.changes.listSeparator ?? (this.numbers.point === "," ? ";" : ",");
  }

  part(type: PsType): Culture {
    return new Culture(this.name, type, this.changes);
  }

  clone(): Culture {
    return new Culture(this.name, this.type, { ...this.changes });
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

// prettier-ignore
const identifiers = lazy((): Partial<Record<string, number>> => ({
  "": 127, ar: 1, cs: 5, da: 6, de: 7, el: 8, en: 9, es: 10, fi: 11, fr: 12, it: 16, ja: 17, nl: 19, ru: 25,
  "ar-SA": 1025, "zh-TW": 1028, "cs-CZ": 1029, "da-DK": 1030, "de-DE": 1031, "el-GR": 1032, "en-US": 1033,
  "fi-FI": 1035, "fr-FR": 1036, "he-IL": 1037, "hu-HU": 1038, "it-IT": 1040, "ja-JP": 1041, "ko-KR": 1042,
  "nl-NL": 1043, "nb-NO": 1044, "pl-PL": 1045, "pt-BR": 1046, "ro-RO": 1048, "ru-RU": 1049, "sv-SE": 1053,
  "th-TH": 1054, "tr-TR": 1055, "uk-UA": 1058, "hi-IN": 1081, "zh-CN": 2052, "de-CH": 2055, "en-GB": 2057,
  "es-MX": 2058, "nl-BE": 2067, "pt-PT": 2070, "de-AT": 3079, "en-AU": 3081, "es-ES": 3082, "fr-CA": 3084,
  "en-CA": 4105, "en-NZ": 5129, "en-IE": 6153, "en-ZA": 7177, "en-IN": 16393,
}));
const CUSTOM_IDENTIFIER = 4096;

function notACulture(name: string | number): Error {
  const message = `Culture is not supported. (Parameter 'name')\n${name} is an invalid culture identifier.`;
  return dotNetError("cultureNotFound", message);
}

const properName = cached((name) => {
  if (Object.hasOwn(identifiers(), name)) return name;
  try {
    return new Intl.Locale(name.replaceAll("_", "-")).baseName;
  } catch {
    throw notACulture(name);
  }
});

export function cultureNamed(name: string): Culture {
  return new Culture(properName(name));
}

function cultureNumbered(identifier: number): Culture {
  const culture = knownCultures().find(({ name }) => identifiers()[name] === identifier);
  if (culture) return culture;
  throw notACulture(identifier);
}

/** The cultures that have a number. Any other that ICU knows can still be named. */
export function knownCultures(): Culture[] {
  return Object.keys(identifiers()).sort().map(cultureNamed);
}

function sessionCulture(use: "formats" | "messages"): Culture {
  const chosen = sessionCultures()[use];
  return chosen instanceof Culture ? chosen : (sessionCultures()[use] = new Culture(firstCultureName));
}

export const currentCulture = (): Culture => sessionCulture("formats");
export const currentUiCulture = (): Culture => sessionCulture("messages");

export function currentCultureProperties(): Record<string, PropertyDeclaration> {
  return tabulate({ CurrentCulture: "formats", CurrentUICulture: "messages" } as const, (use) =>
    property(
      cultureArg,
      () => sessionCulture(use),
      (_, culture) => (sessionCultures()[use] = culture),
    ),
  );
}

/** The symbols of an IFormatProvider, or of a culture's name. `$null` stands for the current culture. */
export function dateSymbolsFor(provider: Value): DateSymbols {
  if (provider == null) return currentCulture().dates;
  if (typeof provider === "string") return dateSymbolsOf(properName(provider));
  return (provider instanceof Culture ? provider : cultureArg.convert(provider)).dates;
}

/** Properties that give a culture's parts, each of the type beside its name. */
export function partProperties(parts: Readonly<Record<string, PsType>>): Record<string, PropertyDeclaration<Culture>> {
  return tabulate(parts, (type) => property(arg.of(type), (self: Culture) => self.part(type)));
}

export const cultureKindsType = defineEnum(
  "System.Globalization.CultureTypes",
  { NeutralCultures: 1, SpecificCultures: 2, InstalledWin32Cultures: 4, AllCultures: 7 },
  { flags: true },
);

function isNeutral({ name }: Culture): boolean {
  return name !== "" && !name.includes("-");
}

export const providerArg = arg.of(types.formatProvider);

function nameIn(language: string, { name }: Culture): string {
  if (name === "") return "Invariant Language (Invariant Country)";
  if (name === "en-US") return "English (United States)";
  return new Intl.DisplayNames(language, { type: "language", languageDisplay: "standard" }).of(name) ?? name;
}

const identifier = property(arg.int32, (self: Culture) => identifiers()[self.name] ?? CUSTOM_IDENTIFIER);

export const cultureType: PsType = defineType<Culture>(
  "System.Globalization.CultureInfo",
  () => {
    const culture = cultureArg;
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
        IsNeutralCulture: property(arg.boolean, isNeutral),
      },
      methods: { Clone: method([], (self) => self.clone()) },
      staticProperties: {
        InvariantCulture: property(culture, () => new Culture("")),
        ...currentCultureProperties(),
        InstalledUICulture: property(culture, () => new Culture(firstCultureName)),
      },
      staticMethods: {
        GetCultureInfo: lookUp,
        GetCultures: overload([arg.flags(cultureKindsType)], (kinds) =>
          knownCultures().filter(
            (each) => kinds & cultureKindsType.numbers[isNeutral(each) ? "NeutralCultures" : "SpecificCultures"],
          ),
        ),
        CreateSpecificCulture: overload([arg.string], (name) => {
          const known = cultureNamed(name);
          if (!isNeutral(known)) return known;
          return cultureNamed(`${known.name}-${new Intl.Locale(known.name).maximize().region}`);
        }),
      },
    };
  },
  { accelerators: ["cultureinfo"] },
);

export const cultureArg: ArgType<Culture> = arg.instance(cultureType, Culture);
