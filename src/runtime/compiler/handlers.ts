// `try` and `trap`.
import type * as ast from "../../parser/ast.ts";
import { clauseFor, runTraps, type Trap } from "../errors/catching.ts";
import { caught } from "../errors/failures.ts";
import { expectCleanUp } from "../threads/ctrl-c.ts";
import { Scope } from "../scopes/scope.ts";
import { Layout } from "../scopes/variable-name.ts";
import { TypeSite } from "../type-names.ts";
import { Unit, type Dispatch, type Js } from "./unit.ts";

/** While `body` runs, errors leave their statements, also in what it calls. */
function guarding(unit: Unit, outer: Js, body: () => void): void {
  unit.nest("try", () => {
    unit.line("engine.guarded = true;");
    unit.with({ guarded: true }, body);
  });
  unit.line(`finally { engine.guarded = ${outer}; }`);
}

export function compileTry(unit: Unit, { body, catches, finallyBody }: ast.TryStatement, sink: Js): void {
  const outer = unit.hold("engine.guarded");
  const attempt = (): void => {
    unit.nest("try", () => guarding(unit, outer, () => unit.block(body, sink)));
    unit.nest("catch (thrown)", () => compileCatches(unit, catches, sink));
  };
  if (finallyBody === undefined) return attempt();
  expectCleanUp();
  unit.nest("try", attempt);
  unit.nest("finally", () => unit.block(finallyBody, sink));
}

function compileCatches(unit: Unit, catches: ast.TryStatement["catches"], sink: Js): void {
  const error = unit.hold(unit.call(caught, "thrown", "frame", unit.markedSpan));
  const clauses = catches.map(({ types }) => types.map((type) => new TypeSite(type)));
  const choice = unit.hold(unit.call(clauseFor, error, unit.constant(clauses), "engine"));
  unit.line(`if (${choice} === undefined) throw ${error};`);
  const current = unit.slot("_");
  const outer = unit.hold(`${current}.swap(${choice}.record)`);
  unit.nest("try", () =>
    catches.forEach(({ body }, index) =>
      unit.nest(`if (${choice}.index === ${index})`, () =>
        unit.with({ handling: error }, () => unit.block(body, sink)),
      ),
    ),
  );
  unit.line(`finally { ${current}.swap(${outer}); }`);
}

/** A trap has a scope of its own. */
function compileTrap(body: ast.Block, dispatch: Dispatch): Trap["run"] {
  const layout = new Layout();
  const unit = new Unit(layout, dispatch);
  unit.block(body, "out");
  unit.line("return true;");
  const code = unit.finish<true | undefined>();
  return (caller, record, output) => {
    const frame = caller.enter(new Scope(caller.scope, layout, caller.scope.state));
    frame.scope.set("_", record);
    return caller.engine.inFrame(frame, () => code(frame, output, frame.scope.slots)) === true;
  };
}

/** After a trap, the block goes on with its own next statement, however deep the error arose. */
export function compileTrappedBlock(unit: Unit, { statements, traps: nodes }: ast.Block, sink: Js): void {
  const traps = nodes.map(({ type, body }): Trap => ({
    types: type === undefined ? [] : [new TypeSite(type)],
    run: compileTrap(body, unit.dispatch),
  }));
  const outer = unit.hold("engine.guarded");
  for (const statement of statements) {
    unit.nest("try", () => guarding(unit, outer, () => unit.statement(statement, sink)));
    unit.line(
      `catch (thrown) { if (${unit.call(runTraps, "thrown", unit.constant(traps), "frame", unit.markedSpan, sink)}) return; }`,
    );
  }
}
