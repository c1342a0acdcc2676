import type { Progress } from "../runtime/host.ts";
import { flushSoon } from "../runtime/threads/interrupt.ts";
import { Canvas, dim } from "./editor/canvas.ts";
import type { Display } from "./editor/state.ts";

const saveCursor = "\x1b7";
const restoreCursor = "\x1b8";

export interface ProgressSurface {
  display(): Display;
  write(output: string): void;
}

/**
 * Draws progress in the window's last rows, which it takes out of the part that scrolls. Output then needs no
 * care, even that of programs which write straight to the terminal.
 */
export class ProgressBars {
  private readonly active = new Map<number, Progress>();
  private shown: readonly string[] = [];
  private windowRows = 0;

  constructor(private readonly surface: ProgressSurface) {}

  /** Drawing is put off a moment, so that a tight loop pays little, and quick work shows nothing. */
  show(progress: Progress): void {
    if (progress.completed) this.active.delete(progress.id);
    else this.active.set(progress.id, progress);
    flushSoon(this);
  }

  clear(): void {
    this.active.clear();
    this.flush();
  }

  flush(): void {
    if (this.active.size === 0 && this.shown.length === 0) return;
    const display = this.surface.display();
    const bars = [...this.active.values()].slice(0, Math.floor(display.rows / 3));
    const rows = bars.map((bar) =>
      progressRow(bar, bar.parentId !== undefined && this.active.has(bar.parentId), display),
    );
    const moves = rows.length !== this.shown.length || display.rows !== this.windowRows;
    if (!moves && rows.every((row, index) => row === this.shown[index])) return;
    const layout = moves ? this.release() + reserve(rows.length, display.rows) : "";
    this.shown = rows;
    this.windowRows = display.rows;
    this.surface.write(layout + this.paint(rows));
  }

  private release(): string {
    return this.shown.length === 0 ? "" : `${saveCursor}\x1b[r${restoreCursor}\x1b[J`;
  }

  private paint(rows: readonly string[]): string {
    const first = this.windowRows - rows.length + 1;
    return saveCursor + rows.map((row, index) => `\x1b[${first + index};1H${row}\x1b[K`).join("") + restoreCursor;
  }
}

/** Scrolls as far as it takes to have empty rows below the cursor, which stays in its column. */
function reserve(count: number, windowRows: number): string {
  if (count === 0) return "";
  return `${"\x1bD".repeat(count)}\x1b[${count}A${saveCursor}\x1b[1;${windowRows - count}r${restoreCursor}`;
}

/** Such as `Copying ██████░░░░░░ 50%  3 of 6`. */
export function progressRow(progress: Progress, isNested: boolean, display: Display): string {
  const { activity, percent, secondsRemaining: seconds, status, operation } = progress;
  const canvas = new Canvas(display);
  canvas.writeClipped((isNested ? "  " : "") + activity, "", Math.floor(display.columns * 0.4));
  if (percent !== undefined) {
    const width = Math.min(30, display.columns >> 2);
    const done = Math.floor((width * Math.max(0, Math.min(100, percent))) / 100);
    canvas.writeClipped(` ${"█".repeat(done)}`, "");
    canvas.writeClipped("░".repeat(width - done), dim);
    canvas.writeClipped(` ${Math.floor(percent)}%`.padStart(5), "");
  }
  const remaining =
    seconds !== undefined && `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")} left`;
  canvas.writeClipped(["", ...[remaining, status, operation].filter(Boolean)].join("  "), dim);
  return canvas.finish()[0]?.text ?? "";
}
