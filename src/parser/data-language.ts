// The part of the language that data sections and .psd1 files may use, in which nothing has side effects.
import { type SyntaxNode, walk } from "./walk.ts";

/** What is allowed besides literals. Commands bring `if` and the operators with them. */
export interface Allowances {
  readonly commands?: readonly string[];
  readonly variables?: readonly string[];
}

const literalKinds: readonly SyntaxNode["kind"][] = [
  "Block",
  "ExpressionStatement",
  "Number",
  "String",
  "ArrayLiteral",
  "ArrayExpression",
  "Hashtable",
  "Paren",
  "TypeName",
];
const computedKinds: readonly SyntaxNode["kind"][] = [
  "If",
  "Pipeline",
  "CommandParameter",
  "SubExpression",
  "ExpandableString",
  "Binary",
  "Unary",
];

/** The first node that is more than data. A script block is data, since nothing runs it. */
export function firstCodeIn(root: SyntaxNode, allowances: Allowances = {}): SyntaxNode | undefined {
  let found: SyntaxNode | undefined;
  walk(root, (node) => {
    if (found === undefined && !isAllowed(node, allowances)) found = node;
    return found === undefined && node.kind !== "ScriptBlock";
  });
  return found;
}

function isAllowed(node: SyntaxNode, { commands, variables = [] }: Allowances): boolean {
  const isAmong = (names: readonly string[], name: string): boolean =>
    names.some((each) => each.toLowerCase() === name.toLowerCase());
  switch (node.kind) {
    case "ScriptBlock":
      return commands === undefined;
    case "Variable":
      return isAmong(
        ["true", "false", "null", ...variables],
        node.qualifier === undefined ? node.name : `${node.qualifier}:`,
      );
    case "Command":
      return node.invocation === undefined && node.name.kind === "String" && isAmong(commands ?? [], node.name.value);
    case "Cast":
      return /^(system\.)?(ordered|pscustomobject|hashtable|string|char|bool|byte|int|long|double|decimal|version|guid|datetime|timespan)$/i.test(
        node.type.name,
      );
    default:
      return literalKinds.includes(node.kind) || (commands !== undefined && computedKinds.includes(node.kind));
  }
}
