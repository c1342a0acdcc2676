import { arg } from "../../../runtime/values/arg.ts";
import { defineEnum, overload, type TypeBody } from "../../../runtime/values/define-type.ts";
import { tryInto } from "../../../runtime/values/reference.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { dateSymbolsFor } from "../text/culture.ts";
import { readDateExactly } from "./date-parse-exact.ts";
import { readDate } from "./date-parse.ts";
import type { DateReading } from "./date-reading.ts";

export const dateTimeStylesType = defineEnum(
  "System.Globalization.DateTimeStyles",
  {
    None: 0,
    AllowLeadingWhite: 1,
    AllowTrailingWhite: 2,
    AllowInnerWhite: 4,
    AllowWhiteSpaces: 7,
    NoCurrentDateDefault: 8,
    AdjustToUniversal: 16,
    AssumeLocal: 32,
    AssumeUniversal: 64,
    RoundtripKind: 128,
  },
  { flags: true },
);

/** Parse, ParseExact, TryParse and TryParseExact, for a type that `make` builds from what a text says. */
export function dateParsers(
  make: (reading: DateReading, styles: number, text: string) => Value,
  fallback: Value,
): TypeBody["staticMethods"] {
  const { string, strings, reference, optional } = arg;
  const styles = arg.flags(dateTimeStylesType);
  const provider = arg.value;
  const parse = (text: string, culture?: Value, how = 0): Value => make(readDate(text, culture), how, text);
  const parseExact = (text: string, formats: string[], culture?: Value, how = 0): Value => {
    const allowsSpaces = (how & dateTimeStylesType.numbers.AllowWhiteSpaces) !== 0;
    return make(readDateExactly(text, formats, dateSymbolsFor(culture), allowsSpaces), how, text);
  };
  return {
    Parse: overload([string, optional(provider), optional(styles)], parse, { names: ["s", "provider", "styles"] }),
    ParseExact: overload([string, strings, optional(provider), optional(styles)], parseExact, {
      names: ["s", "formats", "provider", "style"],
    }),
    TryParse: [
      overload([string, reference], (text, result) => tryInto(result, fallback, () => parse(text))),
      overload([string, provider, reference], (text, culture, result) =>
        tryInto(result, fallback, () => parse(text, culture)),
      ),
      overload([string, provider, styles, reference], (text, culture, how, result) =>
        tryInto(result, fallback, () => parse(text, culture, how)),
      ),
    ],
    TryParseExact: [
      overload([string, strings, reference], (text, formats, result) =>
        tryInto(result, fallback, () => parseExact(text, formats)),
      ),
      overload([string, strings, provider, styles, reference], (text, formats, culture, how, result) =>
        tryInto(result, fallback, () => parseExact(text, formats, culture, how)),
      ),
    ],
  };
}
