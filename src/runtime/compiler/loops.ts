import type * as ast from "../../parser/ast.ts";
import { contains } from "../../parser/walk.ts";
import { cursorOver, IteratorCursor, rangeCursor, type Cursor } from "../pipeline/cursor.ts";
import { LoopSignal } from "../signals.ts";
import { discard } from "../streams/sinks.ts";
import { sameName } from "../text/casing.ts";
import { interruptFlag } from "../threads/interrupt.ts";
import { Enumerator } from "../values/enumerator.ts";
import type { Value } from "../values/value.ts";
import { truth } from "./expressions.ts";
import { compileOutput } from "./literals.ts";
import type { Js, Unit } from "./unit.ts";
import { compileWrite } from "./variables.ts";

export function compileCondition(unit: Unit, node: ast.PipelineStatement): Js {
  unit.mark(node.span);
  const value = unit.value(node);
  unit.line("engine.succeeded = true;");
  return truth(unit, value);
}

/** Says whether a `break` or a `continue` from another script block is meant for a loop; throws on anything else. */
function breaksLoop(thrown: unknown, label: string): boolean {
  if (!(thrown instanceof LoopSignal) || (thrown.label !== "" && thrown.label.toLowerCase() !== label)) throw thrown;
  return thrown.keyword === "break";
}

interface Turn {
  /** Gives the test for starting a turn. */
  readonly before?: () => Js;
  readonly body: () => void;
  /** Runs after `continue` too. It may give a test for going on. */
  readonly after?: () => Js | void;
}

export function compileTurns(unit: Unit, name: string | undefined, { before, body, after }: Turn): void {
  const labels = { label: name?.toLowerCase() ?? "", exit: unit.fresh("loop"), next: unit.fresh("turn") };
  const leaveUnless = (test: Js | void): void => {
    if (test !== undefined) unit.line(`if (!${test}) break ${labels.exit};`);
  };
  unit.nest(`${labels.exit}: for (;;)`, () => {
    unit.line(`if (${unit.constant(interruptFlag)}[0] !== 0) engine.checkInterrupt();`);
    leaveUnless(before?.());
    unit.loops.push(labels);
    unit.nest(`${labels.next}: try`, body);
    unit.loops.pop();
    unit.line(
      `catch (thrown) { if (${unit.call(breaksLoop, "thrown", unit.constant(labels.label))}) break ${labels.exit}; }`,
    );
    leaveUnless(after?.());
  });
}

export function compileLoop(unit: Unit, node: ast.LoopStatement, sink: Js): void {
  const body = (): void => unit.block(node.body, sink);
  switch (node.kind) {
    case "While":
      return compileTurns(unit, node.label, { before: () => compileCondition(unit, node.condition), body });
    case "Do":
      return compileTurns(unit, node.label, {
        body,
        after: () => (node.until ? "!" : "") + compileCondition(unit, node.condition),
      });
    case "For": {
      const { initializer, condition, step } = node;
      if (initializer !== undefined) unit.statement(initializer, unit.constant(discard));
      return compileTurns(unit, node.label, {
        before: condition && ((): Js => compileCondition(unit, condition)),
        body,
        after:
          step &&
          ((): void => unit.statement(step, step.kind === "ExpressionStatement" ? unit.constant(discard) : sink)),
      });
    }
    case "ForEach":
      unit.mark(node.collection.span);
      return overItems(unit, compileCursor(unit, node.collection, true), "foreach", node.body, (cursor) =>
        compileTurns(unit, node.label, {
          before: () => `${cursor}.moveNext()`,
          body() {
            compileWrite(unit, node.variable, unit.hold(`${cursor}.current`));
            body();
          },
        }),
      );
  }
}

function withoutParentheses(node: ast.PipelineStatement): ast.PipelineStatement {
  const isWrapped = node.kind === "ExpressionStatement" && node.expression.kind === "Paren";
  return isWrapped ? withoutParentheses(node.expression.statement) : node;
}

/** A range is walked without ever being made. */
export function compileCursor(unit: Unit, source: ast.PipelineStatement, skipsNull = false): Js {
  if (source.kind === "Pipeline") {
    // Each object that a command writes is one item, even a lone array or `$null`. Parentheses would unroll it.
    return unit.hold(unit.call(cursorOver, compileOutput(unit, source)));
  }
  const node = withoutParentheses(source);
  if (node.kind === "ExpressionStatement" && node.expression.kind === "Binary" && node.expression.operator === "..") {
    const first = unit.expression(node.expression.left);
    return unit.hold(unit.call(rangeCursor, first, unit.expression(node.expression.right)));
  }
  return unit.hold(unit.call(cursorOver, `${unit.value(source)}${skipsNull ? " ?? undefined" : ""}`));
}

/** Closes the cursor however the loop ends, and shows it as `$foreach` or `$switch` if the body asks for that. */
export function overItems(
  unit: Unit,
  source: Js,
  variable: string,
  body: ast.Block | ast.Statement,
  loop: (cursor: Js) => void,
): void {
  if (!contains(body, (node) => node.kind === "Variable" && sameName(node.name, variable))) {
    unit.nest("try", () => loop(source));
    return unit.line(`finally { ${source}.close(); }`);
  }
  const enumerator = unit.hold(unit.call(enumeratorOver, source));
  const place = unit.slot(variable);
  const outer = unit.hold(`${place}.swap(${enumerator})`);
  unit.nest("try", () => loop(unit.hold(`new ${unit.constant(IteratorCursor)}(${enumerator}.items())`)));
  unit.line(`finally { ${place}.swap(${outer}); ${source}.close(); }`);
}

function enumeratorOver(cursor: Cursor): Enumerator {
  return new Enumerator({
    next: (): IteratorResult<Value> =>
      cursor.moveNext() ? { value: cursor.current } : { done: true, value: undefined },
  });
}
