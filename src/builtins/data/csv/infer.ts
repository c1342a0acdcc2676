import { Decimal, double, wholeNumber, widths } from "../../../runtime/values/numbers.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { csvDate } from "../dates.ts";

const INTEGER = /^(0|-?[1-9]\d{0,18})$/;
/** `1E5` is as likely a code, so an exponent needs a point before it or a sign. */
const FRACTION = /^-?(0|[1-9]\d*)(\.\d+(e[-+]?\d+)?|e[-+]\d+)$/i;
const GROUPED = /^-?[1-9]\d{0,2}((,\d{3})+\.\d+|(,\d{3}){2,})$/;
const DOUBLE_DIGITS = 17;
const DECIMAL_DIGITS = 28;

const doubts: readonly [RegExp, string][] = [
  [/^\d\d?([-/.])\d\d?\1(\d\d|\d{4})\b/, "psl never guesses between day and month. Use [datetime]::ParseExact"],
  [/^-?(\d+|\d{1,3}([.\s]\d{3})+),\d+$/, "its comma may mark decimals or thousands"],
];

/** The number, Boolean or date that a field spells beyond doubt; `$null` for an empty one; otherwise the text. */
export function inferValue(field: string): Value {
  const text = field.trim();
  if (text === "") return field === "" ? null : field;
  if (!/^-?\d/.test(text)) return /^(true|false)$/i.test(text) ? text.length === "true".length : field;
  return inferNumber(GROUPED.test(text) ? text.replaceAll(",", "") : text) ?? csvDate(text) ?? field;
}

function inferNumber(text: string): Value {
  if (INTEGER.test(text)) {
    const whole = text.length < 16 ? Number(text) : BigInt(text);
    return widths.int64.holds(whole) ? wholeNumber(whole) : undefined;
  }
  if (!FRACTION.test(text) || !Number.isFinite(Number(text))) return undefined;
  const digits = text.length <= DOUBLE_DIGITS ? 0 : text.replace(/^[-0.]+|\.|e.*/gi, "").length;
  if (digits <= DOUBLE_DIGITS) return double(Number(text));
  return digits <= DECIMAL_DIGITS && !/e/i.test(text) ? Decimal.parse(text) : undefined;
}

/** Why text that looks like a number or a date was not taken for one. */
export function doubtAbout(text: string): string | undefined {
  return doubts.find(([pattern]) => pattern.test(text))?.[1];
}
