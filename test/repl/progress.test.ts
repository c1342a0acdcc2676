import stringWidth from "string-width";
import { expect, test } from "vitest";
import { Style } from "../../src/builtins/formatting/style/style.ts";
import { ProgressBars, progressRows } from "../../src/repl/progress.ts";
import { withoutStyles } from "../../src/runtime/text/terminal-text.ts";

const display = (columns) => ({ columns, rows: 24, measure: stringWidth });
const look = new Style().progress;
const copying = { id: 0, activity: "Copying", percent: 50, secondsRemaining: 65, status: "3 of 6\nfiles" };

test.each([
  [80, {}, "Copying ██████████░░░░░░░░░░  50%  1:05 left  3 of 6 ↵ files"],
  [40, {}, "Copying █████░░░░░  50%  1:05 left  3 …"],
  [80, { MaxWidth: 40, View: "Classic" }, "Copying █████░░░░░  50%\n  1:05 left  3 of 6 ↵ files"],
])("a bar fits %i columns with %j", (columns, changes, rows) => {
  expect(withoutStyles(progressRows(copying, "", { ...look, ...changes }, display(columns)).join("\n"))).toBe(rows);
});

test("bars take the last rows out of the scrolling part, and give them back", () => {
  const writes = [];
  const bars = new ProgressBars({ display: () => display(80), write: (output) => writes.push(output) });
  for (let percent = 0; percent <= 50; percent++) bars.show({ ...copying, percent }, look);
  bars.show({ id: 1, parentId: 0, activity: "Inner" }, look);
  bars.flush();
  bars.flush();
  bars.clear();
  expect(writes).toHaveLength(2);
  expect(writes[0]).toMatch(/\x1b\[1;22r.*\x1b\[23;1HCopying.* 50%.*\x1b\[24;1H {2}Inner/);
  expect(writes[1]).toContain("\x1b[r");
});
