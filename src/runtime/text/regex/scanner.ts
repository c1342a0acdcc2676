import { lazy } from "../../lazy.ts";
import { setOf, shorthandSet, withOtherCases, wordCategory, type CharSet, type Range } from "./char-set.ts";
import { propertySet } from "./properties.ts";
import { RegexError, RegexOptions } from "./tree.ts";

const controlEscapes: Partial<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const wideWordCharacter = lazy(() => new RegExp(`[${wordCategory}\\u200c\\u200d]`, "u"));

function isWordCharacter(character: string): boolean {
  return character < "\x80" ? /\w/.test(character) : wideWordCharacter().test(character);
}

/** Reads the small parts of a pattern: numbers, names, escapes and character classes. */
export class Scanner {
  position = 0;

  constructor(
    readonly source: string,
    public options: number,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.source.length;
  }

  has(option: keyof typeof RegexOptions): boolean {
    return (this.options & RegexOptions[option]) !== 0;
  }

  peek(ahead = 0): string {
    return this.source.charAt(this.position + ahead);
  }

  next(): string {
    return this.atEnd ? "" : this.source.charAt(this.position++);
  }

  accept(text: string): boolean {
    if (!this.source.startsWith(text, this.position)) return false;
    this.position += text.length;
    return true;
  }

  /** Takes what a sticky expression matches here. */
  read(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.position;
    const found = expression.exec(this.source);
    if (found) this.position = expression.lastIndex;
    return found;
  }

  fail(reason: string): never {
    throw new RegexError(this.source, this.position, reason);
  }

  readNumber(): number | undefined {
    let number: number | undefined;
    while (/\d/.test(this.peek())) {
      number = (number ?? 0) * 10 + Number(this.next());
      if (number > 0x7fffffff) {
        this.fail("Quantifier and capture group numbers must be less than or equal to Int32.MaxValue.");
      }
    }
    return number;
  }

  /** Reads a group's number or name. */
  readGroupKey(): number | string | undefined {
    const start = this.position;
    const number = this.readNumber();
    if (number !== undefined) return number;
    while (isWordCharacter(this.peek())) this.position++;
    return this.position > start ? this.source.slice(start, this.position) : undefined;
  }

  /** Reads what follows a backslash and stands for one character. */
  readEscapedCode(): number {
    const octal = this.read(/[0-7]{1,3}/y);
    if (octal) return parseInt(octal[0], 8) & 0xff;
    const letter = this.next();
    if (letter === "x" || letter === "u") return this.readHex(letter === "x" ? 2 : 4);
    if (letter === "c") return this.readControl();
    const control = controlEscapes[letter];
    if (control !== undefined) return control;
    if (isWordCharacter(letter) && !this.has("ECMAScript")) this.fail(`Unrecognized escape sequence \\${letter}.`);
    return letter.charCodeAt(0);
  }

  private readHex(length: number): number {
    const start = this.position;
    if (start + length <= this.source.length) {
      while (/[\da-f]/i.test(this.next())) {
        if (this.position === start + length) return parseInt(this.source.slice(start, this.position), 16);
      }
    }
    return this.fail("Insufficient or invalid hexadecimal digits.");
  }

  private readControl(): number {
    if (this.atEnd) this.fail("Missing control character.");
    const letter = this.next();
    return /[@-_a-z]/.test(letter) ? letter.charCodeAt(0) & 0x1f : this.fail("Unrecognized control character.");
  }

  /** Reads what follows a backslash and stands for a set, if that is what is here. */
  readEscapedSet(): CharSet | undefined {
    const letter = this.read(/[dwsp]/iy)?.[0];
    if (letter === undefined) return undefined;
    if (letter !== "p" && letter !== "P") return shorthandSet(letter, this.has("ECMAScript"));
    const incomplete = "Incomplete \\p{X} character escape.";
    if (this.position + 3 > this.source.length) this.fail(incomplete);
    if (this.next() !== "{") this.fail("Malformed \\p{X} character escape.");
    const name = this.read(/[\w-]*/y)?.[0] ?? "";
    if (this.next() !== "}") this.fail(incomplete);
    const set = propertySet(name, letter === "P", this.has("IgnoreCase")) ?? this.fail(`Unknown property '${name}'.`);
    return { ...set, ranges: this.cased(set.ranges) };
  }

  cased(ranges: Range[]): Range[] {
    return this.has("IgnoreCase") ? withOtherCases(ranges) : ranges;
  }

  /** Reads a class, from after its opening bracket. */
  readClass(): CharSet {
    const set = setOf([], [], this.accept("^"));
    for (let first = true; !this.atEnd; first = false) {
      if (!first && this.accept("]")) return set;
      if (!first && this.accept("-[")) set.without = this.readSubtraction();
      else this.readClassItem(set);
    }
    return this.fail("Unterminated [] set.");
  }

  private readSubtraction(): CharSet {
    const set = this.readClass();
    if (!this.atEnd && this.peek() !== "]") this.fail("A subtraction must be the last element in a character class.");
    return set;
  }

  private readClassItem(set: CharSet): void {
    const mayStartRange = this.peek() + this.peek(1) !== "\\-";
    const low = this.readClassMember();
    if (typeof low !== "number") {
      set.ranges.push(...low.ranges);
      set.categories.push(...low.categories);
      return;
    }
    const high = mayStartRange && this.read(/-(?=[^[\]])/y) ? this.readRangeEnd() : low;
    if (high < low) this.fail("[x-y] range in reverse order.");
    set.ranges.push(...this.cased([[low, high]]));
  }

  private readRangeEnd(): number {
    const shorthand = this.read(/\\[dwsp]/iy);
    const member = shorthand ? undefined : this.readClassMember();
    return typeof member === "number"
      ? member
      : this.fail(`Cannot include class ${shorthand?.[0]} in character range.`);
  }

  private readClassMember(): number | CharSet {
    const character = this.next();
    if (character !== "\\" || this.atEnd) return character.charCodeAt(0);
    return this.readEscapedSet() ?? this.readEscapedCode();
  }
}
