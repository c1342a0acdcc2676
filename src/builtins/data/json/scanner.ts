import { double } from "../../../runtime/values/numbers.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { anyInteger, smallInteger } from "../parsed-values.ts";
import { Slicer } from "../slicer.ts";
import { SyntaxFault } from "../syntax-fault.ts";

/** What is accepted beyond the standard. */
export interface Dialect {
  readonly comments: boolean;
  readonly trailingCommas: boolean;
  /** Single quotes, bare keys, line breaks in strings, hexadecimal, `NaN` and the like. */
  readonly javaScript: boolean;
}

export const lenient: Dialect = { comments: true, trailingCommas: true, javaScript: true };

/** The text stops short, so more of it may mend the fault. */
export class UnexpectedEnd extends SyntaxFault {}

export const END = -1;
export const QUOTE = 34;
export const APOSTROPHE = 39;
const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const ZERO = 48;
const NINE = 57;
const BACKSLASH = 92;
const LOWER_E = 101;
const LAST_ASCII = 126;
/** So many digits always fit a JavaScript number. */
const EXACT_DIGITS = 15;

const WORD = /[\p{L}\p{N}_$.+-]*/uy;
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const STANDARD_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;
const LOOSE_NUMBER = /^(-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|NaN|-?Infinity)$/;
const escapes: Readonly<Record<string, string>> = {
  '"': '"',
  "\\": "\\",
  "/": "/",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};

/** Reads the strings, numbers and words of a JSON text. */
export class JsonScanner {
  text = "";
  position = 0;
  private readonly slicer = new Slicer();

  constructor(protected readonly dialect: Dialect) {}

  /** Passes blanks and comments, and gives the code of the character after them. */
  peek(): number {
    const code = this.position < this.text.length ? this.text.charCodeAt(this.position) : END;
    return code > SPACE && code !== SLASH && code <= LAST_ASCII ? code : this.skipBlanks();
  }

  unexpected(wanted: string): SyntaxFault {
    const { text, position } = this;
    if (position >= text.length) return new UnexpectedEnd(`Expected ${wanted}, but the text ends`, position);
    const found = this.wordAt(position).slice(0, 20) || JSON.stringify(text.charAt(position)).slice(1, -1);
    return new SyntaxFault(`Expected ${wanted}, but found '${found.replace('\\"', '"')}'`, position);
  }

  protected readString(quote: number): string {
    const { text } = this;
    const { length } = text;
    const opening = this.position;
    let start = opening + 1;
    let decoded = "";
    for (let at = start; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code === quote) {
        this.position = at + 1;
        return decoded === "" ? this.slicer.slice(text, start, at) : decoded + text.slice(start, at);
      }
      if (code === BACKSLASH && at + 1 < length) {
        decoded += text.slice(start, at) + this.readEscape(at);
        start = this.position;
        at = start - 1;
      } else if (code < SPACE && !this.dialect.javaScript) {
        throw new SyntaxFault("A control character in a string must be escaped", at);
      }
    }
    throw new UnexpectedEnd("A string is opened but not closed", opening);
  }

  /** A number, `true`, `false` or `null`. */
  protected readLiteral(): Value {
    const { text, position } = this;
    const first = text.charCodeAt(position) === MINUS ? position + 1 : position;
    let at = first;
    let whole = 0;
    let code = END;
    while (at < text.length && (code = text.charCodeAt(at)) >= ZERO && code <= NINE) {
      whole = whole * 10 + code - ZERO;
      at++;
    }
    const digits = at - first;
    if (digits === 0 || digits > EXACT_DIGITS || (digits > 1 && text.charCodeAt(first) === ZERO)) {
      return this.readWord();
    }
    if (code === POINT) return this.readFraction(at + 1, whole, digits);
    if ((code | SPACE) === LOWER_E || (digits === 1 && whole === 0 && code > NINE && /x/i.test(text.charAt(at)))) {
      return this.readWord();
    }
    this.position = at;
    return smallInteger(first > position ? 0 - whole : whole);
  }

  protected wordAt(position: number): string {
    WORD.lastIndex = position;
    return WORD.exec(this.text)?.[0] ?? "";
  }

  /** With few digits, both sides of the division are exact, so it rounds as a full parse would. */
  private readFraction(start: number, whole: number, wholeDigits: number): Value {
    const { text } = this;
    let at = start;
    let units = whole;
    let scale = text.charCodeAt(this.position) === MINUS ? -1 : 1;
    let code = END;
    while (at < text.length && (code = text.charCodeAt(at)) >= ZERO && code <= NINE) {
      units = units * 10 + code - ZERO;
      scale *= 10;
      at++;
    }
    if (at === start || wholeDigits + at - start > EXACT_DIGITS || (code | SPACE) === LOWER_E) return this.readWord();
    this.position = at;
    return double(units / scale);
  }

  private readWord(): Value {
    if (this.take("true")) return true;
    if (this.take("false")) return false;
    if (this.take("null") || (this.dialect.javaScript && this.take("undefined"))) return null;
    const word = this.wordAt(this.position);
    const isLoose = this.dialect.javaScript && (LOOSE_NUMBER.test(word) || /^0x[\da-f]+$/i.test(word));
    if (!isLoose && !STANDARD_NUMBER.test(word)) throw this.unexpected("a value");
    if (/^-?0\d+$/.test(word)) throw new SyntaxFault("A number cannot start with 0. Put it in quotes", this.position);
    this.position += word.length;
    return /^(-?\d+$|0x)/i.test(word) ? anyInteger(BigInt(word)) : double(Number(word));
  }

  /** Passes `word` if it comes next. For so few characters, a loop is faster than `startsWith`. */
  protected take(word: string): boolean {
    const { text, position } = this;
    if (position + word.length > text.length) return false;
    for (let index = 0; index < word.length; index++) {
      if (text.charCodeAt(position + index) !== word.charCodeAt(index)) return false;
    }
    this.position += word.length;
    return true;
  }

  private readEscape(at: number): string {
    const letter = this.text.charAt(at + 1);
    const digits = letter === "u" ? this.text.slice(at + 2, at + 6) : "";
    this.position = at + 2 + digits.length;
    if (/^[\da-f]{4}$/i.test(digits)) return String.fromCharCode(parseInt(digits, 16));
    const escaped = letter === "'" && this.dialect.javaScript ? letter : escapes[letter];
    if (escaped !== undefined) return escaped;
    throw new SyntaxFault(`'\\${letter}${digits}' is not an escape. A backslash is written '\\\\'`, at);
  }

  private skipBlanks(): number {
    const { text } = this;
    for (let at = this.position; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === 10 || code === 13 || code === 9) continue;
      if (code > LAST_ASCII && this.dialect.javaScript && /\s/.test(text.charAt(at))) continue;
      this.position = at;
      if (code !== SLASH || !this.dialect.comments) return code;
      COMMENT.lastIndex = at;
      if (COMMENT.test(text)) at = COMMENT.lastIndex - 1;
      else if (text.startsWith("/*", at)) throw new UnexpectedEnd("A comment is opened but not closed", at);
      else return code;
    }
    this.position = text.length;
    return END;
  }
}
