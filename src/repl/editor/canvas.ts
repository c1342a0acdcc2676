import { graphemes } from "./line.ts";
import type { Display } from "./state.ts";

export const reset = "\x1b[0m";
export const dim = "\x1b[2m";
export const bold = "\x1b[1m";
export const inverse = "\x1b[7m";

export interface Row {
  /** With its escape sequences; it starts and ends unstyled. */
  readonly text: string;
  readonly width: number;
  /** The next row carries on the same line. */
  readonly wraps?: boolean;
}

export interface Point {
  readonly row: number;
  readonly column: number;
}

const escapeSequence = /(\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b\([A-Z])/;

/** Lays styled text out in rows that fit the window. */
export class Canvas {
  private readonly rows: Row[] = [];
  private text = "";
  private style = "";
  private column = 0;

  constructor(private readonly display: Display) {}

  /** Where the next character will go. */
  position(nextCharacter = " "): Point {
    const fits = nextCharacter === "\n" || this.column + this.shape(nextCharacter).width <= this.display.columns;
    if (!fits || this.column >= this.display.columns) this.endRow(true);
    return { row: this.rows.length, column: this.column };
  }

  /** Control characters are shown, never obeyed. */
  write(text: string, style = ""): void {
    for (const grapheme of graphemes(text)) this.put(grapheme, style);
  }

  put(grapheme: string, style: string): void {
    if (grapheme === "\n") return this.endRow();
    const { text, width } = this.shape(grapheme);
    if (this.column + width > this.display.columns) this.endRow(true);
    if (style !== this.style) this.text += (this.style && reset) + style;
    this.style = style;
    this.text += text;
    this.column += width;
  }

  /** Writes what fits in the row, up to column `limit`, and marks a cut. */
  writeClipped(text: string, style: string, limit = this.display.columns - 1): void {
    const characters = graphemes(text.slice(0, limit * 8).replace(/\s*\n\s*/g, " ↵ "));
    for (const [index, character] of characters.entries()) {
      const room = limit - this.column - (index < characters.length - 1 ? 1 : 0);
      if (this.shape(character).width > room) return this.column < limit ? this.put("…", style) : undefined;
      this.put(character, style);
    }
  }

  /** For a prompt, which brings its own colours, and sequences such as the one that sets the window's title. */
  writeEscaped(text: string): void {
    let style = "";
    for (const [index, part] of text.split(escapeSequence).entries()) {
      if (index % 2 === 0) this.write(part.replace(/[\r\x01\x02\x07]/g, ""), style);
      else if (part.startsWith("\x1b]")) this.text += part;
      else if (part.endsWith("m")) style = /^\x1b\[0?m$/.test(part) ? "" : style + part;
    }
  }

  padTo(column: number, style = ""): void {
    while (this.column < Math.min(column, this.display.columns - 1)) this.put(" ", style);
  }

  endRow(wraps = false): void {
    this.rows.push({ text: this.text + (this.style && reset), width: this.column, wraps });
    this.text = this.style = "";
    this.column = 0;
  }

  finish(): Row[] {
    this.endRow();
    return this.rows;
  }

  private shape(grapheme: string): { text: string; width: number } {
    if (grapheme.length === 1 && grapheme >= " " && grapheme <= "~") return { text: grapheme, width: 1 };
    if (grapheme === "\t") return { text: "  ", width: 2 };
    if (grapheme < " ") return { text: `^${String.fromCharCode(grapheme.charCodeAt(0) + 64)}`, width: 2 };
    const width = /\p{Cc}/u.test(grapheme) ? 0 : this.display.measure(grapheme);
    return width > 0 && width <= this.display.columns ? { text: grapheme, width } : { text: "\ufffd", width: 1 };
  }
}
