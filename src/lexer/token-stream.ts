import type { TokenType } from "chevrotain";
import { afterNewline, isNewline } from "./characters.ts";
import type { SyntaxErrorId } from "./messages.ts";
import { type Mode, type ModeName, modes, scanOther, scanPunctuation, wordEnd } from "./modes.ts";
import { ParseError } from "./parse-error.ts";
import { scanInnerString } from "./scan-text.ts";
import { Source, type Span } from "./source.ts";
import * as t from "./tokens.ts";
import { skipTrivia } from "./trivia.ts";

/** How many brackets may be open at once. */
const MAX_NESTING = 500;

/** Learns what a stream reads. It may hear of the same text twice, since the parser looks ahead. */
export type TokenListener = (role: t.TokenRole, start: number, end: number) => void;

/** A place to come back to. */
export interface Mark {
  readonly offset: number;
  readonly lastEnd: number;
}

/** Scans tokens one at a time, each in the mode that the parser has asked for. */
export class TokenStream {
  source = new Source("");
  /** Where scanning goes on. */
  offset = 0;
  /** The end of the last token, which line breaks skipped since then do not move. */
  lastEnd = 0;
  /** How many tokens have been taken. */
  count = 0;
  /** The `#requires` comments, by offset. */
  readonly requires = new Map<number, Span>();
  /** Whether this is the `$( )` of a double-quoted string. */
  inString = false;
  private mode: Mode = modes.statement;
  private next: t.Token | undefined;
  private last: t.Token | undefined;
  private depth = 0;
  private listener: TokenListener | undefined;
  private expected: SyntaxErrorId | undefined;
  private expectedDetail = "";

  open(source: Source, offset: number, listener?: TokenListener): void {
    this.source = source;
    this.listener = listener;
    this.depth = 0;
    this.inString = false;
    this.requires.clear();
    this.restore({ offset, lastEnd: offset });
  }

  use(name: ModeName): void {
    const mode = modes[name];
    if (mode === this.mode) return;
    this.mode = mode;
    this.next = undefined;
  }

  peek(): t.Token {
    return (this.next ??= this.scan());
  }

  advance(): void {
    const token = (this.last = this.peek());
    this.offset = this.lastEnd = token.end;
    this.next = this.expected = undefined;
    this.count++;
    this.listener?.(t.roleOf(token.tokenType), token.startOffset, token.end);
    this.depth += nestingChange(token.tokenType);
    if (this.depth > MAX_NESTING) throw new ParseError("ScriptTooComplicated", this.spanFrom(token.startOffset));
  }

  /** Gives the token just taken a role that only the grammar knows. */
  relabel(role: t.TokenRole): void {
    if (this.last) this.listener?.(role, this.last.startOffset, this.last.end);
  }

  /** Skips line breaks, and with `semicolons` those too. */
  skipLines(semicolons = false): void {
    const { text } = this.source;
    for (;;) {
      const start = this.nextStart();
      const char = text.charAt(start);
      if (!isNewline(char) && !(semicolons && char === ";")) return;
      if (char === ";") this.listener?.("punctuation", start, start + 1);
      this.offset = afterNewline(text, start);
      this.next = undefined;
    }
  }

  /** Skips line breaks only if one of these tokens follows them, as `else` may. */
  skipLinesBefore(first: TokenType, second = first): void {
    const mark = this.mark();
    this.use("clause");
    this.skipLines();
    const { tokenType } = this.peek();
    // A pipe goes on with the line before it, or with the line before its comments.
    const isCutOff =
      tokenType === t.Pipe &&
      /(\n|\r(?!\n))(`|[^\S\r\n])*[\r\n]/.test(
        this.source.text.slice(mark.offset, this.nextStart()).replace(/<#.*?#>/gs, "#"),
      );
    if ((tokenType !== first && tokenType !== second) || isCutOff) this.restore(mark);
  }

  /** The offset of the next token, whatever the mode. */
  nextStart(): number {
    return skipTrivia(this.source, this.offset, this.onComment);
  }

  mark(): Mark {
    return { offset: this.offset, lastEnd: this.lastEnd };
  }

  restore(mark: Mark): void {
    this.offset = mark.offset;
    this.lastEnd = mark.lastEnd;
    this.next = this.expected = undefined;
  }

  spanFrom(start: number): Span {
    return { source: this.source, start, end: Math.max(start, this.lastEnd) };
  }

  /** Names the error to report if the next token does not fit. */
  expect(id: SyntaxErrorId, detail = ""): void {
    this.expected = id;
    this.expectedDetail = detail;
  }

  /** Reports that the next token does not fit. `wanted` is text that would have. */
  reject(wanted: string): never {
    const { source, expected, lastEnd } = this;
    const start = this.nextStart();
    const atEnd = start === source.text.length;
    if (expected) {
      const span = { source, start: lastEnd, end: lastEnd };
      throw new ParseError(expected, span, this.expectedDetail, atEnd ? wanted : undefined);
    }
    if (atEnd) throw new ParseError("UnexpectedEnd", { source, start, end: start }, "", wanted);
    return this.rejectUnexpected();
  }

  rejectUnexpected(): never {
    const { source } = this;
    const start = this.nextStart();
    const end = scanPunctuation(source.text, start)?.end ?? wordEnd(source.text, start);
    const text = source.text.slice(start, end);
    throw new ParseError("UnexpectedToken", { source, start, end }, text.trim() || "line break");
  }

  private scan(): t.Token {
    const { source, mode, offset } = this;
    // The text is empty while Chevrotain records the grammar, when modes mean nothing.
    if (source.text === "") return t.token(t.End, "", 0, 0);
    const adjacent = mode.adjacent && offset === this.lastEnd ? mode.adjacent(source, offset) : undefined;
    if (adjacent) return adjacent;
    if (!mode.spaced) return t.token(t.Other, source.text, offset, offset);
    const start = this.nextStart();
    const inner = this.inString ? scanInnerString(source, start) : undefined;
    return inner ?? scanPunctuation(source.text, start) ?? mode.spaced(source, start) ?? scanOther(source.text, start);
  }

  private readonly onComment = (start: number, end: number): void => {
    const { source } = this;
    this.listener?.("comment", start, end);
    if (/^#requires\s/i.test(source.text.slice(start, Math.min(end, start + 10)))) {
      this.requires.set(start, { source, start, end });
    }
  };
}

function nestingChange(type: TokenType): number {
  if (type === t.RParen || type === t.RCurly || type === t.RBracket) return -1;
  const isPlain = type === t.LParen || type === t.LCurly || type === t.LBracket;
  return isPlain || type === t.BlockOpen || type === t.HashOpen || type === t.IndexOpen ? 1 : 0;
}
