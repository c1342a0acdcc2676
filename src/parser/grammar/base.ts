import { defaultParserErrorProvider, EmbeddedActionsParser, type ParserMethod, type TokenType } from "chevrotain";
import type { SyntaxErrorId } from "../../lexer/messages.ts";
import type { ModeName } from "../../lexer/modes.ts";
import { ParseError } from "../../lexer/parse-error.ts";
import type { Span } from "../../lexer/source.ts";
import { TokenStream } from "../../lexer/token-stream.ts";
import * as t from "../../lexer/tokens.ts";
import type { StringLiteral } from "../ast.ts";
import { readDecision } from "./lookahead.ts";

export type Rule<Result, Arguments extends unknown[] = []> = ParserMethod<Arguments, Result>;

/**
 * Joins Chevrotain to the token stream. The grammar is a chain of subclasses, one for each topic; a rule that a
 * later link defines is declared abstract where it is first needed.
 *
 * Two conventions hold throughout. Whoever is about to look at a token first names its mode, so a rule's caller names
 * the mode of the rule's first token. And Chevrotain runs each rule once with dummy results to record the grammar, so
 * code that looks inside a result or throws goes in an `ACTION`.
 */
export abstract class GrammarBase extends EmbeddedActionsParser {
  readonly stream: TokenStream;

  private readonly deciders = new Map<number, () => number | boolean>();
  declare private readonly getCurrRuleFullName: () => string;

  constructor() {
    const stream = new TokenStream();
    // The token types come ready for use, so Chevrotain need not be given them all to prepare.
    super([t.Other], {
      maxLookahead: 1,
      errorMessageProvider: {
        ...defaultParserErrorProvider,
        buildEarlyExitMessage: () => stream.reject(""),
        buildMismatchTokenMessage: ({ expected }) => stream.reject(sampleOf([expected])),
      },
    });
    this.stream = stream;
  }

  /**
   * Has Chevrotain record and validate the grammar. That takes longer than all the rest of psl's start, so only the
   * grammar's test does it, and writes the outcome to the lookahead table.
   */
  analyze(): void {
    this.performSelfAnalysis();
  }

  /** Chevrotain asks this which way to go at each `OR`, `OPTION` and `MANY`. */
  protected getLaFuncFromCache(key: number): () => number | boolean {
    let decide = this.deciders.get(key);
    if (!decide) {
      const { stream } = this;
      const { isAlternation, choices } = readDecision(this.getCurrRuleFullName(), key);
      decide = isAlternation
        ? () => choices.get(stream.peek().tokenType) ?? stream.reject(sampleOf([...choices.keys()]))
        : () => choices.has(stream.peek().tokenType);
      this.deciders.set(key, decide);
    }
    return decide;
  }

  // Chevrotain reads its input through these three.

  protected override LA_FAST(): t.Token {
    return this.stream.peek();
  }

  protected consumeToken(): void {
    this.stream.advance();
  }

  protected getLexerPosition(): number {
    return this.stream.count;
  }

  /** `RULE`, with the result's type taken from the rule's declaration. */
  protected rule<Result, Arguments extends unknown[]>(
    name: string,
    body: (...args: Arguments) => Result,
  ): Rule<Result, Arguments> {
    return this.RULE(name, body);
  }

  /** `CONSUME`, for when the token's value matters. */
  protected take(type: TokenType, occurrence = 0): t.Token {
    const token = this.stream.peek();
    this.consume(occurrence, type);
    return token;
  }

  protected sees(type: TokenType): boolean {
    return this.stream.peek().tokenType === type;
  }

  /** Reads on in a mode, on this line. */
  protected at(mode: ModeName): void {
    this.stream.use(mode);
  }

  /** Reads on in a mode, past any line breaks. */
  protected onward(mode: ModeName): void {
    this.stream.use(mode);
    this.stream.skipLines();
  }

  /** Reads on in a mode, past any line breaks and semicolons. */
  protected nextItem(mode: ModeName): void {
    this.stream.use(mode);
    this.stream.skipLines(true);
  }

  /** Like `onward`, where something must follow: names the error for when it does not. */
  protected need(mode: ModeName, id: SyntaxErrorId, detail?: string): void {
    this.onward(mode);
    this.stream.expect(id, detail);
  }

  /** Takes punctuation that must come next, past any line breaks. */
  protected punctuation(type: TokenType, id: SyntaxErrorId, detail?: string, occurrence = 0): void {
    this.need("clause", id, detail);
    this.consume(occurrence, type);
  }

  /** Where the next token starts. */
  protected here(): number {
    return this.stream.peek().startOffset;
  }

  /** From `start` to the end of the last token. */
  protected span(start: number): Span {
    return this.stream.spanFrom(start);
  }

  protected spanOf(token: t.Token): Span {
    return { source: this.stream.source, start: token.startOffset, end: token.end };
  }

  protected bareString(token: t.Token): StringLiteral {
    return { kind: "String", span: this.spanOf(token), value: token.value, bare: true };
  }

  /** Reports an error, unless the grammar is only being recorded. */
  protected refuse(id: SyntaxErrorId, span: Span, detail?: string): void {
    if (!this.RECORDING_PHASE) throw new ParseError(id, span, detail);
  }
}

/** Text that would give one of the tokens, with which to finish input that ends too soon. */
function sampleOf(wanted: readonly TokenType[]): string {
  const samples: [TokenType, string][] = [
    [t.Name, "_"],
    [t.Variable, " $_"],
    [t.Word, " _"],
    [t.LCurly, "{"],
    [t.LParen, "("],
    [t.RParen, "\n)"],
    [t.RCurly, "\n}"],
    [t.RBracket, "]"],
    [t.Colon, " :"],
    [t.Assign, "="],
    [t.In, " in"],
    [t.While, "while"],
  ];
  return samples.find(([type]) => wanted.includes(type))?.[1] ?? "";
}
