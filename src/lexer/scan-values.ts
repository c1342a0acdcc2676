// Numbers, variables and names.
import { endsWord, isNamePart, isNameStart, isOneOf, plainAt, skipWhile } from "./characters.ts";
import { readEscape } from "./escapes.ts";
import { ParseError } from "./parse-error.ts";
import type { Source } from "./source.ts";
import { Name, Numeral, Splat, type Token, token, Variable } from "./tokens.ts";

const numeral =
  /(?:0x[\da-f]+|0b[01]+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[-+\u2013-\u2015]?\d+)?)(?:u[lsy]?|[ldysn])?(?:[kmgtp]b)?/iy;

/** A number with an optional sign. Only the end of a word or one of `followers` may come next: `7z` is no number. */
export function scanNumber(text: string, start: number, followers: string): Token | undefined {
  const first = plainAt(text, start);
  const digits = first === "-" || first === "+" ? start + 1 : start;
  numeral.lastIndex = digits;
  if (!numeral.test(text)) return undefined;
  const end = numeral.lastIndex;
  const next = plainAt(text, end);
  if (!endsWord(next) && !followers.includes(next)) return undefined;
  const value = text.slice(digits, end).replace(/[\u2013-\u2015]/, "-");
  return token(Numeral, text, start, end, first === "-" ? `-${value}` : value);
}

export function scanName(text: string, start: number): Token | undefined {
  return isNameStart(plainAt(text, start)) ? token(Name, text, start, skipWhile(text, start, isNamePart)) : undefined;
}

export function startsVariableName(char: string): boolean {
  return isNamePart(char) || isOneOf(char, "$?^");
}

/** `$name`, `${any name}` or `@name`. The value is the name with its qualifier. */
export function scanVariable(source: Source, start: number): Token | undefined {
  const { text } = source;
  const type = text[start] === "@" ? Splat : Variable;
  const first = plainAt(text, start + 1);
  if (first === "{") return scanBracedVariable(source, start);
  if (!startsVariableName(first)) return undefined;
  let end = start + 2;
  if (isNamePart(first)) {
    for (let char = plainAt(text, end); ; char = plainAt(text, ++end)) {
      if (!isNamePart(char) && char !== "?" && (char !== ":" || text[end + 1] === ":")) break;
    }
  }
  const name = text.slice(start + 1, end);
  if (lacksNameAfterDrive(name)) throw new ParseError("InvalidVariableReferenceWithDrive", { source, start, end });
  return token(type, text, start, end, name);
}

function scanBracedVariable(source: Source, start: number): Token {
  const { text } = source;
  let name = "";
  let end = start + 2;
  while (text[end] !== "}") {
    if (end >= text.length) {
      throw new ParseError(
        "IncompleteDollarVariableReference",
        { source, start, end: text.length },
        "",
        name ? "}" : "_}",
      );
    }
    if (text[end] === "{") throw new ParseError("OpenBraceNeedsToBeBackTickedInVariable", { source, start, end });
    const piece = text[end] === "`" ? readEscape(source, end) : { value: text.charAt(end), end: end + 1 };
    name += piece.value;
    end = piece.end;
  }
  const span = { source, start, end: end + 1 };
  if (name === "") throw new ParseError("EmptyVariableReference", span);
  if (lacksNameAfterDrive(name)) throw new ParseError("InvalidBracedVariableReference", span);
  return token(Variable, text, start, span.end, name);
}

function lacksNameAfterDrive(name: string): boolean {
  return name.indexOf(":") === name.length - 1;
}
