// The lexer's modes. Where a token ends depends on its place in the grammar: `1+2` is three tokens in an expression
// and one word as an argument. So the parser names a mode and asks for one token at a time.
import { afterNewline, endsWord, plainAt, skipWhile } from "./characters.ts";
import { scanArgument, scanArgumentValue, scanPipelineStart, scanStatementStart } from "./command-modes.ts";
import {
  scanAccessor,
  scanAssemblyName,
  scanCallStart,
  scanMarkedValue,
  scanMemberName,
  scanOperand,
  scanOperator,
  scanRangeEnd,
  scanTypePart,
} from "./expression-modes.ts";
import { clauseKeywords, modifierKeywords, scanKeyword } from "./keywords.ts";
import { scanMoreText, scanWord } from "./scan-text.ts";
import { scanName } from "./scan-values.ts";
import type { Source } from "./source.ts";
import * as t from "./tokens.ts";
import { type Token, token } from "./tokens.ts";

type Scan = (source: Source, start: number) => Token | undefined;

export interface Mode {
  /** Tried first, right where the last token ended. */
  readonly adjacent?: Scan;
  /** Tried after spaces and comments, where there is no punctuation. A mode without it never looks past a space. */
  readonly spaced?: Scan;
}

export const modes = {
  /** A keyword, a label, or the start of a pipeline. */
  statement: { spaced: scanStatementStart },
  /** The start of an expression, or a command's name. */
  pipeline: { spaced: scanPipelineStart },
  /** `else`, `catch`, `param`, `begin` and the like. */
  clause: { spaced: ({ text }, start) => scanKeyword(text, start, clauseKeywords) },
  argument: { spaced: scanArgument },
  /** An argument that cannot be a parameter. */
  value: { spaced: scanArgumentValue },
  /** After a value among arguments, where a dot before a space is only a dot. */
  argumentSuffix: {
    adjacent: ({ text }, start) =>
      text[start] === "." && plainAt(text, start + 1).trim() === "" ? undefined : scanAccessor(text, start),
  },
  functionName: { spaced: scanWord },

  operand: { spaced: scanOperand },
  /** An operand, or `Infinity`. */
  rangeEnd: { spaced: scanRangeEnd },
  operator: { adjacent: ({ text }, start) => scanAccessor(text, start), spaced: scanOperator },
  /** After `[type]`: a static member, or the operand of a cast. */
  cast: {
    adjacent: ({ text }, start) =>
      text[start] === "[" || /\d/.test(text.charAt(start + 1)) ? undefined : scanAccessor(text, start),
    spaced: scanOperand,
  },
  member: { spaced: scanMemberName },
  call: { adjacent: ({ text }, start) => scanCallStart(text, start) },
  /** A bare name or an operand: a hashtable's key, a label, an attribute's argument. */
  name: { spaced: (source, start) => scanName(source.text, start) ?? scanOperand(source, start) },
  classMember: {
    spaced: (source, start) =>
      scanKeyword(source.text, start, modifierKeywords) ?? scanName(source.text, start) ?? scanOperand(source, start),
  },
  type: { spaced: scanTypePart },
  assembly: { spaced: scanAssemblyName },

  /** The variable or `$(` at which a text stopped. */
  expansion: { adjacent: scanMarkedValue },
  string: { adjacent: (source, start) => scanMoreText(source, start, "string") },
  innerString: { adjacent: (source, start) => scanMoreText(source, start, "innerString") },
  hereString: { adjacent: (source, start) => scanMoreText(source, start, "hereString") },
  word: { adjacent: (source, start) => scanMoreText(source, start, "word") },
  quotedWord: { adjacent: (source, start) => scanMoreText(source, start, "quotedWord") },
} satisfies Record<string, Mode>;

export type ModeName = keyof typeof modes;

/** The tokens that end a word, which are the same in every mode. */
export function scanPunctuation(text: string, start: number): Token | undefined {
  const char = text.charAt(start);
  switch (char) {
    case "":
      return token(t.End, text, start, start);
    case "\r":
    case "\n":
      return token(t.Newline, text, start, afterNewline(text, start));
    case "&":
    case "|":
      if (text[start + 1] === char) return token(t.ChainOperator, text, start, start + 2);
      return token(char === "|" ? t.Pipe : t.Ampersand, text, start, start + 1);
    default: {
      const type = singles["(){},;".indexOf(char)];
      return type && token(type, text, start, start + 1);
    }
  }
}

const singles = [t.LParen, t.RParen, t.LCurly, t.RCurly, t.Comma, t.Semicolon];

/** What a mode has no use for: a closing bracket, or one character for the parser to refuse. */
export function scanOther(text: string, start: number): Token {
  return token(text[start] === "]" ? t.RBracket : t.Other, text, start, start + 1);
}

/** The whole word at an offset, for an error to quote. */
export function wordEnd(text: string, start: number): number {
  return skipWhile(text, start, (char) => !endsWord(char));
}
