import type * as ast from "../../parser/ast.ts";
import { IteratorCursor, type Cursor } from "../pipeline/cursor.ts";
import type { Frame } from "../frame.ts";
import { openTextFile } from "../io/text-reader.ts";
import { equalText } from "../text/collation.ts";
import { wildcardMatcher } from "../text/wildcard.ts";
import { toBoolean, toText } from "../values/convert.ts";
import { matchText } from "../values/operators/index.ts";
import { ScriptBlock } from "../values/script-block.ts";
import type { Value } from "../values/value.ts";
import { compileCursor, compileTurns, overItems } from "./loops.ts";
import type { Js, Unit } from "./unit.ts";

type TextTest = (text: string, pattern: Value, caseSensitive: boolean, frame: Frame) => boolean;

const textTests: Record<ast.SwitchStatement["mode"], TextTest> = {
  exact: (text, pattern, caseSensitive) => equalText(text, toText(pattern), caseSensitive),
  wildcard: (text, pattern, caseSensitive) => wildcardMatcher(toText(pattern), caseSensitive)(text),
  regex: matchText,
};

/** Two Int32s are equal just when their texts are, so they need not be made into text. */
function clauseTest({
  mode,
  caseSensitive,
}: ast.SwitchStatement): (item: Value, condition: Value, frame: Frame) => boolean {
  const test = textTests[mode];
  return (item, condition, frame) => {
    if (typeof item === "number" && typeof condition === "number" && mode === "exact") return item === condition;
    if (condition == null && mode === "exact") return item == null;
    if (condition instanceof ScriptBlock) return toBoolean(condition.evaluate({ variables: { _: item } }));
    return test(toText(item), condition, caseSensitive, frame);
  };
}

function linesOf(frame: Frame, path: Value): Cursor {
  const reader = openTextFile(frame.engine.services.resolvePath(frame, toText(path)));
  function* lines(): Generator<string> {
    try {
      for (let line; (line = reader.readLine()) !== undefined;) yield line;
    } finally {
      reader.close();
    }
  }
  return new IteratorCursor(lines());
}

export function compileSwitch(unit: Unit, node: ast.SwitchStatement, sink: Js): void {
  unit.mark(node.subject.span);
  const source = node.fromFile
    ? unit.hold(unit.call(linesOf, "frame", unit.value(node.subject)))
    : compileCursor(unit, node.subject);
  const current = unit.slot("_");
  const outer = unit.hold(`${current}.swap(null)`);
  unit.nest("try", () =>
    overItems(unit, source, "switch", node, (cursor) =>
      compileTurns(unit, node.label, {
        before: () => `${cursor}.moveNext()`,
        body() {
          unit.line(`${current}.swap(${cursor}.current);`);
          // A clause that assigns to `$_` changes what the later ones test.
          compileClauses(unit, node, `${current}.get()`, sink);
        },
      }),
    ),
  );
  unit.line(`finally { ${current}.swap(${outer}); }`);
}

function compileClauses(unit: Unit, node: ast.SwitchStatement, item: Js, sink: Js): void {
  const matched = unit.hold("false");
  const test = clauseTest(node);
  for (const { condition, body } of node.clauses) {
    unit.mark(condition.span);
    unit.nest(`if (${unit.call(test, item, unit.expression(condition), "frame")})`, () => {
      unit.line(`${matched} = true;`);
      unit.block(body, sink);
    });
  }
  const { defaultBody } = node;
  if (defaultBody !== undefined) unit.nest(`if (!${matched})`, () => unit.block(defaultBody, sink));
}
