// A method sees no outer variables, so a bare name that it never assigns is a mistake: usually a forgotten `$this.`.
import { ParseError } from "../lexer/parse-error.ts";
import type * as ast from "./ast.ts";
import { type SyntaxNode, walk } from "./walk.ts";

const automatic =
  /^(_|\?|true|false|null|this|args|input|matches|error|pwd|lastexitcode|foreach|switch|myinvocation|executioncontext|host|home|pid|ps\w+|is(linux|macos|windows|coreclr)|\w+preference|ofs|outputencoding)$/i;

function variablesIn(target: ast.Expression): ast.VariableExpression[] {
  switch (target.kind) {
    case "Variable":
      return target.qualifier === undefined || target.qualifier === "local" ? [target] : [];
    case "Cast":
    case "Attributed":
      return variablesIn(target.operand);
    case "ArrayLiteral":
      return target.elements.flatMap(variablesIn);
    case "Paren":
      return target.statement.kind === "ExpressionStatement" ? variablesIn(target.statement.expression) : [];
    default:
      return [];
  }
}

export function checkMethodVariables({ body }: ast.ClassMethod, members: ast.ClassDefinition["members"]): void {
  if (!body.end) return;
  const parameters = new Set(body.paramBlock?.parameters.map(({ name }) => name.toLowerCase()));
  const assigned = new Set(parameters);
  const mentioned: ast.VariableExpression[] = [];

  const noteName = ({ name }: ast.VariableExpression): void => void assigned.add(name.toLowerCase());
  const noteAssignment = ({ name, qualifier, span }: ast.VariableExpression): void => {
    const key = name.toLowerCase();
    assigned.add(key);
    const property = members.find((member) => member.kind === "Property" && member.name.toLowerCase() === key);
    if (!property || qualifier !== undefined || parameters.has(key)) return;
    throw new ParseError(property.isStatic ? "MissingTypeInStaticPropertyAssignment" : "MissingThis", span, name);
  };
  walk(body.end, (node: SyntaxNode) => {
    if (node.kind === "Assignment") variablesIn(node.target).forEach(noteAssignment);
    else if (node.kind === "Increment") variablesIn(node.target).forEach(noteName);
    else if (node.kind === "ForEach") noteName(node.variable);
    else if (node.kind === "Data") assigned.add(node.variable?.toLowerCase() ?? "");
    else if (node.kind === "Variable" && node.qualifier === undefined) mentioned.push(node);
    return node.kind !== "ScriptBlock" && node.kind !== "UsingVariable";
  });

  const stranger = mentioned.find(({ name }) => !assigned.has(name.toLowerCase()) && !automatic.test(name));
  if (stranger) throw new ParseError("VariableNotLocal", stranger.span, stranger.name);
}
