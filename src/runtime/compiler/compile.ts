// The compiler's entry: it gives each kind of node to the file that knows it.
import type * as ast from "../../parser/ast.ts";
import type { Frame } from "../frame.ts";
import { readUsing } from "../scopes/access.ts";
import type { SessionState } from "../scopes/scope.ts";
import { unaryOperator } from "../values/operators/index.ts";
import { compileIncrement } from "./assignments.ts";
import { CompiledBlock } from "./compiled-block.ts";
import * as expressions from "./expressions.ts";
import { compileBlockExpression, compileHashtable } from "./literals.ts";
import { Program } from "./program.ts";
import { compileBlock, compileStatement, compileValue } from "./statements.ts";
import type { Dispatch, Js, Unit } from "./unit.ts";
import { compileRead } from "./variables.ts";

function compileExpression(unit: Unit, node: ast.Expression): Js {
  switch (node.kind) {
    case "Number":
      return expressions.compileNumber(unit, node);
    case "String":
      return unit.constant(node.value);
    case "ExpandableString":
      return expressions.compileExpandableString(unit, node);
    case "Variable":
      return compileRead(unit, node);
    case "UsingVariable":
      return unit.hold(unit.call(readUsing, "scope", unit.constant(usingName(node))));
    case "ArrayLiteral":
      return unit.hold(`[${node.elements.map((element) => unit.expression(element)).join(", ")}]`);
    case "SubExpression":
    case "ArrayExpression":
      return compileBlockExpression(unit, node);
    case "Paren":
      return unit.value(node.statement);
    case "Hashtable":
      return compileHashtable(unit, node, false);
    case "ScriptBlock":
      return unit.hold(unit.call(closure(node), "frame"));
    case "Type":
      return expressions.compileType(unit, node.type);
    case "Cast":
      return expressions.compileCastExpression(unit, node);
    case "Attributed":
      return unit.expression(node.operand);
    case "Unary":
      if (node.operator === "not") return unit.hold(`!${expressions.truth(unit, unit.expression(node.operand))}`);
      return unit.hold(unit.call(unaryOperator(node.operator), unit.expression(node.operand)));
    case "Increment":
      return compileIncrement(unit, node);
    case "Binary":
      return expressions.compileBinary(unit, node);
    case "Ternary":
      return expressions.compileTernary(unit, node);
    case "Member":
      return expressions.compileMember(unit, node);
    case "Invoke":
      return expressions.compileInvoke(unit, node);
    case "Index":
      return expressions.compileIndex(unit, node);
  }
}

/** What follows `using:`, which includes a drive such as `env:`. */
export function usingName({ variable: { qualifier, name } }: ast.UsingExpression): string {
  return qualifier === undefined ? name : `${qualifier}:${name}`;
}

function closure(node: ast.ScriptBlockNode): (frame: Frame) => CompiledBlock {
  const program = new Program(node, dispatch);
  return (frame) => new CompiledBlock(program, frame.scope.state);
}

const dispatch: Dispatch = {
  expression: compileExpression,
  statement: compileStatement,
  block: compileBlock,
  value: compileValue,
  closure,
};

/** Code is generated when the block first runs. With no state, it runs in that of whoever calls it. */
export function compile(node: ast.ScriptBlockNode, state?: SessionState): CompiledBlock {
  return new CompiledBlock(new Program(node, dispatch), state);
}
