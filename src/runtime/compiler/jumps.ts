import type { JumpStatement, Statement } from "../../parser/ast.ts";
import { thrownError } from "../errors/catching.ts";
import { ExitSignal, LoopSignal } from "../signals.ts";
import { emit } from "../streams/sinks.ts";
import { toText, tryConvert } from "../values/convert.ts";
import { types } from "../values/types.ts";
import type { Value } from "../values/value.ts";
import type { Unit } from "./unit.ts";

export function compileJump(unit: Unit, { keyword, value }: JumpStatement): void {
  switch (keyword) {
    case "return":
      if (unit.inClass) return unit.line(`return ${value === undefined ? "" : unit.value(value)};`);
      for (const capture of unit.captures) unit.line(`${unit.call(emit, "out", `${capture}.array()`)};`);
      if (value?.kind === "Assignment") unit.value(value);
      else if (value !== undefined) unit.statement(value, "out");
      return unit.line("return;");
    case "throw":
      if (value === undefined && unit.handling !== undefined) {
        return unit.line(`throw ${unit.call(thrownError, `${unit.handling}.record`)};`);
      }
      return unit.line(`throw ${unit.call(thrownError, value === undefined ? "null" : unit.value(value))};`);
    case "exit":
      return unit.line(`throw ${unit.call(exitSignal, value === undefined ? "0" : unit.value(value))};`);
    case "break":
    case "continue":
      return compileLoopJump(unit, keyword, value);
  }
}

/** Within one block it is JavaScript's own jump. A signal carries it to a loop further out. */
function compileLoopJump(unit: Unit, keyword: "break" | "continue", value: JumpStatement["value"]): void {
  const loop = value === undefined ? unit.loops.at(-1) : unit.loops.findLast(({ label }) => label === labelIn(value));
  if (loop !== undefined) return unit.line(`break ${keyword === "break" ? loop.exit : loop.next};`);
  const label = value === undefined ? '""' : unit.call(toText, unit.value(value));
  unit.line(`throw new ${unit.constant(LoopSignal)}(${unit.constant(keyword)}, ${label});`);
}

function labelIn(node: Statement): string | undefined {
  if (node.kind !== "ExpressionStatement" || node.expression.kind !== "String") return undefined;
  return node.expression.value.toLowerCase();
}

function exitSignal(value: Value): ExitSignal {
  const status = tryConvert(value, types.int32);
  return new ExitSignal(typeof status === "number" ? status : 0);
}
