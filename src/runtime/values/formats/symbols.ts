import { cached } from "../../text/cache.ts";
import { changedNumberSymbols, currentCultureName } from "../../text/culture-name.ts";
import { plainText } from "../conversion/to-text.ts";
import type { Value } from "../value.ts";

/** How a culture writes numbers. In a pattern, `n` stands for the digits. */
export interface NumberSymbols {
  readonly point: string;
  readonly group: string;
  readonly percentPattern: string;
  readonly currencyPattern: string;
  readonly currencyDecimals: number;
  /** For the formats `N`, `F` and `P` without a precision. */
  readonly decimals: number;
}

const defaultSymbols: NumberSymbols = {
  point: ".",
  group: ",",
  percentPattern: "n%",
  currencyPattern: "$n",
  currencyDecimals: 2,
  decimals: 3,
};

const invariantSymbols = { ...defaultSymbols, percentPattern: "n %", currencyPattern: "¤n", decimals: 2 };

// prettier-ignore
/** Intl knows how a region writes money, but not which money it uses. */
const regionsByCurrency = {
  EUR: "AT BE CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK",
  USD: "US", GBP: "GB", JPY: "JP", CNY: "CN", INR: "IN", CAD: "CA", AUD: "AU", NZD: "NZ", CHF: "CH", SEK: "SE",
  NOK: "NO", DKK: "DK", PLN: "PL", CZK: "CZ", HUF: "HU", RUB: "RU", UAH: "UA", TRY: "TR", BRL: "BR", MXN: "MX",
  KRW: "KR", ZAR: "ZA", ILS: "IL",
};

function patternOf(format: Intl.NumberFormat): string {
  return format.format(1).replace(/\d(?:[\d.,]*\d)?/, "n");
}

/** The symbols of a culture such as `de-DE`. The invariant culture's name is empty. */
export const symbolsOfCulture = cached((name): NumberSymbols => {
  if (name === "") return invariantSymbols;
  if (name === "en-US" || !/^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2})?$/i.test(name)) return defaultSymbols;
  const parts = new Intl.NumberFormat(name).formatToParts(1234567.5);
  const symbol = (type: string): string => parts.find((part) => part.type === type)?.value ?? "";
  const region = new Intl.Locale(name).region ?? "none";
  const currency = Object.entries(regionsByCurrency).find(([, regions]) => regions.includes(region))?.[0];
  const money = currency ? new Intl.NumberFormat(name, { style: "currency", currency }) : undefined;
  return {
    point: symbol("decimal"),
    group: symbol("group"),
    percentPattern: patternOf(new Intl.NumberFormat(name, { style: "percent" })),
    currencyPattern: money ? patternOf(money) : invariantSymbols.currencyPattern,
    currencyDecimals: money?.resolvedOptions().maximumFractionDigits ?? 2,
    decimals: defaultSymbols.decimals,
  };
});

/** The symbols of a CultureInfo, or without one, of the current culture. */
export function symbolsOf(culture: Value): NumberSymbols {
  return changedNumberSymbols(culture) ?? symbolsOfCulture(culture == null ? currentCultureName() : plainText(culture));
}

export function groupDigits(whole: string, separator: string): string {
  let grouped = whole.slice(0, whole.length % 3 || 3);
  for (let at = whole.length % 3 || 3; at < whole.length; at += 3) grouped += separator + whole.slice(at, at + 3);
  return grouped;
}
