import type { TokenType } from "chevrotain";
import { endsWord, isLetter, isNamePart, plainAt, skipWhile } from "./characters.ts";
import * as t from "./tokens.ts";

type Keywords = Readonly<Record<string, TokenType>>;

/** Words that start a statement. Anywhere else they name commands. */
export const statementKeywords: Keywords = {
  if: t.If,
  switch: t.Switch,
  while: t.While,
  do: t.Do,
  for: t.For,
  foreach: t.ForEach,
  try: t.Try,
  trap: t.Trap,
  return: t.Leave,
  throw: t.Leave,
  exit: t.Leave,
  break: t.LoopJump,
  continue: t.LoopJump,
  function: t.FunctionKeyword,
  filter: t.FunctionKeyword,
  class: t.Class,
  enum: t.Enum,
  data: t.Data,
  using: t.Using,
  from: t.Reserved,
  define: t.Reserved,
  var: t.Reserved,
  workflow: t.Reserved,
  configuration: t.Reserved,
};

/** Words that go on with a statement or divide a script block. */
export const clauseKeywords: Keywords = {
  elseif: t.ElseIf,
  else: t.Else,
  while: t.While,
  until: t.Until,
  in: t.In,
  catch: t.Catch,
  finally: t.Finally,
  using: t.Using,
  param: t.Param,
  dynamicparam: t.BlockName,
  begin: t.BlockName,
  process: t.BlockName,
  end: t.BlockName,
  clean: t.BlockName,
};

export const modifierKeywords: Keywords = { static: t.Modifier, hidden: t.Modifier };

/** A keyword's value is its lower-case spelling. */
export function scanKeyword(text: string, start: number, keywords: Keywords): t.Token | undefined {
  const end = skipWhile(text, start, isLetter);
  const word = text.slice(start, end).toLowerCase();
  const type = Object.hasOwn(keywords, word) ? keywords[word] : undefined;
  if (!type) return undefined;
  const next = plainAt(text, end);
  // No command can stand where these do, so `in$list` and `hidden[int]$x` need no space.
  const needsNoSpace = type === t.In || type === t.Modifier || ((type === t.Catch || type === t.Trap) && next === "[");
  return endsWord(next) || (needsNoSpace && !isNamePart(next)) ? t.token(type, text, start, end, word) : undefined;
}
