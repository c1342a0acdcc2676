import type { JumpStatement } from "../../parser/ast.ts";
import { thrownError } from "../catching.ts";
import { ExitSignal, LoopSignal } from "../signals.ts";
import { emit } from "../sinks.ts";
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
      if (value === undefined && unit.handling !== undefined)
        return unit.line(`throw ${unit.call(thrownError, `${unit.handling}.record`)};`);
      return unit.line(`throw ${unit.call(thrownError, value === undefined ? "null" : unit.value(value))};`);
    case "exit":
      return unit.line(`throw ${unit.call(exitSignal, value === undefined ? "0" : unit.value(value))};`);
    case "break":
    case "continue": {
      const word =
        value?.kind === "ExpressionStatement" && value.expression.kind === "String"
          ? value.expression.value
          : undefined;
      const loop =
        value === undefined ? unit.loops.at(-1) : unit.loops.findLast(({ label }) => label === word?.toLowerCase());
      if (loop !== undefined) return unit.line(`break ${keyword === "break" ? loop.exit : loop.next};`);
      const label = value === undefined ? '""' : unit.call(toText, unit.value(value));
      return unit.line(`throw new ${unit.constant(LoopSignal)}(${unit.constant(keyword)}, ${label});`);
    }
  }
}

function exitSignal(value: Value): ExitSignal {
  const status = tryConvert(value, types.int32);
  return new ExitSignal(typeof status === "number" ? status : 0);
}
