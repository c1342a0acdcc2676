// Turns the text of tokens into nodes.
import { ParseError } from "../lexer/parse-error.ts";
import type { Span } from "../lexer/source.ts";
import type { Expression, Redirection, UsingExpression, VariableExpression } from "./ast.ts";

/** `path` is a variable's name with its qualifier, if it has one. */
export function plainVariable(path: string, span: Span): VariableExpression {
  const colon = path.indexOf(":");
  if (colon <= 0) return { kind: "Variable", span, name: path, qualifier: undefined };
  return { kind: "Variable", span, name: path.slice(colon + 1), qualifier: path.slice(0, colon).toLowerCase() };
}

export function variableNode(path: string, span: Span): VariableExpression | UsingExpression {
  const variable = plainVariable(path, span);
  if (variable.qualifier !== "using") return variable;
  return { kind: "UsingVariable", span, variable: plainVariable(variable.name, span) };
}

export function redirectionNode(operator: string, target: Expression | undefined, span: Span): Redirection {
  const from = ([1, 2, 3, 4, 5, 6, "*"] as const).find((stream) => String(stream) === operator[0]) ?? 1;
  if (!target && (from === 1 || operator.endsWith("2"))) {
    throw new ParseError("RedirectionNotSupported", span, operator);
  }
  return { kind: "Redirection", span, from, target, append: operator.endsWith(">>") };
}

/** The member of a list of names that a token spells. The lexer has made sure that there is one. */
export function spelled<Name extends string>(text: string, names: readonly [Name, ...Name[]]): Name {
  return names.find((name) => name === text) ?? names[0];
}
