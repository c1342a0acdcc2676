// Rules that a script must keep beyond its grammar, checked before any of it runs.
import type { SyntaxErrorId } from "../lexer/messages.ts";
import { ParseError } from "../lexer/parse-error.ts";
import type * as ast from "./ast.ts";
import { checkClass, checkEnum, refuseDuplicates } from "./class-checks.ts";
import { firstCodeIn } from "./data-language.ts";
import { type SyntaxNode, walk } from "./walk.ts";

export function checkTree(tree: ast.ScriptBlockNode): undefined {
  walk(tree, checkNode);
}

function checkNode(node: SyntaxNode): void {
  switch (node.kind) {
    case "Assignment":
      return checkTarget(node.target, node.operator === undefined, "InvalidLeftHandSide");
    case "Increment":
      return checkTarget(node.target, false, "OperatorRequiresVariableOrProperty", node.by > 0 ? "++" : "--");
    case "ParamBlock":
      return refuseDuplicates("DuplicateFormalParameter", node.parameters);
    case "Parameter":
      return checkParameter(node);
    case "Attribute":
      return checkAttribute(node);
    case "Hashtable":
      return checkKeys(node);
    case "Cast":
      return checkCast(node);
    case "Command":
      return checkRedirections(node.redirections);
    case "Pipeline":
      return checkRedirections(node.input?.redirections ?? []);
    case "Try":
      return node.finallyBody && checkFinally(node.finallyBody, []);
    case "Block":
      return refuseDuplicates(
        "MemberAlreadyDefined",
        node.statements.filter((item) => item.kind === "Class" || item.kind === "Enum"),
      );
    case "Using":
      if (
        node.what !== "namespace" ||
        node.name.kind !== "String" ||
        /^[^\s.,[\]]+(\.[^\s.,[\]]+)*$/.test(node.name.value)
      ) {
        return;
      }
      throw new ParseError("InvalidNamespaceValue", node.name.span);
    case "Data":
      return checkData(node);
    case "Class":
      return checkClass(node);
    case "Enum":
      return checkEnum(node);
    default:
  }
}

function checkData({ body, supportedCommands }: ast.DataStatement): void {
  const commands = [
    "ConvertFrom-StringData",
    ...supportedCommands.flatMap((name) => (name.kind === "String" ? name.value : [])),
  ];
  const code = firstCodeIn(body, { commands, variables: ["PSCulture", "PSUICulture"] });
  if (code) throw new ParseError("NotAllowedInDataSection", code.span);
}

function isType(type: ast.TypeName, name: string): boolean {
  return type.name.toLowerCase() === name && type.arrayRanks.length === 0;
}

/** `$table.Item('key')`, which is an indexer, and so can be assigned to. */
function isItemCall({ member, isStatic, arguments: { length } }: ast.InvokeExpression): boolean {
  return !isStatic && length > 0 && member.kind === "String" && member.value.toLowerCase() === "item";
}

function checkTarget(target: ast.Expression, allowsList: boolean, id: SyntaxErrorId, detail?: string): void {
  switch (target.kind) {
    case "Variable":
      return;
    case "Member":
    case "Index":
      if (target.nullConditional) break;
      return;
    case "Invoke":
      if (!isItemCall(target)) break;
      return;
    case "Cast":
      if (isType(target.type, "void")) throw new ParseError("VoidTypeConstraintNotAllowed", target.type.span);
      return checkTarget(target.operand, allowsList, id, detail);
    case "Attributed":
      return checkTarget(target.operand, allowsList, id, detail);
    case "Paren":
      if (target.statement.kind !== "ExpressionStatement") break;
      return checkTarget(target.statement.expression, allowsList, id, detail);
    case "ArrayLiteral":
      if (!allowsList) break;
      return target.elements.forEach((element) => checkTarget(element, true, id));
    default:
  }
  throw new ParseError(id, target.span, detail);
}

function checkParameter({ attributes }: ast.ParameterNode): void {
  for (const node of attributes) {
    if (node.kind !== "TypeName") continue;
    if (isType(node, "ordered")) throw new ParseError("OrderedAttributeOnlyOnHashLiteralNode", node.span);
    if (isType(node, "void")) throw new ParseError("VoidTypeConstraintNotAllowed", node.span);
  }
}

function checkAttribute({ positional, named }: ast.AttributeNode): void {
  refuseDuplicates("DuplicateNamedArgument", named);
  for (const argument of [...positional, ...named.map(({ value }) => value)]) {
    if (!argument) continue;
    walk(argument, (node) => {
      if (isComputed(node)) {
        throw new ParseError("ParameterAttributeArgumentNeedsToBeConstantOrScriptBlock", argument.span);
      }
      return node.kind !== "ScriptBlock";
    });
  }
}

function isComputed(node: SyntaxNode): boolean {
  if (node.kind === "Variable") return !/^(true|false|null)$/i.test(node.name);
  return node.kind === "Command" || node.kind === "Invoke" || node.kind === "Assignment";
}

function checkKeys({ entries }: ast.HashtableExpression): void {
  const keys = entries.map(({ key }) => key);
  refuseDuplicates(
    "DuplicateKeyInHashLiteral",
    keys.filter((key) => key.kind === "String").map(({ value, span }) => ({ name: value, span })),
  );
  refuseDuplicates(
    "DuplicateKeyInHashLiteral",
    keys.filter((key) => key.kind === "Number").map(({ text, span }) => ({ name: text, span })),
  );
}

function checkCast({ type, operand, span }: ast.CastExpression): void {
  if (isType(type, "ordered") && operand.kind !== "Hashtable") {
    throw new ParseError("OrderedAttributeOnlyOnHashLiteralNode", span);
  }
  if (isType(type, "ref") && operand.kind === "Cast" && isType(operand.type, "ref")) {
    throw new ParseError("ReferenceNeedsToBeByItselfInTypeSequence", span);
  }
}

function checkRedirections(redirections: readonly ast.Redirection[]): void {
  if (redirections.length > 1) {
    refuseDuplicates(
      "StreamAlreadyRedirected",
      redirections.map(({ from, span }) => ({ name: String(from), span })),
    );
  }
}

/** `labels` has an entry for each loop between the `finally` and the node. */
function checkFinally(root: SyntaxNode, labels: readonly (string | undefined)[]): void {
  walk(root, (node) => {
    switch (node.kind) {
      case "While":
      case "Do":
      case "For":
      case "ForEach":
      case "Switch":
        if (node === root) return true;
        checkFinally(node, [...labels, node.label?.toLowerCase()]);
        return false;
      case "Jump":
        if (leavesFinally(node, labels)) throw new ParseError("ControlLeavingFinally", node.span);
        return true;
      default:
        return node.kind !== "ScriptBlock" && node.kind !== "Trap";
    }
  });
}

function leavesFinally({ keyword, value }: ast.JumpStatement, labels: readonly (string | undefined)[]): boolean {
  if (keyword !== "break" && keyword !== "continue") return keyword === "return";
  const label = value?.kind === "ExpressionStatement" ? value.expression : undefined;
  return label?.kind === "String" ? !labels.includes(label.value.toLowerCase()) : labels.length === 0;
}
