import { MAX_LINE_LENGTH } from "../../../runtime/io/lines.ts";
import { detectLayout, SAMPLE_LINES } from "./layout.ts";
import { RegularLines } from "./packed-row.ts";
import { CsvError, type Fields, RecordScanner } from "./scanner.ts";

interface CsvOptions {
  readonly delimiter?: string | undefined;
  readonly header?: readonly string[] | undefined;
}

export interface CsvListener {
  /** Comes before the first row, and again whenever a row needs other names than the one before. */
  columns(names: readonly string[], typeName: string | undefined): void;
  /** Has exactly one field for each column. The array is the listener's to keep. */
  row(fields: Fields, line: number): void;
  /** If present, it takes the lines that need no care, which are then not split. */
  readonly regularRow?: ((lines: RegularLines, text: string, start: number) => void) | undefined;
  warn(message: string, line?: number): void;
}

const MAX_ROW_WARNINGS = 10;
const FIELDS_DIRECTIVE = "#Fields: ";

/** Reads a table from pushed text: finds its layout and its header, then reports each row as it is complete. */
export class CsvReader {
  private scanner: RecordScanner | undefined;
  /** What was pushed before the layout was known. */
  private held: { text: string; endsRecord: boolean }[] = [];
  private heldLines = 0;
  private heldLength = 0;
  private firstLine = 1;
  private typeName: string | undefined;
  private names: readonly string[] | undefined;
  private announced = -1;
  /** Set while the rows are as wide as the header. */
  private regular: RegularLines | undefined;
  private unnamed = 0;
  private longRows = 0;
  /** With names given, the first row's extra fields are left out on purpose. */
  private intendedWidth: number | undefined;
  private chosenDelimiter: string | undefined;

  constructor(
    private readonly options: CsvOptions,
    private readonly listener: CsvListener,
  ) {
    this.chosenDelimiter = options.delimiter;
  }

  get delimiter(): string {
    return this.chosenDelimiter ?? ",";
  }

  get header(): readonly string[] | undefined {
    return this.names;
  }

  /** With `endsRecord`, the text ends as a line does, though it may have no break. */
  push(text: string, endsRecord = false): void {
    if (this.scanner) {
      this.scanner.push(text, endsRecord);
      this.drain(this.scanner);
      return;
    }
    this.held.push({ text, endsRecord });
    const lines = (text.match(/\r\n?|\n/g)?.length ?? 0) + Number(endsRecord);
    this.heldLines += lines;
    this.heldLength += text.length;
    if (lines > 0 || this.heldLength > MAX_LINE_LENGTH) this.tryToStart(this.heldLength > MAX_LINE_LENGTH);
  }

  end(): void {
    if (!this.scanner) this.tryToStart(true);
    if (!this.scanner) return;
    this.scanner.finish();
    this.drain(this.scanner);
    this.scanner.checkComplete();
    const unreported = this.longRows - MAX_ROW_WARNINGS;
    if (unreported > 0) this.listener.warn(`${unreported} more rows have more fields than the header.`);
  }

  private tryToStart(isAll: boolean): void {
    const comment = this.readPreamble(isAll);
    const text = this.held.map((part) => (part.endsRecord ? `${part.text}\n` : part.text)).join("");
    const layout = detectLayout(isAll ? `${text}\n` : text, this.chosenDelimiter, this.options.header?.length);
    // A live source must not be kept waiting once it is plainly a table.
    const isPlain = layout.fit === 1 && /[^,;|\s][ \t]*[\r\n]+.*\S/.test(text.slice(0, 1 << 16));
    const isTold = this.options.header !== undefined && (this.chosenDelimiter !== undefined || layout.fit === 1);
    if (!isAll && this.heldLines < SAMPLE_LINES && !isPlain && !(isTold && /^[^#].*[\r\n]/.test(text))) return;

    this.chosenDelimiter = layout.delimiter;
    if (layout.width > 1 && /^#\w/.test(comment) && comment.split(layout.delimiter).length === layout.width) {
      this.listener.warn("Skipped as a comment. If it is the header, give its names to -Header.", this.firstLine - 1);
    }
    if (layout.titleLines > 0) this.skipTitle(layout.titleLines);
    const scanner = (this.scanner = new RecordScanner(layout.delimiter, this.firstLine));
    if (this.options.header) this.setNames(this.options.header, 0);
    else scanner.trimsFields = true;
    for (const part of this.held.splice(0)) this.push(part.text, part.endsRecord);
  }

  /** Takes blank lines, comments and directives off the start. Gives the last comment. */
  private readPreamble(isAll: boolean): string {
    let comment = "";
    for (let line = this.peekLine(isAll); line !== undefined; line = this.peekLine(isAll)) {
      const separator = /^"?sep=(.)"?\s*$/i.exec(line)?.[1];
      if (line.startsWith(FIELDS_DIRECTIVE) && !this.options.header) {
        this.drop(FIELDS_DIRECTIVE.length);
        break;
      }
      if (separator !== undefined) this.chosenDelimiter ??= separator;
      else if (/^#TYPE\b/i.test(line)) this.typeName = line.slice(5).trim() || undefined;
      else if (/^#(?![,;\t|])/.test(line)) comment = line;
      else if (line.trim() !== "") break;
      this.dropLine(line);
    }
    return comment;
  }

  private skipTitle(count: number): void {
    const title = this.peekLine(true) ?? "";
    const shown = title.replace(/[,;|\s]+$/, "").slice(0, 60);
    const others = count > 1 ? ` and what follows it, up to the header on line ${this.firstLine + count}` : "";
    this.listener.warn(`Skipped the title '${shown}'${others}.`, this.firstLine);
    for (let skipped = 0; skipped < count; skipped++) this.dropLine(this.peekLine(true) ?? "");
  }

  /** The first held line, once all of it and its whole break are there. */
  private peekLine(isAll: boolean): string | undefined {
    for (let first = this.held[0]; first; first = this.held[0]) {
      const end = first.text.search(/\n|\r(?!$)/);
      if (end >= 0) return first.text.slice(0, end);
      const second = this.held[1];
      if (first.endsRecord || !second) return first.endsRecord || isAll ? first.text : undefined;
      this.held.splice(0, 2, { text: first.text + second.text, endsRecord: second.endsRecord });
    }
    return undefined;
  }

  private dropLine(line: string): void {
    this.drop(line.length + (this.held[0]?.text.startsWith("\r\n", line.length) ? 2 : 1));
    this.firstLine++;
    this.heldLines--;
  }

  private drop(count: number): void {
    const first = this.held[0];
    if (first && count < first.text.length) first.text = first.text.slice(count);
    else this.held.shift();
  }

  private drain(scanner: RecordScanner): void {
    const { regularRow } = this.listener;
    for (;;) {
      if (this.regular && regularRow) scanner.takeRegular(this.regular, regularRow);
      const fields = scanner.next();
      if (!fields) return;
      if (fields.length === this.announced && fields.length === this.names?.length) {
        this.listener.row(fields, scanner.line);
      } else if (this.names) {
        this.fitRow(fields, this.names, scanner.line);
      } else if (fields.some(Boolean)) {
        scanner.trimsFields = false;
        this.setNames(fields.slice(0, fields.findLastIndex(Boolean) + 1), scanner.line);
      }
    }
  }

  private setNames(given: readonly (string | null)[], line: number): void {
    const seen = new Set<string>();
    for (const name of given) {
      if (!name) continue;
      if (seen.has(name.toLowerCase())) {
        const problem = `The member "${name}" is already present. Each column needs a name of its own: see -Header.`;
        throw new CsvError("AlreadyPresentPSMemberInfoInternalCollectionAdd", line, problem);
      }
      seen.add(name.toLowerCase());
    }
    const nextName = spareNames(seen);
    this.names = given.map((name) => name || nextName());
    this.unnamed = given.length - seen.size;
  }

  private fitRow(fields: Fields, header: readonly string[], line: number): void {
    if (fields.length === 0 || (fields.length === 1 && !fields[0] && header.length > 1)) return;
    if (this.options.header) this.intendedWidth ??= fields.length;
    const filled = fields.findLastIndex(Boolean) + 1;
    const width = filled > Math.max(header.length, this.intendedWidth ?? 0) ? filled : header.length;
    if (width !== this.announced) this.announce(header, width);
    if (width > header.length && ++this.longRows <= MAX_ROW_WARNINGS) {
      const problem = `The row has ${width} fields, but the header has ${header.length}.`;
      this.listener.warn(`${problem} The extra fields are kept under names that start with "H".`, line);
    }
    while (fields.length < width) fields.push(null);
    fields.length = width;
    this.listener.row(fields, line);
  }

  private announce(header: readonly string[], width: number): void {
    if (this.announced < 0 && this.unnamed > 0) {
      this.listener.warn(
        'One or more headers were not specified. Default names starting with "H" have been used in place of any missing headers.',
      );
    }
    const nextName = spareNames(new Set(header.map((name) => name.toLowerCase())));
    const names = Array.from({ length: width }, (_, column) => header[column] ?? nextName());
    this.announced = width;
    this.regular = width === header.length ? RegularLines.of(this.delimiter, width) : undefined;
    this.listener.columns(names, this.typeName);
  }
}

/** Gives H1, H2 and so on, passing over the lower-case names that are taken. */
function spareNames(taken: ReadonlySet<string>): () => string {
  let number = 0;
  return () => {
    do number++;
    while (taken.has(`h${number}`));
    return `H${number}`;
  };
}
