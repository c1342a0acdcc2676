import { afterNewline, endOfLine, isNewline, isSpace, plainAt } from "./characters.ts";
import { ParseError } from "./parse-error.ts";
import type { Source } from "./source.ts";

/** Skips spaces, comments and escaped line breaks, and gives the offset of the next token. */
export function skipTrivia(source: Source, from: number, onComment: (start: number, end: number) => void): number {
  const { text } = source;
  let offset = from;
  for (;;) {
    const char = plainAt(text, offset);
    if (isSpace(char)) {
      offset++;
    } else if (char === "#" || (char === "<" && text[offset + 1] === "#")) {
      const end = char === "#" ? endOfLine(text, offset) : endOfBlockComment(source, offset);
      onComment(offset, end);
      offset = end;
    } else if (char === "`") {
      const next = plainAt(text, offset + 1);
      if (next === "") throw new ParseError("IncompleteString", { source, start: offset, end: offset + 1 }, "", "\n");
      if (!isNewline(next) && !isSpace(next)) return offset;
      offset = afterNewline(text, offset + 1);
    } else {
      return offset;
    }
  }
}

function endOfBlockComment(source: Source, start: number): number {
  const close = source.text.indexOf("#>", start + 2);
  if (close >= 0) return close + 2;
  throw new ParseError("MissingTerminatorMultiLineComment", { source, start, end: source.text.length }, "", "#>");
}
