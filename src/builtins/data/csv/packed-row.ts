import { CustomObject, type Shape } from "../../../runtime/values/custom-object.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { Slicer } from "../slicer.ts";

const LF = 10;
const CR = 13;
const QUOTE = 34;
/** Past this many reads, splitting the line once is cheaper than searching it again. */
const MOST_SEARCHES = 8;
const MOST_COLUMNS = 500;
const NOT_SPLIT: Value[] = [];

/** The lines of one table that need no care: as wide as the header, with no stray quote, blank or line break. */
export class RegularLines {
  private readonly pattern: RegExp;
  private readonly delimiter: number;
  private readonly slicer = new Slicer();

  private constructor(
    delimiter: string,
    private readonly width: number,
  ) {
    this.delimiter = delimiter.charCodeAt(0);
    const mark = `\\u${this.delimiter.toString(16).padStart(4, "0")}`;
    const field = `(?:[^${mark}" \\t\\r\\n][^${mark}\\r\\n]*|"[^"\\r\\n]*(?:""[^"\\r\\n]*){0,999}"|)`;
    this.pattern = new RegExp(`(?:${field}${mark}){${width - 1}}${field}\\r?\\n`, "y");
  }

  static of(delimiter: string, width: number): RegularLines | undefined {
    const suits = width > 1 && width <= MOST_COLUMNS && !/["\r\n]/.test(delimiter);
    return suits ? new RegularLines(delimiter, width) : undefined;
  }

  /** The place after the line break of a regular line that starts here, or -1. */
  endOf(text: string, start: number): number {
    this.pattern.lastIndex = start;
    return this.pattern.test(text) ? this.pattern.lastIndex : -1;
  }

  field(text: string, lineStart: number, column: number): string {
    let start = lineStart;
    for (let skipped = 0; skipped < column; skipped++) start = this.fieldEnd(text, start) + 1;
    return this.textOf(text, start, this.fieldEnd(text, start));
  }

  fields(text: string, lineStart: number): Value[] {
    const fields = new Array<Value>(this.width);
    for (let column = 0, start = lineStart; column < fields.length; column++) {
      const end = this.fieldEnd(text, start);
      fields[column] = this.textOf(text, start, end);
      start = end + 1;
    }
    return fields;
  }

  private fieldEnd(text: string, start: number): number {
    const { delimiter } = this;
    let at = start;
    let code = text.charCodeAt(at);
    // A doubled quote closes one quoted stretch and opens the next.
    while (code === QUOTE) code = text.charCodeAt((at = text.indexOf('"', at + 1) + 1));
    while (code !== delimiter && code !== LF && code !== CR) code = text.charCodeAt(++at);
    return at;
  }

  private textOf(text: string, start: number, end: number): string {
    if (text.charCodeAt(start) !== QUOTE) return this.slicer.slice(text, start, end);
    const quoted = this.slicer.slice(text, start + 1, end - 1);
    return quoted.includes('"') ? quoted.split('""').join('"') : quoted;
  }
}

/** A row that is still a place in the text. Most scripts read few of a row's fields, and the others are never made. */
export class PackedRow extends CustomObject {
  private searches = 0;

  constructor(
    shape: Shape,
    private readonly lines: RegularLines,
    private text: string,
    private readonly start: number,
  ) {
    super(shape, NOT_SPLIT);
  }

  override get values(): Value[] {
    if (this.held === NOT_SPLIT) {
      this.held = this.lines.fields(this.text, this.start);
      this.text = "";
    }
    return super.values;
  }

  override valueAt(position: number): Value {
    const searches = this.held === NOT_SPLIT && ++this.searches <= MOST_SEARCHES;
    return searches ? this.lines.field(this.text, this.start, position) : this.values[position];
  }
}
