import { EOF, type IToken, type TokenType } from "chevrotain";

/** What a token is for, as far as colouring and completion care. */
export type TokenRole =
  | "command"
  | "parameter"
  | "argument"
  | "keyword"
  | "variable"
  | "string"
  | "number"
  | "operator"
  | "punctuation"
  | "type"
  | "member"
  | "label"
  | "comment"
  | "unknown";

/**
 * The kinds of text in which `$` starts an expansion. `quotedWord` is the middle of `a"b c"d`. `innerString` is a string
 * whose quotes are escaped because it stands within another, as in `"$(""a"")"`.
 */
export type TextMode = "string" | "innerString" | "hereString" | "word" | "quotedWord";

export interface Token extends IToken {
  readonly end: number;
  /** What the token stands for: a string's characters, a variable's name, an operator's plain spelling. */
  readonly value: string;
  /** For text that stops at an expansion, the mode in which it goes on afterwards. */
  readonly resume: TextMode | undefined;
}

export function token(
  type: TokenType,
  text: string,
  start: number,
  end: number,
  value?: string,
  resume?: TextMode,
): Token {
  const image = text.slice(start, end);
  const tokenTypeIdx = type.tokenTypeIdx ?? 0;
  return { tokenType: type, tokenTypeIdx, image, startOffset: start, end, value: value ?? image, resume };
}

export const vocabulary: TokenType[] = [];
const roles = new Map<TokenType, TokenRole>();

/** Types have no patterns, since the modes do the matching. A plain object costs far less at start-up than `createToken`. */
function define(name: string, role: TokenRole): TokenType {
  const type = {
    name,
    tokenTypeIdx: 100 + vocabulary.length,
    CATEGORIES: [],
    categoryMatches: [],
    categoryMatchesMap: {},
  };
  vocabulary.push(type);
  roles.set(type, role);
  return type;
}

export function roleOf(type: TokenType): TokenRole {
  return roles.get(type) ?? "unknown";
}

export const End = EOF;
/** Anything that has no meaning in the current mode. */
export const Other = define("Other", "unknown");

export const Newline = define("Newline", "punctuation");
export const Semicolon = define("Semicolon", "punctuation");
export const Comma = define("Comma", "operator");
export const Colon = define("Colon", "operator");
export const LParen = define("LParen", "punctuation");
export const RParen = define("RParen", "punctuation");
export const LCurly = define("LCurly", "punctuation");
export const RCurly = define("RCurly", "punctuation");
export const LBracket = define("LBracket", "punctuation");
export const RBracket = define("RBracket", "punctuation");
/** `$(` or `@(`. */
export const BlockOpen = define("BlockOpen", "punctuation");
export const HashOpen = define("HashOpen", "punctuation");
/** `[` or `?[` straight after a value. */
export const IndexOpen = define("IndexOpen", "punctuation");

export const Pipe = define("Pipe", "operator");
export const Ampersand = define("Ampersand", "operator");
export const ChainOperator = define("ChainOperator", "operator");
export const DotSource = define("DotSource", "operator");
export const FileRedirection = define("FileRedirection", "operator");
export const MergeRedirection = define("MergeRedirection", "operator");
export const Assign = define("Assign", "operator");
export const Binary = define("Binary", "operator");
export const Unary = define("Unary", "operator");
export const Increment = define("Increment", "operator");
export const Question = define("Question", "operator");
/** `.`, `?.` or `::` straight after a value. */
export const Accessor = define("Accessor", "operator");

export const Variable = define("Variable", "variable");
export const Splat = define("Splat", "variable");
export const Numeral = define("Numeral", "number");
export const Name = define("Name", "member");
export const Label = define("Label", "label");
export const Parameter = define("Parameter", "parameter");
/** `-Name:`, which a value must follow. */
export const ColonParameter = define("ColonParameter", "parameter");
export const Verbatim = define("Verbatim", "argument");
export const AssemblyName = define("AssemblyName", "type");
/** A quoted string, up to its end or its first expansion. */
export const Quoted = define("Quoted", "string");
/** A bare word, up to its end or its first expansion. */
export const Word = define("Word", "argument");
/** What follows an expansion, up to the end or the next one. It may be empty. */
export const MoreText = define("MoreText", "string");

export const If = define("If", "keyword");
export const ElseIf = define("ElseIf", "keyword");
export const Else = define("Else", "keyword");
export const Switch = define("Switch", "keyword");
export const While = define("While", "keyword");
export const Until = define("Until", "keyword");
export const Do = define("Do", "keyword");
export const For = define("For", "keyword");
export const ForEach = define("ForEach", "keyword");
export const In = define("In", "keyword");
export const Try = define("Try", "keyword");
export const Catch = define("Catch", "keyword");
export const Finally = define("Finally", "keyword");
export const Trap = define("Trap", "keyword");
/** `return`, `throw` or `exit`. */
export const Leave = define("Leave", "keyword");
/** `break` or `continue`. */
export const LoopJump = define("LoopJump", "keyword");
/** `function` or `filter`. */
export const FunctionKeyword = define("FunctionKeyword", "keyword");
export const Class = define("Class", "keyword");
export const Enum = define("Enum", "keyword");
/** `static` or `hidden`. */
export const Modifier = define("Modifier", "keyword");
export const Data = define("Data", "keyword");
export const Using = define("Using", "keyword");
export const Param = define("Param", "keyword");
/** `begin`, `process` and so on. */
export const BlockName = define("BlockName", "keyword");
export const Reserved = define("Reserved", "keyword");
