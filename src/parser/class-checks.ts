// The rules for classes and enums that need no knowledge of other types.
import type { SyntaxErrorId } from "../lexer/messages.ts";
import { ParseError } from "../lexer/parse-error.ts";
import { type Span, spanText } from "../lexer/source.ts";
import type * as ast from "./ast.ts";
import { checkMethodVariables } from "./method-variables.ts";
import { type SyntaxNode, walk } from "./walk.ts";

export function refuseDuplicates(id: SyntaxErrorId, items: readonly { name: string; span: Span }[]): void {
  if (items.length < 2) return;
  const seen = new Set<string>();
  for (const { name, span } of items) {
    if (seen.has(name.toLowerCase())) throw new ParseError(id, span, name);
    seen.add(name.toLowerCase());
  }
}

export function checkEnum({ members }: ast.EnumDefinition): void {
  refuseDuplicates("MemberAlreadyDefined", members);
}

export function isFlags({ type }: ast.AttributeNode): boolean {
  return /^(system\.)?flags(attribute)?$/i.test(type.name);
}

export function checkClass({ attributes, members }: ast.ClassDefinition): void {
  const flags = [...attributes, ...members.flatMap((member) => member.attributes)].find(isFlags);
  if (flags) throw new ParseError("FlagsOnlyOnEnum", flags.span);
  refuseDuplicates(
    "MemberAlreadyDefined",
    members.map((member) => ({ name: signatureOf(member), span: member.span })),
  );
  for (const member of members) {
    if (member.kind === "Property") {
      checkProperty(member);
    } else {
      checkMethod(member);
      checkMethodVariables(member, members);
    }
  }
}

function signatureOf(member: ast.ClassProperty | ast.ClassMethod): string {
  if (member.kind === "Property") return member.name;
  const types = (member.body.paramBlock?.parameters ?? []).map(({ attributes }) => {
    const type = attributes.find((node) => node.kind === "TypeName");
    return type ? spanText(type.span) : "object";
  });
  return `${member.isConstructor && member.isStatic ? "static " : ""}${member.name}(${types.join(", ")})`;
}

function isVoid(type: ast.TypeName | undefined): boolean {
  return !type || /^(system\.)?void$/i.test(type.name);
}

function checkProperty({ type, isStatic, initialValue }: ast.ClassProperty): void {
  if (type && isVoid(type)) throw new ParseError("VoidTypeConstraintNotAllowed", type.span);
  if (isStatic && initialValue) refuseThis(initialValue);
}

function refuseThis(root: SyntaxNode): void {
  walk(root, (node) => {
    if (node.kind === "Variable" && !node.qualifier && node.name.toLowerCase() === "this") {
      throw new ParseError("NonStaticMemberAccessInStaticMember", node.span, "this");
    }
    return node.kind !== "ScriptBlock";
  });
}

function checkMethod(method: ast.ClassMethod): void {
  const { type, body, isConstructor, isStatic } = method;
  const parameters = body.paramBlock?.parameters ?? [];
  if (isConstructor && type) throw new ParseError("ConstructorCantHaveReturnType", type.span);
  if (isConstructor && isStatic && parameters[0]) {
    throw new ParseError("StaticConstructorCantHaveParameters", parameters[0].span);
  }
  for (const { attributes } of parameters) {
    const attribute = attributes.find((node) => node.kind === "Attribute");
    if (attribute) throw new ParseError("AttributeNotAllowedOnDeclaration", attribute.span);
    if (attributes[1]) throw new ParseError("MultipleTypeConstraintsOnMethodParam", attributes[1].span);
  }
  if (isStatic && method.baseArguments) throw new ParseError("StaticConstructorCallsBase", method.span);
  if (!body.end) return;
  checkLabels(body.end);
  if (isStatic) refuseThis(body.end);
  walk(body.end, (node) => {
    if (node.kind === "Jump" && node.keyword === "return" && isVoid(type) === Boolean(node.value)) {
      throw new ParseError(node.value ? "VoidMethodHasReturn" : "NonVoidMethodMissingReturnValue", node.span);
    }
    return node.kind !== "ScriptBlock";
  });
  if (!isVoid(type) && !alwaysLeaves(body.end)) throw new ParseError("MethodHasCodePathNotReturn", method.span);
}

/** A labelled `break` or `continue` cannot leave a method. */
function checkLabels(body: ast.Block): void {
  const labels = new Set<string>();
  walk(body, (node) => {
    if ("label" in node && node.label !== undefined) labels.add(node.label.toLowerCase());
    const isLoopJump = node.kind === "Jump" && (node.keyword === "break" || node.keyword === "continue");
    const label = isLoopJump && node.value?.kind === "ExpressionStatement" ? node.value.expression : undefined;
    if (label?.kind === "String" && !labels.has(label.value.toLowerCase())) {
      throw new ParseError("LabelNotFound", label.span, label.value);
    }
    return node.kind !== "ScriptBlock";
  });
}

/** Whether every way through a statement ends in `return`, `throw` or `exit`. */
function alwaysLeaves(node: SyntaxNode | undefined): boolean {
  switch (node?.kind) {
    case "Block":
      return node.statements.some(alwaysLeaves);
    case "Jump":
      return node.keyword !== "break" && node.keyword !== "continue";
    case "If":
      return alwaysLeaves(node.elseBody) && node.clauses.every(({ body }) => alwaysLeaves(body));
    case "Switch":
      return alwaysLeaves(node.defaultBody) && node.clauses.every(({ body }) => alwaysLeaves(body));
    case "Try":
      return alwaysLeaves(node.finallyBody) || [node, ...node.catches].every(({ body }) => alwaysLeaves(body));
    case "Do":
      return alwaysLeaves(node.body) || (!node.until && isAlwaysTrue(node.condition));
    case "While":
    case "For":
      return isAlwaysTrue(node.condition);
    default:
      return false;
  }
}

function isAlwaysTrue(condition: ast.PipelineStatement | undefined): boolean {
  return !condition || /^(\$true|1)$/i.test(spanText(condition.span));
}
