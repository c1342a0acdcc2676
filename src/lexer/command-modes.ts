// How text splits into tokens where a command or its arguments may stand.
import { endsWord, isDigit, isNamePart, isNameStart, isOneOf, plainAt, skipWhile } from "./characters.ts";
import { afterNumber, scanMarkedValue, scanOperand, scanRedirection } from "./expression-modes.ts";
import { scanKeyword, statementKeywords } from "./keywords.ts";
import { scanWord } from "./scan-text.ts";
import { scanNumber } from "./scan-values.ts";
import type { Source } from "./source.ts";
import * as t from "./tokens.ts";
import { type Token, token } from "./tokens.ts";

export function scanStatementStart(source: Source, start: number): Token | undefined {
  const { text } = source;
  if (text[start] === ":" && isNameStart(plainAt(text, start + 1))) {
    const end = skipWhile(text, start + 1, isNamePart);
    const next = skipWhile(text, end, (char) => char.trim() === "");
    const keyword = scanKeyword(text, next, statementKeywords)?.tokenType;
    // With no loop after it, a label is a command's name.
    if (keyword && [t.While, t.Do, t.For, t.ForEach, t.Switch].includes(keyword)) {
      return token(t.Label, text, start, end, text.slice(start + 1, end));
    }
  }
  return scanKeyword(text, start, statementKeywords) ?? scanPipelineStart(source, start);
}

/** Whatever cannot start an expression is a command's name. */
export function scanPipelineStart(source: Source, start: number): Token | undefined {
  const { text } = source;
  const char = text[start];
  const next = plainAt(text, start + 1);
  if (char === "." && (endsWord(next) || isOneOf(next, "$\"'"))) return token(t.DotSource, text, start, start + 1);
  if (char === "!" && isNameStart(next)) return scanWord(source, start);
  return scanOperand(source, start, afterNumber) ?? scanWord(source, start);
}

export function scanArgument(source: Source, start: number): Token | undefined {
  return scanParameter(source.text, start) ?? scanArgumentValue(source, start);
}

export function scanArgumentValue(source: Source, start: number): Token | undefined {
  const { text } = source;
  const value = scanRedirection(source, start) ?? scanMarkedValue(source, start);
  if (value?.tokenType === t.Variable) {
    // `$a.b` and `$a[0]` are expressions, but `$a/b` is a word.
    const next = plainAt(text, value.end);
    const isExpression =
      endsWord(next) || next === "." || next === "[" || /^(::|\?[.[])/.test(text.slice(value.end, value.end + 2));
    return isExpression ? value : scanWord(source, start);
  }
  const char = text.charAt(start);
  return value ?? (isDigit(char) || char === "." ? scanNumber(text, start, "") : undefined) ?? scanWord(source, start);
}

/** A parameter's value is its name. */
function scanParameter(text: string, start: number): Token | undefined {
  if (plainAt(text, start) !== "-") return undefined;
  const first = plainAt(text, start + 1);
  if (first === "-") {
    if (endsWord(plainAt(text, start + 2))) return token(t.Parameter, text, start, start + 2, "-");
    return text[start + 2] === "%" && endsWord(plainAt(text, start + 3)) ? scanVerbatim(text, start) : undefined;
  }
  if (!isNameStart(first) && first !== "?") return undefined;
  const end = skipWhile(text, start + 1, (char) => !endsWord(char) && !":.['\"$`".includes(char));
  const name = text.slice(start + 1, end);
  const next = plainAt(text, end);
  if (next === ":") return token(t.ColonParameter, text, start, end + 1, name);
  // A program's option such as `-Dfile.encoding=$name` stays in one piece, as a word.
  const isComplete = endsWord(next) || next === "[" || text.startsWith(".\\", end);
  return isComplete ? token(t.Parameter, text, start, end, name) : undefined;
}

/** `--%` takes the rest of the line, up to a pipe or `&&` outside double quotes. */
function scanVerbatim(text: string, start: number): Token {
  let quoted = false;
  let end = start + 3;
  for (; end < text.length; end++) {
    const char = plainAt(text, end);
    if (char === '"') quoted = !quoted;
    if (isOneOf(char, "\r\n") || (!quoted && (char === "|" || text.startsWith("&&", end)))) break;
  }
  return token(t.Verbatim, text, start, end, text.slice(start + 3, end).trim());
}
