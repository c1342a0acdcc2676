import stringWidth from "string-width";
import { expect, test } from "vitest";
import { ProgressBars, progressRow } from "../../src/repl/progress.ts";
import { withoutStyles } from "../../src/runtime/records.ts";

const display = (columns) => ({ columns, rows: 24, measure: stringWidth });
const copying = { id: 0, activity: "Copying", percent: 50, secondsRemaining: 65, status: "3 of 6\nfiles" };

test.each([
  [80, "Copying ██████████░░░░░░░░░░  50%  1:05 left  3 of 6 ↵ files"],
  [40, "Copying █████░░░░░  50%  1:05 left  3 …"],
])("a bar fits %i columns", (columns, row) => {
  expect(withoutStyles(progressRow(copying, false, display(columns)))).toBe(row);
});

test("bars take the last rows out of the scrolling part, and give them back", () => {
  const writes = [];
  const bars = new ProgressBars({ display: () => display(80), write: (output) => writes.push(output) });
  for (let percent = 0; percent <= 50; percent++) bars.show({ ...copying, percent });
  bars.show({ id: 1, parentId: 0, activity: "Inner" });
  bars.flush();
  bars.flush();
  bars.clear();
  expect(writes).toHaveLength(2);
  expect(writes[0]).toMatch(/\x1b\[1;22r.*\x1b\[23;1HCopying.* 50%.*\x1b\[24;1H {2}Inner/);
  expect(writes[1]).toContain("\x1b[r");
});
