import type * as ast from "../../parser/ast.ts";
import { statementFailed } from "../errors/failures.ts";
import { emitRange } from "../pipeline/cursor.ts";
import { compileAssignment } from "./assignments.ts";
import { defineFunction } from "./functions.ts";
import { compileTrappedBlock, compileTry } from "./handlers.ts";
import { compileJump } from "./jumps.ts";
import { capturing } from "./literals.ts";
import { compileCondition, compileLoop } from "./loops.ts";
import { writeInParts } from "./parts.ts";
import { compileBackground, compileChain, compilePipeline } from "./pipelines.ts";
import { emitShortcut } from "./shortcuts.ts";
import { compileSwitch } from "./switch.ts";
import type { Js, Unit } from "./unit.ts";
import { compileWrite } from "./variables.ts";

export function compileBlock(unit: Unit, block: ast.Block, sink: Js): void {
  if (block.traps.length > 0) return compileTrappedBlock(unit, block, sink);
  writeInParts(unit, block.statements, sink, compileSurviving);
}

/** An error ends only its own statement, unless something is waiting to catch it. */
function compileSurviving(unit: Unit, statement: ast.Statement, sink: Js): void {
  const survives =
    !unit.guarded && !(statement.kind === "Jump" && statement.value === undefined && statement.keyword !== "throw");
  unit.nest(survives ? "try" : "", () => unit.statement(statement, sink));
  if (!survives) return;
  // A `return` whose value fails still returns.
  const after = statement.kind === "Jump" && statement.keyword === "return" ? " return;" : "";
  unit.line(`catch (thrown) { ${unit.call(statementFailed, "thrown", "frame", unit.markedSpan)};${after} }`);
}

export function compileStatement(unit: Unit, node: ast.Statement, sink: Js): void {
  unit.mark(node.span);
  switch (node.kind) {
    case "ExpressionStatement": {
      if (node.expression.kind === "Binary" && node.expression.operator === "..") {
        const first = unit.expression(node.expression.left);
        unit.line(`${unit.call(emitRange, first, unit.expression(node.expression.right), sink)};`);
        return noteSuccess(unit, node);
      }
      const value = unit.expression(node.expression);
      noteSuccess(unit, node);
      return node.expression.kind === "Increment" ? undefined : emitShortcut(unit, sink, value);
    }
    case "Assignment":
      compileAssignment(unit, node, false);
      return noteSuccess(unit, node.value);
    case "Pipeline":
      return compilePipeline(unit, node, sink);
    case "Chain":
      return compileChain(unit, node, sink);
    case "Background":
      return compileBackground(unit, node, sink);
    case "If":
      return compileIf(unit, node, sink);
    case "Switch":
      return compileSwitch(unit, node, sink);
    case "While":
    case "Do":
    case "For":
    case "ForEach":
      return compileLoop(unit, node, sink);
    case "Try":
      return compileTry(unit, node, sink);
    case "Jump":
      return compileJump(unit, node);
    case "Function": {
      const body = unit.call(unit.dispatch.closure(node.body), "frame");
      return unit.line(`${unit.call(defineFunction, "scope", unit.constant(node), body)};`);
    }
    case "Data": {
      if (node.variable === undefined) return unit.block(node.body, sink);
      const value = unit.hold(`${capturing(unit, (capture) => unit.block(node.body, capture))}.result()`);
      return void compileWrite(unit, { kind: "Variable", span: node.span, name: node.variable }, value);
    }
    case "Class":
    case "Enum":
    // The block's prologue has defined them.
  }
}

/** A command sets `$?` itself, also from inside brackets; any other expression that gets this far has succeeded. */
function noteSuccess(unit: Unit, node: ast.Statement): void {
  if (node.kind !== "ExpressionStatement") return;
  const { expression } = node;
  if (expression.kind === "Paren") return noteSuccess(unit, expression.statement);
  const isBlock = expression.kind === "SubExpression" || expression.kind === "ArrayExpression";
  if (!isBlock || expression.body.statements.length === 0) unit.line("engine.succeeded = true;");
}

export function compileValue(unit: Unit, node: ast.Statement): Js {
  if (node.kind === "ExpressionStatement") return unit.expression(node.expression);
  if (node.kind === "Assignment") return compileAssignment(unit, node, true);
  return unit.hold(`${capturing(unit, (sink) => unit.statement(node, sink))}.result()`);
}

/** A labelled block keeps a long `elseif` chain flat. */
function compileIf(unit: Unit, { clauses, elseBody }: ast.IfStatement, sink: Js): void {
  const done = unit.fresh("branch");
  unit.nest(`${done}:`, () => {
    for (const { condition, body } of clauses) {
      unit.nest(`if ${compileCondition(unit, condition)}`, () => {
        unit.block(body, sink);
        unit.line(`break ${done};`);
      });
    }
    if (elseBody !== undefined) unit.block(elseBody, sink);
  });
}
