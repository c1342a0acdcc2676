import { cached } from "../../text/cache.ts";
import type { Numeric } from "../numbers/boxes.ts";
import { Digits, isFloat } from "./digits.ts";
import type { NumberSymbols } from "./symbols.ts";

// .NET's custom numeric formats, such as `#,##0.00;(#,##0.00)`.

const token = /\\.?|'[^']*'?|"[^"]*"?|[Ee][+-]?0+|./gs;

/** The part of a format for positive numbers, negative ones or zero. */
class Section {
  readonly tokens: string[] = [];
  wholePlaces = 0;
  leastWhole = 0;
  decimals = 0;
  leastDecimals = 0;
  /** The power of ten that `%` and trailing commas scale by. */
  shift = 0;
  isGrouped = false;
  exponent: string | undefined;
  private hasPoint = false;
  private pendingCommas = 0;

  add(text: string): void {
    this.tokens.push(text);
    if (text === "0" || text === "#") this.addPlace(text === "0");
    else if (text === ".") this.hasPoint = true;
    else if (text === "%") this.shift += 2;
    else if (text === "‰") this.shift += 3;
    else if (isExponent(text)) this.exponent ??= text;
    else if (text === "," && this.wholePlaces > 0 && !this.hasPoint) {
      this.pendingCommas++;
      this.shift -= 3;
    }
  }

  round(number: Digits): Digits {
    const scaled = number.shifted(this.shift);
    return this.exponent ? scaled.rounded(this.wholePlaces + this.decimals) : scaled.withDecimals(this.decimals);
  }

  private addPlace(isRequired: boolean): void {
    if (this.hasPoint) {
      this.decimals++;
      if (isRequired) this.leastDecimals = this.decimals;
      return;
    }
    this.wholePlaces++;
    if (isRequired || this.leastWhole > 0) this.leastWhole++;
    // Commas that a digit follows group the digits, and do not scale the number.
    this.isGrouped ||= this.pendingCommas > 0;
    this.shift += 3 * this.pendingCommas;
    this.pendingCommas = 0;
  }
}

function isExponent(text: string): boolean {
  return text.length > 1 && /^e/i.test(text);
}

const parseSections = cached((format) => {
  const sections = [new Section()];
  for (const [text] of format.matchAll(token)) {
    if (text === ";") sections.push(new Section());
    else sections.at(-1)?.add(text);
  }
  return sections;
});

function literalText(text: string): string {
  if (text.startsWith("\\")) return text.slice(1);
  const quote = text.charAt(0);
  return quote === "'" || quote === '"' ? text.replaceAll(quote, "") : text;
}

function exponentText(pattern: string, exponent: number): string {
  const sign = exponent < 0 ? "-" : pattern.includes("+") ? "+" : "";
  return pattern.charAt(0) + sign + String(Math.abs(exponent)).padStart(pattern.length - pattern.indexOf("0"), "0");
}

function layOut(rounded: Digits, section: Section, symbols: NumberSymbols): string {
  const exponent = section.exponent && !rounded.isZero ? rounded.point - section.wholePlaces : 0;
  const number = rounded.shifted(-exponent);
  const whole = number.whole.padStart(section.leastWhole, "0");
  const fraction = number.fraction.padEnd(section.leastDecimals, "0");
  let text = "";
  let written = 0;
  let placesLeft = section.wholePlaces;
  let decimalsWritten: number | undefined;
  let hasExponent = false;
  const writeWhole = (): void => {
    while (whole.length - written > placesLeft) {
      text += whole.charAt(written++);
      const rest = whole.length - written;
      if (section.isGrouped && rest > 0 && rest % 3 === 0) text += symbols.group;
    }
  };
  for (const piece of section.tokens) {
    if (piece === "0" || piece === "#") {
      if (decimalsWritten !== undefined) text += fraction.charAt(decimalsWritten++);
      else placesLeft--;
      writeWhole();
    } else if (piece === ".") {
      writeWhole();
      if (decimalsWritten === undefined && fraction !== "") text += symbols.point;
      decimalsWritten ??= 0;
    } else if (isExponent(piece) && !hasExponent) {
      hasExponent = true;
      text += exponentText(piece, exponent);
    } else if (piece !== ",") text += literalText(piece);
  }
  return text;
}

export function formatCustom(value: Numeric, format: string, symbols: NumberSymbols): string {
  const sections = parseSections(format);
  const [first = new Section()] = sections;
  const sectionAt = (index: number): Section => (sections[index]?.tokens.length ? sections[index] : first);
  const number = Digits.trusted(value);
  const bySign = sectionAt(number.isNegative ? 1 : 0);
  const rounded = bySign.round(number);
  const section = rounded.isZero ? sectionAt(2) : bySign;
  const text = layOut(rounded, section, symbols);
  // Only a Double or Single has a negative zero.
  const showsSign = number.isNegative && section === first && text !== "" && (!rounded.isZero || isFloat(value));
  return showsSign ? `-${text}` : text;
}
