import { bold, Canvas, dim, inverse, type Point, type Row } from "./canvas.ts";
import { graphemes, type Line } from "./line.ts";
import { menuGrid } from "./menu.ts";
import { LIST_HEIGHT } from "./press.ts";
import { searchTerms, suggestion } from "./recall.ts";
import type { Context, Display, EditorState, Menu, Search } from "./state.ts";

/** What the screen should show from the prompt's first row down. */
export interface Picture {
  readonly rows: readonly Row[];
  readonly cursor: Point;
}

const CONTINUATION_INDENT = 2;

export function render(state: EditorState, context: Context): Picture {
  const { display } = context;
  const canvas = new Canvas(display);
  let cursor = drawCommand(canvas, state.line, context);
  const suggested = suggestion(state, context)?.slice(state.line.text.length);
  if (suggested) canvas.writeClipped(suggested, context.suggestionStyle ?? "");

  const height = Math.max(1, Math.min(LIST_HEIGHT, display.rows - cursor.row - 3));
  if (state.menu) drawMenu(canvas, state.menu, height, display);
  if (state.search) cursor = drawSearch(canvas, state.search, height);

  // Rows that scroll off the top cannot be reached again, so a tall command shows the part around the cursor.
  const rows = canvas.finish();
  const top = Math.max(0, Math.min(rows.length - display.rows, cursor.row - (display.rows >> 1)));
  return { rows: rows.slice(top, top + display.rows), cursor: { row: cursor.row - top, column: cursor.column } };
}

/** The whole command as it stays in the scrollback. */
export function renderFinished({ line }: EditorState, context: Context, note: string): readonly Row[] {
  const canvas = new Canvas(context.display);
  drawCommand(canvas, { text: line.text, cursor: -1 }, context);
  canvas.write(note, dim);
  return canvas.finish();
}

function drawCommand(canvas: Canvas, line: Line, { prompt, language, masked }: Context): Point {
  const styles = new Array<string>(line.text.length).fill("");
  for (const { start, end, style } of language?.highlight(line) ?? []) {
    for (let offset = start; offset < Math.min(end, styles.length); offset++) styles[offset] += style;
  }
  canvas.writeEscaped(prompt);
  let cursor: Point = { row: 0, column: 0 };
  let offset = 0;
  for (const grapheme of graphemes(line.text)) {
    const shown = masked ? "*" : grapheme;
    if (offset === line.cursor) cursor = canvas.position(shown);
    canvas.put(shown, styles[offset] ?? "");
    if (shown === "\n") canvas.padTo(CONTINUATION_INDENT);
    offset += grapheme.length;
  }
  return offset === line.cursor ? canvas.position() : cursor;
}

/** The first row to show, so that the selected one stays near the middle. */
function firstVisible(selected: number, total: number, height: number): number {
  return Math.max(0, Math.min(total - height, selected - (height >> 1)));
}

function drawMenu(canvas: Canvas, menu: Menu, height: number, display: Display): void {
  const { shown, selected } = menu;
  const { perRow, cellWidth } = menuGrid(menu, display);
  const rowCount = Math.ceil(shown.length / perRow);
  const first = firstVisible(Math.floor((selected ?? 0) / perRow), rowCount, height) * perRow;
  for (const [place, { label, text, description }] of shown.slice(first, first + height * perRow).entries()) {
    if (place % perRow === 0) canvas.endRow();
    canvas.padTo((place % perRow) * cellWidth);
    canvas.writeClipped(label ?? text, first + place === selected ? inverse : "");
    if (!description) continue;
    canvas.writeClipped(" ", "");
    canvas.padTo(Math.min(cellWidth, Math.floor(display.columns * 0.6)));
    canvas.writeClipped(description, dim);
  }
  if (rowCount <= height) return;
  canvas.endRow();
  canvas.writeClipped(selected === undefined ? `${shown.length} matches` : `${selected + 1} of ${shown.length}`, dim);
}

function drawSearch(canvas: Canvas, { query, matches, selected }: Search, height: number): Point {
  canvas.endRow();
  canvas.write("search: ", dim);
  canvas.write(query);
  const cursor = canvas.position();
  canvas.writeClipped(matches.length === 0 ? "  no match" : `  ${selected + 1} of ${matches.length}`, dim);

  const [term = ""] = searchTerms(query);
  const first = firstVisible(selected, matches.length, height);
  for (const [place, match] of matches.slice(first, first + height).entries()) {
    const style = first + place === selected ? inverse : "";
    const start = Math.max(0, match.toLowerCase().indexOf(term));
    canvas.endRow();
    canvas.writeClipped(match.slice(0, start), style);
    canvas.writeClipped(match.slice(start, start + term.length), style + bold);
    canvas.writeClipped(match.slice(start + term.length), style);
  }
  return cursor;
}
