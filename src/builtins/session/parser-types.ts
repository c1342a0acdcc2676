// PowerShell's parser classes, which check syntax, list tokens and give a tree.
import type { ParseError } from "../../lexer/parse-error.ts";
import { Source, spanText } from "../../lexer/source.ts";
import { analyze, parseUnfinished, type RoleToken, type TokenRole } from "../../parser/parse.ts";
import { currentEngine } from "../../runtime/engine.ts";
import { FieldType } from "../../runtime/values/field-object.ts";
import { readTextFile } from "../../runtime/io/text-reader.ts";
import { arg } from "../../runtime/values/arg.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import { defineEnum, defineType, overload } from "../../runtime/values/define-type.ts";
import type { Reference } from "../../runtime/values/reference.ts";
import { automation, types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { extentOf } from "../types/syntax/parts.ts";
import { kindOfToken, tokenKindType } from "../types/syntax/token-kinds.ts";
import { scriptBlockAst } from "../types/syntax/translate.ts";

// prettier-ignore
const oldKindType = defineEnum(`${automation}.PSTokenType`, [
  "Unknown", "Command", "CommandParameter", "CommandArgument", "Number", "String", "Variable", "Member", "LoopLabel",
  "Attribute", "Type", "Operator", "GroupStart", "GroupEnd", "Keyword", "Comment", "StatementSeparator", "NewLine",
]);

const kindOfRole = {
  command: "Command",
  parameter: "CommandParameter",
  argument: "CommandArgument",
  keyword: "Keyword",
  variable: "Variable",
  string: "String",
  number: "Number",
  operator: "Operator",
  punctuation: "Operator",
  type: "Type",
  member: "Member",
  label: "LoopLabel",
  comment: "Comment",
  unknown: "Unknown",
} as const satisfies Record<TokenRole, string>;

/** The tokens, with the line breaks between them. */
function withLineBreaks(tokens: readonly RoleToken[], source: Source): RoleToken[] {
  const breaksIn = (start: number, end: number): RoleToken[] =>
    Array.from(source.text.slice(start, end).matchAll(/(?<!`\r?)\r?\n/g), ({ 0: text, index }) => ({
      role: "punctuation",
      span: { source, start: start + index, end: start + index + text.length },
    }));
  const spaced = tokens.flatMap((token, i) => [...breaksIn(tokens[i - 1]?.span.end ?? 0, token.span.start), token]);
  return [...spaced, ...breaksIn(tokens.at(-1)?.span.end ?? 0, source.text.length)];
}

/** A string that needs no expanding stands for its value. */
function contentOf({ role, span }: RoleToken): string {
  const text = spanText(span);
  if (role === "variable") return text.replace(/^[$@]\{?|\}$/g, "");
  if (role !== "string") return text;
  const [statement] = analyze(new Source(text)).tree?.end?.statements ?? [];
  const literal = statement?.kind === "ExpressionStatement" ? statement.expression : undefined;
  return literal?.kind === "String" ? literal.value : text.replace(/^["']|["']$/g, "");
}

function kindOf({ role, span }: RoleToken): Value {
  const text = role === "punctuation" ? spanText(span) : "";
  if (text.endsWith("\n")) return oldKindType.of("NewLine");
  if (/[({]$/.test(text)) return oldKindType.of("GroupStart");
  if (/^[)}]$/.test(text)) return oldKindType.of("GroupEnd");
  return oldKindType.of(text === ";" ? "StatementSeparator" : kindOfRole[role]);
}

function oldToken(token: RoleToken): Value {
  const { source, start, end } = token.span;
  const [from, to] = [source.locate(start), source.locate(end)];
  const place = { StartLine: from.line, StartColumn: from.column, EndLine: to.line, EndColumn: to.column };
  const Content = contentOf(token);
  return customObject({ Content, Type: kindOf(token), Start: start, Length: end - start, ...place }).withTypeName(
    `${automation}.PSToken`,
  );
}

const errorType = new FieldType(`${automation}.Language.ParseError`, () => ({
  Extent: types.object,
  ErrorId: types.string,
  Message: types.string,
  IncompleteInput: types.boolean,
}));

function errorObject({ span, id, message, incomplete }: ParseError): Value {
  return errorType.make(
    { Extent: extentOf(span), ErrorId: id, Message: message, IncompleteInput: incomplete },
    message,
  );
}

const tokenType = new FieldType(`${automation}.Language.Token`, () => ({
  Text: types.string,
  Kind: tokenKindType,
  Extent: types.object,
}));

function newToken(token: RoleToken): Value {
  const Text = spanText(token.span);
  return tokenType.make({ Text, Kind: kindOfToken(token), Extent: extentOf(token.span) }, Text);
}

/** Parsing stops at the first error, so there is at most one, and the tree ends there. */
function check(source: Source, tokensOut: Reference, errorsOut: Reference): Value {
  const { tokens, tree, error } = analyze(source);
  const ending = { source, start: source.text.length, end: source.text.length };
  const last = tokenType.make({ Text: "", Kind: tokenKindType.of("EndOfInput"), Extent: extentOf(ending) }, "<eof>");
  tokensOut.set([...withLineBreaks(tokens, source).map(newToken), last]);
  errorsOut.set(error === undefined ? [] : [errorObject(error)]);
  const span = { source, start: 0, end: source.text.length };
  const readable = tree ?? parseUnfinished(source.text.slice(0, error?.span.start));
  return scriptBlockAst(
    readable ?? { kind: "ScriptBlock", span, usings: [], hasNamedBlocks: false, text: source.text },
  );
}

const parserType = defineType(`${automation}.Language.Parser`, () => ({
  staticMethods: {
    ParseInput: [
      overload([arg.string, arg.reference, arg.reference], (text, tokens, errors) =>
        check(new Source(text), tokens, errors),
      ),
      overload([arg.string, arg.string, arg.reference, arg.reference], (text, file, tokens, errors) =>
        check(new Source(text, file), tokens, errors),
      ),
    ],
    ParseFile: overload([arg.string, arg.reference, arg.reference], (file, tokens, errors) => {
      const { services, frame } = currentEngine();
      const path = services.resolvePath(frame, file);
      return check(new Source(readTextFile(path), path), tokens, errors);
    }),
  },
}));

const oldParserType = defineType(`${automation}.PSParser`, () => ({
  staticMethods: {
    Tokenize: overload([arg.strings, arg.reference], (lines, errors) => {
      const source = new Source(lines.join("\n"));
      const { tokens, error } = analyze(source);
      const described =
        error && customObject({ Token: oldToken({ role: "unknown", span: error.span }), Message: error.message });
      errors.set(described === undefined ? [] : [described]);
      return withLineBreaks(tokens, source).map(oldToken);
    }),
  },
}));

export const parserTypes = [parserType, oldParserType, errorType, tokenType, oldKindType];
