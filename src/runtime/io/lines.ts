/** The longest line or CSV field, in characters. */
export const MAX_LINE_LENGTH = 250_000_000;
/** The longest text that is read whole, in characters. */
export const MAX_TEXT_LENGTH = 500_000_000;

/** Input is past one of the limits above. The message is meant for the user. */
export class TextLimitError extends Error {
  constructor(what: string, limit: number) {
    super(`${what} is longer than the limit of ${limit.toLocaleString("en-US")} characters.`);
  }
}

const LF = 10;

/** A slice keeps the chunk that it was cut from alive. This far into a source, a few kept ones could fill memory. */
export const COPY_SLICES_AFTER = 1 << 27;
/** V8 copies a shorter slice by itself. */
const SHORTEST_SHARED_SLICE = 13;

export function ownCopy(slice: string): string {
  return slice.length < SHORTEST_SHARED_SLICE ? slice : ` ${slice}`.slice(1);
}

/** Cuts pushed text into lines at LF, CRLF or CR. Take every line with `next` before pushing again. */
export class LineSplitter {
  private text = "";
  private position = 0;
  /** The start of a line that earlier chunks left open. */
  private open = "";
  /** Kept so that text with only one kind of break is searched once for the other kind. */
  private nextCr = -1;
  private nextLf = -1;
  private endedInCr = false;
  private pushedLength = 0;

  push(text: string): void {
    if (text === "") return;
    this.text = text;
    this.pushedLength += text.length;
    this.position = this.endedInCr && text.charCodeAt(0) === LF ? 1 : 0;
    this.endedInCr = false;
    this.nextCr = this.nextLf = -1;
  }

  /** The next complete line, or undefined when more text is needed. */
  next(): string | undefined {
    const { text, position } = this;
    if (this.nextLf < position) this.nextLf = this.find("\n");
    if (this.nextCr < position) this.nextCr = this.find("\r");
    const end = Math.min(this.nextLf, this.nextCr);
    if (end >= text.length) {
      this.open = this.rest();
      if (this.open.length > MAX_LINE_LENGTH) throw new TextLimitError("A line", MAX_LINE_LENGTH);
      return undefined;
    }
    this.position = end + 1;
    if (end === this.nextCr) {
      if (this.position === text.length) this.endedInCr = true;
      else if (this.position === this.nextLf) this.position++;
    }
    const line = text.slice(position, end);
    if (this.open === "") return this.pushedLength < COPY_SLICES_AFTER ? line : ownCopy(line);
    const whole = this.open + line;
    this.open = "";
    return whole;
  }

  /** The last line, if the text had no final break. */
  end(): string | undefined {
    return this.rest() || undefined;
  }

  /** Takes out all the text that no line has used yet. */
  rest(): string {
    const rest = this.open + this.text.slice(this.position);
    this.open = this.text = "";
    this.position = 0;
    return rest;
  }

  private find(lineBreak: string): number {
    const at = this.text.indexOf(lineBreak, this.position);
    return at < 0 ? this.text.length : at;
  }
}

/** The lines of a text that is already in memory. A final break adds no empty line. */
export function splitLines(text: string): string[] {
  const lines = text.split(/\r\n|\n|\r/);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}
