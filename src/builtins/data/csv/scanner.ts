import { COPY_SLICES_AFTER, MAX_LINE_LENGTH, ownCopy } from "../../../runtime/io/lines.ts";
import { Slicer } from "../slicer.ts";
import type { RegularLines } from "./packed-row.ts";

/** The fields of one record. One that the text ended before is null. */
export type Fields = (string | null)[];

export class CsvError extends Error {
  constructor(
    readonly id: string,
    readonly line: number,
    problem: string,
  ) {
    super(problem);
  }
}

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
/** An unfinished record is scanned again from its start. Past this length that waits until the text has doubled. */
const RESCAN_FREELY = 1 << 14;

/** Cuts pushed text into records. Take every record with `next` before pushing again. */
export class RecordScanner {
  /** The line on which the latest record began. */
  line = 0;
  /** Whether any field had text after its closing quote, which speaks against the delimiter. */
  sawStrayQuote = false;
  /** Drops the blanks that end an unquoted field, as suits names but not data. */
  trimsFields = false;
  private readonly delimiter: number;
  private readonly slicer = new Slicer();
  private text = "";
  private position = 0;
  private pushedLength = 0;
  private nextLine: number;
  private rescanAt = 0;
  private endsRecord = false;
  private skipsLf = false;
  /** The previous record's length, so that each array is made at its final size. */
  private width = 1;
  private quotedText = "";
  private breaksInRecord = 0;

  constructor(delimiter: string, firstLine = 1) {
    this.delimiter = delimiter.charCodeAt(0);
    this.nextLine = firstLine;
  }

  /** With `endsRecord`, the text ends as a line does, though it may have no break. */
  push(text: string, endsRecord: boolean): void {
    const isOpen = this.position < this.text.length;
    // Joining makes one flat string, which scans twice as fast as what `+` makes.
    const parts = isOpen ? [this.text.slice(this.position), this.endsRecord ? "\n" : "", text] : undefined;
    this.text = parts?.join("") ?? text;
    this.position = this.skipsLf && text.charCodeAt(0) === LF ? 1 : 0;
    this.skipsLf = false;
    this.pushedLength += text.length;
    this.endsRecord = endsRecord;
    if (this.text === "" && endsRecord) this.nextLine++;
  }

  /** Says that no more text will come. Take the last records, then call `checkComplete`. */
  finish(): void {
    this.rescanAt = 0;
    if (!this.endsRecord && this.position < this.text.length) this.push("\n", false);
  }

  checkComplete(): void {
    if (this.position < this.text.length) throw this.unclosedQuote();
  }

  /** The next record, or undefined when more text is needed. A blank line is a record of no fields. */
  next(): Fields | undefined {
    if (this.position >= this.text.length || this.text.length < this.rescanAt) return undefined;
    const fields = this.scan();
    const open = fields ? 0 : this.text.length - this.position;
    if (open > MAX_LINE_LENGTH) {
      const limit = MAX_LINE_LENGTH.toLocaleString("en-US");
      throw new CsvError("CsvRecordTooLong", this.nextLine, `The record is longer than ${limit} characters.`);
    }
    this.rescanAt = open > RESCAN_FREELY ? Math.min(open * 2, MAX_LINE_LENGTH + 1) : 0;
    return this.pushedLength < COPY_SLICES_AFTER ? fields : fields?.map((field) => field && ownCopy(field));
  }

  /** Passes the records that are among `lines`, and gives `take` the place of each. */
  takeRegular(lines: RegularLines, take: (lines: RegularLines, text: string, start: number) => void): void {
    const { text } = this;
    // A row that is a place in the text keeps all of that text alive.
    if (this.rescanAt > 0 || this.pushedLength >= COPY_SLICES_AFTER) return;
    for (let start = this.position, end; (end = lines.endOf(text, start)) >= 0; start = end) {
      this.position = end;
      this.line = this.nextLine++;
      take(lines, text, start);
    }
  }

  private scan(): Fields | undefined {
    const { text, delimiter } = this;
    const { length } = text;
    const fields: Fields = new Array<string | null>(this.width);
    let count = 0;
    let at = this.position;
    let code: number;
    let isQuoted: boolean;
    this.breaksInRecord = 0;
    do {
      code = at < length ? text.charCodeAt(at) : LF;
      while ((code === SPACE || code === TAB) && code !== delimiter) code = ++at < length ? text.charCodeAt(at) : LF;
      isQuoted = code === QUOTE && this.opensQuote(at);
      if (isQuoted) {
        at = this.scanQuoted(at + 1);
        if (at < 0) return undefined;
        code = at < length ? text.charCodeAt(at) : LF;
      }
      const start = at;
      while (code !== delimiter && code !== LF && code !== CR) code = ++at < length ? text.charCodeAt(at) : LF;
      if (at >= length && !this.endsRecord) return undefined;
      if (isQuoted) fields[count++] = at === start ? this.quotedText : this.withTail(text.slice(start, at));
      else if (start >= length) fields[count++] = null;
      else fields[count++] = this.trimsFields ? text.slice(start, at).trimEnd() : this.slicer.slice(text, start, at);
      at++;
    } while (code === delimiter && at <= length);

    if (code === CR) {
      if (at >= length) this.skipsLf = !this.endsRecord;
      else if (text.charCodeAt(at) === LF) at++;
    }
    this.position = at;
    this.line = this.nextLine;
    this.nextLine += 1 + this.breaksInRecord;
    if (count === 1 && !isQuoted && !fields[0]) return [];
    if (count !== this.width) fields.length = this.width = count;
    return fields;
  }

  /** A quote that is also the delimiter opens a field only if the line has another to close it. */
  private opensQuote(at: number): boolean {
    return this.delimiter !== QUOTE || /^"[^"\r\n]*"("|\r|\n|$)/.test(this.text.slice(at, at + RESCAN_FREELY));
  }

  /** Sets `quotedText` and gives the place after the closing quote, or -1 if the text ends first. */
  private scanQuoted(start: number): number {
    const { text } = this;
    const { length } = text;
    let unescaped = "";
    let from = start;
    for (let at = start; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code > QUOTE) continue;
      if (code === CR || (code === LF && text.charCodeAt(at - 1) !== CR)) this.breaksInRecord++;
      if (code !== QUOTE) continue;
      if (this.delimiter === QUOTE || at + 1 >= length || text.charCodeAt(at + 1) !== QUOTE) {
        this.quotedText = unescaped + this.slicer.slice(text, from, at);
        return at + 1;
      }
      unescaped += text.slice(from, ++at);
      from = at + 1;
    }
    return -1;
  }

  private withTail(tail: string): string {
    if (tail.trim() === "") return this.quotedText;
    // An unclosed quote runs on until the opening quote of a later field, whose text is then left over.
    if (/[\r\n]/.test(this.quotedText)) throw this.unclosedQuote();
    this.sawStrayQuote = true;
    return this.quotedText + tail;
  }

  private unclosedQuote(): CsvError {
    return new CsvError("CsvUnclosedQuote", this.nextLine, "A quote is opened but not closed.");
  }
}
