// How text splits into tokens within expressions and declarations.
import { isDigit, isLetter, isNamePart, isNameStart, isOneOf, plainAt, skipWhile } from "./characters.ts";
import { ParseError } from "./parse-error.ts";
import { scanHereString, scanString } from "./scan-text.ts";
import { scanName, scanNumber, scanVariable } from "./scan-values.ts";
import type { Source } from "./source.ts";
import * as t from "./tokens.ts";
import { type Token, token } from "./tokens.ts";

/** What may follow a number in an expression, with no space between. */
export const afterNumber = "!#%*+-./<=>]";

/** The values that look the same in every mode: they start with a quote, `$` or `@`. */
export function scanMarkedValue(source: Source, start: number): Token | undefined {
  const { text } = source;
  const char = plainAt(text, start);
  if (char === '"' || char === "'") return scanString(source, start);
  if (char !== "$" && char !== "@") return undefined;
  const next = plainAt(text, start + 1);
  if (next === "(") return token(t.BlockOpen, text, start, start + 2);
  if (char === "$") return scanVariable(source, start);
  if (next === "{") return token(t.HashOpen, text, start, start + 2);
  if (next === '"' || next === "'") return scanHereString(source, start);
  const splat = scanVariable(source, start);
  if (!splat) throw new ParseError("UnrecognizedToken", { source, start, end: start + 1 });
  return splat;
}

export function scanOperand(source: Source, start: number, followers = `${afterNumber}?:`): Token | undefined {
  const { text } = source;
  const char = plainAt(text, start);
  if (char === "[") return token(t.LBracket, text, start, start + 1);
  if (char === "!") return token(t.Unary, text, start, start + 1, "not");
  if (isDigit(char) || char === ".") return scanNumber(text, start, followers);
  if (char !== "-" && char !== "+") return scanMarkedValue(source, start);
  const next = plainAt(text, start + 1);
  if (next === char) return token(t.Increment, text, start, start + 2, char);
  if (char === "+" || !isLetter(next)) {
    return scanNumber(text, start, followers) ?? token(t.Unary, text, start, start + 1, char);
  }
  const end = skipWhile(text, start + 1, isLetter);
  const name = text
    .slice(start + 1, end)
    .toLowerCase()
    .replace(/^[ic]split$/, "split");
  return ["not", "bnot", "split", "join"].includes(name) ? token(t.Unary, text, start, end, name) : undefined;
}

export function scanRangeEnd(source: Source, start: number): Token | undefined {
  const name = scanName(source.text, start);
  if (name?.value.toLowerCase() !== "infinity") return scanOperand(source, start);
  return token(t.Numeral, source.text, start, name.end, "Infinity");
}

/** What continues a value only when no space comes between. */
export function scanAccessor(text: string, start: number): Token | undefined {
  const char = text[start];
  const next = text[start + 1];
  if (char === "[") return token(t.IndexOpen, text, start, start + 1);
  if (char === "?" && next === "[") return token(t.IndexOpen, text, start, start + 2);
  if (char === "." && next !== ".") return token(t.Accessor, text, start, start + 1);
  const isPair = (char === ":" && next === ":") || (char === "?" && next === ".");
  return isPair ? token(t.Accessor, text, start, start + 2) : undefined;
}

/** An assignment's value is the operator before its `=`. */
export function scanOperator(source: Source, start: number): Token | undefined {
  const { text } = source;
  const redirection = scanRedirection(source, start);
  if (redirection) return redirection;
  const char = plainAt(text, start);
  const next = plainAt(text, start + 1);
  if (char === "=") return token(t.Assign, text, start, start + 1, "");
  if (char === ":") return token(t.Colon, text, start, start + 1);
  if (char === "." && next === ".") return token(t.Binary, text, start, start + 2);
  if (char === "?") {
    if (next !== "?") return token(t.Question, text, start, start + 1);
    return text[start + 2] === "="
      ? token(t.Assign, text, start, start + 3, "??")
      : token(t.Binary, text, start, start + 2);
  }
  if (!isOneOf(char, "+-*/%")) return undefined;
  if (next === "=") return token(t.Assign, text, start, start + 2, char);
  if (next === char && isOneOf(char, "+-")) return token(t.Increment, text, start, start + 2, char);
  if (char !== "-" || !isLetter(next)) return token(t.Binary, text, start, start + 1, char);
  const end = skipWhile(text, start + 1, isLetter);
  return token(t.Binary, text, start, end, text.slice(start + 1, end).toLowerCase());
}

export function scanRedirection(source: Source, start: number): Token | undefined {
  const { text } = source;
  if (text[start] === "<") throw new ParseError("RedirectionNotSupported", { source, start, end: start + 1 }, "<");
  const arrow = isOneOf(text.charAt(start), "123456*") ? start + 1 : start;
  if (text[arrow] !== ">") return undefined;
  if (text[arrow + 1] === "&" && isOneOf(text.charAt(arrow + 2), "12")) {
    return token(t.MergeRedirection, text, start, arrow + 3);
  }
  return token(t.FileRedirection, text, start, arrow + (text[arrow + 1] === ">" ? 2 : 1));
}

export function scanMemberName(source: Source, start: number): Token | undefined {
  const { text } = source;
  const end = skipWhile(text, start, isNamePart);
  if (end === start) return scanMarkedValue(source, start);
  return token(skipWhile(text, start, isDigit) === end ? t.Numeral : t.Name, text, start, end);
}

/** After a member's name: an argument list, a script block, or a generic method's type arguments. */
export function scanCallStart(text: string, start: number): Token | undefined {
  const char = text[start];
  if (char === "(") return token(t.LParen, text, start, start + 1);
  if (char === "{") return token(t.LCurly, text, start, start + 1);
  return char === "[" && isNameStart(plainAt(text, start + 1)) ? token(t.LBracket, text, start, start + 1) : undefined;
}

export function scanTypePart({ text }: Source, start: number): Token | undefined {
  if (text[start] === "[") return token(t.LBracket, text, start, start + 1);
  if (text[start] === ":") return token(t.Colon, text, start, start + 1);
  if (!isNameStart(plainAt(text, start))) return undefined;
  const end = skipWhile(text, start, (char) => isNamePart(char) || ".`+#\\".includes(char));
  return token(t.Name, text, start, end);
}

export function scanAssemblyName({ text }: Source, start: number): Token | undefined {
  const end = skipWhile(text, start, (char) => !"]\r\n".includes(char));
  return end > start ? token(t.AssemblyName, text, start, end) : undefined;
}
