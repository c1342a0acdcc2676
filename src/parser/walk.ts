import type * as ast from "./ast.ts";

export type SyntaxNode =
  | ast.Statement
  | ast.CommandElement
  | ast.Block
  | ast.ParamBlock
  | ast.ParameterNode
  | ast.AttributeNode
  | ast.TypeName
  | ast.TrapStatement
  | ast.UsingStatement
  | ast.ClassProperty
  | ast.ClassMethod
  | ast.CommandNode
  | ast.Redirection;

/** Visits a node and all below it, parents first. When `visit` returns false, that node's children are skipped. */
export function walk(root: SyntaxNode, visit: (node: SyntaxNode) => boolean | void): void {
  // No recursion: `1 + 1 + …` makes a tree as deep as it is long.
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const children = partsOf(node);
    for (let index = children.length - 1; index >= 0; index--) {
      const child = children[index];
      if (child) pending.push(child);
    }
  }
}

/** Whether a node, or any below it, passes a test. */
export function contains(root: SyntaxNode, test: (node: SyntaxNode) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !found;
  });
  return found;
}

export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  return partsOf(node).filter((child) => child !== undefined);
}

function partsOf(node: SyntaxNode): readonly (SyntaxNode | undefined)[] {
  switch (node.kind) {
    case "Number":
    case "String":
    case "Variable":
    case "Verbatim":
      return [];
    case "ScriptBlock":
      return [...node.usings, node.paramBlock, node.dynamicparam, node.begin, node.process, node.end, node.clean];
    case "ParamBlock":
      return [...node.attributes, ...node.parameters];
    case "Parameter":
      return [...node.attributes, node.defaultValue];
    case "Attribute":
      return [node.type, ...node.positional, ...node.named.map(({ value }) => value)];
    case "TypeName":
      return node.typeArguments;
    case "Block":
      return node.traps.length > 0 ? [...node.statements, ...node.traps] : node.statements;
    case "ExpressionStatement":
      return [node.expression];
    case "Pipeline":
      return node.input ? [node.input.expression, ...node.input.redirections, ...node.commands] : node.commands;
    case "Chain":
    case "Binary":
      return [node.left, node.right];
    case "Background":
    case "Paren":
      return [node.statement];
    case "Assignment":
      return [node.target, node.value];
    case "If":
      return [...node.clauses.flatMap(({ condition, body }) => [condition, body]), node.elseBody];
    case "Switch":
      return [node.subject, ...node.clauses.flatMap(({ condition, body }) => [condition, body]), node.defaultBody];
    case "While":
      return [node.condition, node.body];
    case "Do":
      return [node.body, node.condition];
    case "For":
      return [node.initializer, node.condition, node.step, node.body];
    case "ForEach":
      return [node.variable, node.collection, node.body];
    case "Try":
      return [node.body, ...node.catches.flatMap(({ types, body }) => [...types, body]), node.finallyBody];
    case "Trap":
      return [node.type, node.body];
    case "Jump":
      return [node.value];
    case "Function":
    case "SubExpression":
    case "ArrayExpression":
      return [node.body];
    case "Class":
      return [...node.attributes, ...node.bases, ...node.members];
    case "Property":
      return [...node.attributes, node.type, node.initialValue];
    case "Method":
      return [...node.attributes, node.type, ...(node.baseArguments ?? []), node.body];
    case "Enum":
      return [...node.attributes, node.underlyingType, ...node.members.map(({ value }) => value)];
    case "Data":
      return [...node.supportedCommands, node.body];
    case "Using":
      return [node.name];
    case "Command":
      return [node.name, ...node.elements, ...node.redirections];
    case "CommandParameter":
      return [node.argument];
    case "Splat":
    case "UsingVariable":
      return [node.variable];
    case "Redirection":
    case "Increment":
      return [node.target];
    case "ExpandableString":
      return node.parts.filter((part) => typeof part !== "string");
    case "ArrayLiteral":
      return node.elements;
    case "Hashtable":
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case "Type":
      return [node.type];
    case "Cast":
      return [node.type, node.operand];
    case "Attributed":
      return [node.attribute, node.operand];
    case "Unary":
      return [node.operand];
    case "Ternary":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "Member":
      return [node.target, node.member];
    case "Invoke":
      return [node.target, node.member, ...node.typeArguments, ...node.arguments];
    case "Index":
      return [node.target, node.index];
  }
}
