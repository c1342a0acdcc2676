import { sameName } from "../../../runtime/text/casing.ts";
import { Decimal, double, wholeNumber, widths } from "../../../runtime/values/numbers.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { csvDate } from "../dates.ts";

const INTEGER = /^(0|-?[1-9]\d{0,18})$/;
/** `1E5` is as likely a code, so an exponent needs a point before it or a sign. */
const FRACTION = /^-?(0|[1-9]\d*)(\.\d+(e[-+]?\d+)?|e[-+]\d+)$/i;
const WITH_POINT = /^-?([1-9]\d{0,2}((,\d{3}){2,}|(,\d{3})+\.\d+)|\d+\.\d+(e[-+]?\d+)?)$/i;
const WITH_COMMA = /^-?([1-9]\d{0,2}([.\s]\d{3})+|\d+),\d+$/;
/** Its mark may stand before decimals or before thousands. */
const WITH_EITHER = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
const DAY_AND_MONTH = /^\d\d?([-/.])\d\d?\1(\d\d|\d{4})\b/;
const DOUBLE_DIGITS = 17;
const DECIMAL_DIGITS = 28;

/** Gives one column's fields the types that they spell beyond doubt. */
export class ColumnInference {
  /** The decimal mark, once a field has shown it. */
  private mark: "." | "," | undefined;

  constructor(
    /** Files with semicolons mostly come from where the comma marks decimals. */
    private readonly expectsCommas: boolean,
    /** Hears why a field that looks like a number or a date stays text. */
    private readonly onDoubt: (field: string, reason: string) => void,
  ) {}

  infer(field: string): Value {
    const text = field.trim();
    if (text === "") return field === "" ? null : field;
    if (/^(true|false)$/i.test(text)) return sameName(text, "true");
    const value = numberOf(this.withPlainMarks(text)) ?? csvDate(text);
    if (value !== undefined) return value;
    if (DAY_AND_MONTH.test(text)) {
      this.onDoubt(field, "psl never guesses between day and month. Use [datetime]::ParseExact");
    } else if (WITH_COMMA.test(text) || WITH_EITHER.test(text)) {
      this.onDoubt(field, "it may have decimals or thousands");
    }
    return field;
  }

  /** A number's text with no grouping, and a point before its decimals. Empty if that would take a guess. */
  private withPlainMarks(text: string): string {
    if (!/[.,]/.test(text)) return text;
    let { mark } = this;
    if (WITH_EITHER.test(text)) mark ??= text.includes(".") && !this.expectsCommas ? "." : undefined;
    else if (WITH_POINT.test(text)) mark = this.mark = ".";
    else if (WITH_COMMA.test(text) && this.expectsCommas) mark = this.mark = ",";
    else return "";
    if (mark === undefined) return "";
    return mark === "." ? text.replaceAll(",", "") : text.replace(/[.\s]/g, "").replace(",", ".");
  }
}

function numberOf(text: string): Value {
  if (INTEGER.test(text)) {
    const whole = text.length < 16 ? Number(text) : BigInt(text);
    return widths.int64.holds(whole) ? wholeNumber(whole) : undefined;
  }
  if (!FRACTION.test(text) || !Number.isFinite(Number(text))) return undefined;
  const digits = text.length <= DOUBLE_DIGITS ? 0 : text.replace(/^[-0.]+|\.|e.*/gi, "").length;
  if (digits <= DOUBLE_DIGITS) return double(Number(text));
  return digits <= DECIMAL_DIGITS && !/e/i.test(text) ? Decimal.parse(text) : undefined;
}
