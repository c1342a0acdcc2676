import stringWidth from "string-width";
import { Editor } from "../../src/repl/editor/editor.ts";
import { KeyDecoder } from "../../src/repl/editor/keys.ts";

export const keys = {
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  backspace: "\x7f",
  escape: "\x1b",
  shiftTab: "\x1b[Z",
  ctrl: (letter) => String.fromCharCode(letter.charCodeAt(0) & 31),
  alt: (key) => `\x1b${key}`,
  paste: (text) => `\x1b[200~${text}\x1b[201~`,
};

const segmenter = new Intl.Segmenter();

/** Enough of a terminal to show what the editor's output leaves on the screen. */
export class VirtualTerminal {
  cells = [[]];
  row = 0;
  column = 0;

  constructor(
    public columns = 40,
    public rows = 24,
  ) {}

  write(output) {
    for (const [, parameter, command, text] of output.matchAll(
      /\x1b\[([0-?]*)([@-~])|\x1b\].*?\x07|\x1b[78D>]|([^\x1b]+)/g,
    )) {
      if (command) this.obey(command, Number(parameter || 1));
      else for (const [part] of (text ?? "").matchAll(/[\r\n]|[^\r\n]+/g)) this.print(part);
    }
  }

  /** The rows, with `|` at the cursor. */
  show(cursor = "|") {
    const rows = this.cells.map((cells, row) => {
      const shown = Array.from({ length: this.columns }, (_, column) => cells[column] ?? " ");
      if (row === this.row) shown.splice(this.column, 0, cursor);
      return shown.join("").trimEnd();
    });
    return rows.join("\n").trimEnd();
  }

  private print(text) {
    if (text === "\r") this.column = 0;
    else if (text === "\n") this.cells[++this.row] ??= [];
    else for (const { segment } of segmenter.segment(text)) this.put(segment);
  }

  private put(character) {
    const width = stringWidth(character);
    if (this.column + width > this.columns) for (const control of "\r\n") this.print(control);
    for (let cell = 0; cell < width; cell++) this.cells[this.row][this.column++] = cell === 0 ? character : "";
  }

  private obey(command, count) {
    const top = Math.max(0, this.cells.length - this.rows);
    if ("KJC".includes(command)) this.column = Math.min(this.column, this.columns - 1);
    if (command === "A") this.row = Math.max(top, this.row - count);
    if (command === "C") this.column = Math.min(this.columns - 1, this.column + count);
    if (command === "H") [this.row, this.column] = [top, 0];
    if (command === "K" || command === "J") this.cells[this.row].splice(this.column);
    if (command === "J") this.cells.slice(this.row + 1).forEach((cells) => cells.splice(0));
  }
}

/** An editor on a virtual terminal. `type` takes what a keyboard would send, and gives the screen. */
export function editorOn(terminal, options = {}) {
  const decoder = new KeyDecoder();
  const session = { terminal, outcome: undefined, output: "", type };
  const surface = {
    display: () => ({ columns: terminal.columns, rows: terminal.rows, measure: stringWidth }),
    write: (output) => {
      session.output += output;
      terminal.write(output);
    },
    editExternally: (text) => `${text} edited`,
  };
  const editor = new Editor(surface, { prompt: "> ", history: [], ...options });
  editor.consume([]);

  function type(...chunks) {
    session.output = "";
    for (const chunk of chunks) session.outcome ??= editor.consume([...decoder.feed(chunk), ...decoder.flush()]);
    return terminal.show();
  }
  return session;
}
