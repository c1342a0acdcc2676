import { ParseError } from "../lexer/parse-error.ts";
import { Source, type Span } from "../lexer/source.ts";
import type { TokenListener } from "../lexer/token-stream.ts";
import type { TokenRole } from "../lexer/tokens.ts";
import type { ScriptBlockNode, TypeName } from "./ast.ts";
import { checkTree } from "./checks.ts";
import { Grammar } from "./grammar/statements.ts";

export type { TokenRole };

// Parsing calls nothing outside the parser, so one instance serves every session.
let instance: Grammar | undefined;

function grammar(): Grammar {
  return (instance ??= new Grammar());
}

/** Parses a script, or throws a `ParseError`. */
export function parse(source: Source): ScriptBlockNode {
  const tree = parseUnchecked(source, 0);
  checkTree(tree);
  return tree;
}

function parseUnchecked(source: Source, offset: number, listener?: TokenListener): ScriptBlockNode {
  try {
    return grammar().parseScript(source, offset, listener);
  } catch (error) {
    // Nesting that needs no brackets, as in `!!!…`, is bounded by the stack alone.
    if (!(error instanceof RangeError)) throw error;
    const end = grammar().stream.lastEnd;
    throw new ParseError("ScriptTooComplicated", { source, start: Math.max(0, end - 1), end });
  }
}

function attempt<Result>(action: () => Result): Result | ParseError {
  try {
    return action();
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

/** Parses a type's name as it stands between brackets: `Dictionary[string, int[]]`. */
export function parseTypeName(text: string): TypeName | undefined {
  const type = attempt(() => grammar().parseTypeName(new Source(text)));
  return type instanceof ParseError ? undefined : type;
}

export interface RoleToken {
  readonly role: TokenRole;
  readonly span: Span;
}

export interface Analysis {
  /** In order and never overlapping, to the end of the text even when it is broken. White space has none. */
  readonly tokens: readonly RoleToken[];
  /** There may be both a tree and an error, as for `1 = 2`. */
  readonly tree?: ScriptBlockNode;
  readonly error?: ParseError;
}

/** Parses text that may be broken, for highlighting. After an error it starts afresh, to give the remaining tokens. */
export function analyze(source: Source): Analysis {
  const found = new Map<number, RoleToken>();
  let reached = 0;
  const listener: TokenListener = (role, start, end) => {
    if (end > start) found.set(start, { role, span: { source, start, end } });
    reached = Math.max(reached, end);
  };
  const first = attempt(() => parseUnchecked(source, 0, listener));
  for (let result = first, from = 0; result instanceof ParseError;) {
    const role = unfinishedRoles[result.id];
    // The unfinished token may be the tail of a word, as in `a'b`.
    if (role) listener(role, Math.min(result.span.start, skipBlank(source.text, reached)), result.span.end);
    if (reached <= from) {
      const stuck = skipBlank(source.text, from);
      if (stuck === source.text.length) break;
      listener(")]}|,&".includes(source.text.charAt(stuck)) ? "punctuation" : "unknown", stuck, stuck + 1);
    }
    from = reached;
    result = attempt(() => parseUnchecked(source, from, listener));
  }
  const tokens = withoutOverlaps([...found.values()]);
  if (first instanceof ParseError) return { tokens, error: first };
  return { tokens, tree: first, error: attempt(() => checkTree(first)) ?? undefined };
}

function withoutOverlaps(tokens: readonly RoleToken[]): RoleToken[] {
  const kept: RoleToken[] = [];
  for (const token of tokens.toSorted((a, b) => a.span.start - b.span.start)) {
    if (token.span.start >= (kept.at(-1)?.span.end ?? 0)) kept.push(token);
  }
  return kept;
}

function skipBlank(text: string, from: number): number {
  return from + text.slice(from).search(/\S|$/);
}

const unfinishedRoles: Partial<Record<ParseError["id"], TokenRole>> = {
  TerminatorExpectedAtEndOfString: "string",
  WhitespaceBeforeHereStringFooter: "string",
  MissingTerminatorMultiLineComment: "comment",
  IncompleteDollarVariableReference: "variable",
  InvalidVariableReferenceWithDrive: "variable",
};

/**
 * Gives a tree for text that ends too soon, by adding what it lacks: `gci | ? { $_.` is parsed as `gci | ? { $_._ }`.
 * Offsets within the text stay as they are, and whatever was added lies beyond its end. A missing name becomes `_`, a
 * missing value `$_`. There is no tree if the text is wrong rather than short.
 */
export function parseUnfinished(text: string): ScriptBlockNode | undefined {
  let completed = text;
  for (let additions = 0; additions < 100; additions++) {
    const result = attempt(() => parseUnchecked(new Source(completed), 0));
    if (!(result instanceof ParseError)) return result;
    if (!result.continuation) break;
    completed += result.continuation;
  }
  return undefined;
}
