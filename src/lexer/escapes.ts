import { ParseError } from "./parse-error.ts";
import type { Source } from "./source.ts";

/** What a stretch of text stands for, and where it ends. */
export interface Piece {
  readonly value: string;
  readonly end: number;
}

const controls: Readonly<Record<string, string>> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** Reads the escape that starts with the backtick at `start`. */
export function readEscape(source: Source, start: number): Piece {
  const char = source.text.charAt(start + 1);
  if (char !== "u") return { value: controls[char] ?? char, end: start + 2 };
  const [written = "", digits = "", close] = /^\{([\da-f]*)(\})?/i.exec(source.text.slice(start + 2, start + 12)) ?? [];
  const span = { source, start, end: start + 2 + written.length };
  if (digits.length > 6) throw new ParseError("TooManyDigitsInUnicodeEscapeSequence", span);
  if (digits.length === 6 && !close) throw new ParseError("MissingUnicodeEscapeSequenceTerminator", span);
  if (digits === "" || !close) throw new ParseError("InvalidUnicodeEscapeSequence", span);
  const codePoint = parseInt(digits, 16);
  if (codePoint > 0x10ffff) throw new ParseError("InvalidUnicodeEscapeSequenceValue", span);
  return { value: String.fromCodePoint(codePoint), end: span.end };
}

/** A text as a literal that stands for just that text. Typographic quotes end a string too. */
export function singleQuoted(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
}
