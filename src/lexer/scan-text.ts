// Strings, here-strings and bare words.
import type { TokenType } from "chevrotain";
import { afterNewline, endsWord, isNewline, isSpace, plainAt, skipWhile } from "./characters.ts";
import { type Piece, readEscape } from "./escapes.ts";
import { ParseError } from "./parse-error.ts";
import { startsVariableName } from "./scan-values.ts";
import type { Source } from "./source.ts";
import { MoreText, Quoted, type TextMode, type Token, token, Word } from "./tokens.ts";

export function scanWord(source: Source, start: number): Token {
  return scanExpanding(source, Word, start, start, "word");
}

export function scanMoreText(source: Source, start: number, mode: TextMode): Token {
  return scanExpanding(source, MoreText, start, start, mode);
}

export function scanString(source: Source, start: number): Token {
  if (plainAt(source.text, start) === '"') return scanExpanding(source, Quoted, start, start + 1, "string");
  const { value, end } = readSingleQuoted(source, start);
  return token(Quoted, source.text, start, end, value);
}

export function scanInnerString(source: Source, start: number): Token | undefined {
  const isInner = /^(`"|""[\w$])/.test(source.text.slice(start, start + 3));
  return isInner ? scanExpanding(source, Quoted, start, start + 2, "innerString") : undefined;
}

export function scanHereString(source: Source, start: number): Token {
  const { text } = source;
  const quote = plainAt(text, start + 1);
  const lineEnd = skipWhile(text, start + 2, isSpace);
  if (lineEnd === text.length) throw unterminated(source, start, `\n${quote}@`);
  if (!isNewline(text.charAt(lineEnd))) {
    throw new ParseError("UnexpectedCharactersAfterHereStringHeader", { source, start: lineEnd, end: lineEnd + 1 });
  }
  const body = afterNewline(text, lineEnd);
  const emptyEnd = hereStringEnd(text, lineEnd, quote);
  if (emptyEnd) return token(Quoted, text, start, emptyEnd, "");
  if (quote === '"') return scanExpanding(source, Quoted, start, body, "hereString");
  for (let offset = body; offset < text.length; offset++) {
    const end = hereStringEnd(text, offset, quote);
    if (end) return token(Quoted, text, start, end, text.slice(body, offset));
  }
  throw unterminated(source, start, "\n'@");
}

/** If a here-string's last line break is at `offset`, the offset after its closing mark. */
function hereStringEnd(text: string, offset: number, quote: string): number | undefined {
  if (!isNewline(text.charAt(offset))) return undefined;
  const line = afterNewline(text, offset);
  return plainAt(text, line) === quote && text[line + 1] === "@" ? line + 2 : undefined;
}

/** Reads text with escapes from `from` on, up to its end or the next expansion. */
function scanExpanding(source: Source, type: TokenType, start: number, from: number, firstMode: TextMode): Token {
  const { text } = source;
  let mode = firstMode;
  let value = "";
  let copied = from;
  let offset = from;
  const replace = (replacement: string, end: number): void => {
    value += text.slice(copied, offset) + replacement;
    offset = copied = end;
  };
  const finish = (end: number, resume?: TextMode): Token =>
    token(type, text, start, end, value + text.slice(copied, offset), resume);

  for (;;) {
    const char = plainAt(text, offset);
    if (mode === "word" && endsWord(char)) return finish(offset);
    if (char === "") throw unterminated(source, start, mode === "hereString" ? '\n"@' : '"');
    if (char === "$" && startsExpansion(text, offset)) return finish(offset, mode);
    if (mode === "innerString" && (char === "`" || char === '"') && text[offset + 1] === '"') return finish(offset + 2);
    if (char === "`" && offset + 1 < text.length) {
      const escape = readEscape(source, offset);
      replace(escape.value, escape.end);
    } else if (mode === "hereString") {
      const end = hereStringEnd(text, offset, '"');
      if (end) return finish(end);
      offset++;
    } else if (char === "'" && mode === "word") {
      const quoted = readSingleQuoted(source, offset);
      replace(quoted.value, quoted.end);
    } else if (char !== '"' || mode === "innerString") {
      offset++;
    } else if (mode !== "word" && plainAt(text, offset + 1) === '"') {
      replace(text.charAt(offset + 1), offset + 2);
    } else if (mode === "string") {
      return finish(offset + 1);
    } else {
      mode = mode === "word" ? "quotedWord" : "word";
      replace("", offset + 1);
    }
  }
}

function startsExpansion(text: string, dollar: number): boolean {
  const next = plainAt(text, dollar + 1);
  return next === "(" || next === "{" || startsVariableName(next);
}

function readSingleQuoted(source: Source, start: number): Piece {
  const { text } = source;
  let value = "";
  let copied = start + 1;
  for (let offset = copied; offset < text.length; offset++) {
    if (plainAt(text, offset) !== "'") continue;
    value += text.slice(copied, offset);
    copied = ++offset;
    if (plainAt(text, offset) !== "'") return { value, end: offset };
  }
  throw unterminated(source, start, "'");
}

function unterminated(source: Source, start: number, terminator: string): ParseError {
  const mark = terminator.trim();
  const indented = mark !== terminator && new RegExp(`^[ \\t]+${mark}`, "m").test(source.text.slice(start));
  const id = indented ? "WhitespaceBeforeHereStringFooter" : "TerminatorExpectedAtEndOfString";
  return new ParseError(id, { source, start, end: source.text.length }, mark, terminator);
}
