import type { Style } from "../builtins/formatting/style/style.ts";
import type { Progress } from "../runtime/host.ts";
import { flushSoon } from "../runtime/threads/interrupt.ts";
import { Canvas, dim } from "./editor/canvas.ts";
import type { Display } from "./editor/state.ts";

const saveCursor = "\x1b7";
const restoreCursor = "\x1b8";

/** `$PSStyle.Progress`. */
type ProgressLook = Readonly<Style["progress"]>;

interface ProgressSurface {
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
  private look: ProgressLook | undefined;

  constructor(private readonly surface: ProgressSurface) {}

  /** Drawing is put off a moment, so that a tight loop pays little, and quick work shows nothing. */
  show(progress: Progress, look: ProgressLook): void {
    this.look = look;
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
    const rows = this.layOut(display).slice(0, Math.floor(display.rows / 3));
    const moves = rows.length !== this.shown.length || display.rows !== this.windowRows;
    if (!moves && rows.every((row, index) => row === this.shown[index])) return;
    const layout = moves ? this.release() + reserve(rows.length, display.rows) : "";
    this.shown = rows;
    this.windowRows = display.rows;
    const [outermost] = this.active.values();
    this.surface.write(layout + this.paint(rows) + (this.look?.UseOSCIndicator ? indicator(outermost) : ""));
  }

  private layOut(display: Display): string[] {
    const { active, look } = this;
    if (!look) return [];
    const indentOf = ({ parentId }: Progress): string => (parentId !== undefined && active.has(parentId) ? "  " : "");
    return [...active.values()]
      .slice(0, display.rows)
      .flatMap((bar) => progressRows(bar, indentOf(bar), look, display));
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

/** The sequence that shows progress on the terminal's tab or icon. */
function indicator(progress: Progress | undefined): string {
  const state = !progress ? "0" : progress.percent === undefined ? "3" : `1;${Math.floor(progress.percent)}`;
  return `\x1b]9;4;${state}\x1b\\`;
}

/** Such as `Copying ██████░░░░░░ 50%  3 of 6`. The classic view gives the details a row of their own. */
export function progressRows(progress: Progress, indent: string, look: ProgressLook, display: Display): string[] {
  const { activity, percent, secondsRemaining: seconds, status, operation } = progress;
  const columns = Math.min(display.columns, look.MaxWidth);
  const canvas = new Canvas({ ...display, columns });
  canvas.writeClipped(indent + activity, "", Math.floor(columns * (percent === undefined ? 0.7 : 0.4)));
  if (percent !== undefined) {
    const width = Math.min(30, columns >> 2);
    const done = Math.floor((width * Math.max(0, Math.min(100, percent))) / 100);
    canvas.writeClipped(` ${"█".repeat(done)}`, look.Style);
    canvas.writeClipped("░".repeat(width - done), dim);
    canvas.writeClipped(` ${Math.floor(percent)}%`.padStart(5), "");
  }
  if (look.View === "Classic") canvas.endRow();
  const remaining =
    seconds !== undefined && `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")} left`;
  canvas.writeClipped(["", ...[remaining, status, operation].filter(Boolean)].join("  "), dim);
  return canvas.finish().map(({ text }) => text);
}
