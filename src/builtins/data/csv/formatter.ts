import { plainText } from "../../../runtime/values/convert.ts";
import { typeNamesOf } from "../../../runtime/values/members.ts";
import { isNumber } from "../../../runtime/values/numbers.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { csvSpelling } from "../dates.ts";
import { positionsOf, rowOf, sameNames } from "../rows.ts";

export interface CsvStyle {
  readonly delimiter: string;
  readonly quotes: "Always" | "AsNeeded" | "Never";
  /** Columns that are quoted whatever `quotes` says. */
  readonly quotedColumns: readonly string[];
  readonly escapeFormulas: boolean;
  readonly hasHeader: boolean;
  readonly hasTypeLine: boolean;
}

interface CsvOutput {
  line(text: string): void;
  warn(message: string): void;
  /** Whether a spreadsheet may open the output, so that formulas deserve a warning. */
  readonly isFile: boolean;
}

const FORMULA = /^[-+=@\t\r][^]/;
const FIGURE = /^[-+][$€£]?[\d.,]*\d\.?(e[-+]?\d+)?%?$/i;
const MOST_COLUMN_WARNINGS = 20;

/** Makes lines of objects. The first object gives the columns, unless they are given. */
export class CsvFormatter {
  private columns: readonly string[] | undefined;
  private isQuoted: boolean[] = [];
  /** The latest object's property names, and where each column is among them. */
  private names: readonly string[] | undefined;
  private positions: number[] = [];
  private rowCount = 0;
  private readonly warned = new Set<string>();

  constructor(
    private readonly style: CsvStyle,
    private readonly output: CsvOutput,
    columns?: readonly string[],
  ) {
    if (columns) this.setColumns(columns);
  }

  write(object: Value): void {
    const { names, values } = rowOf(object);
    const columns = this.columns ?? this.writeHeader(object, names);
    this.rowCount++;
    if (!this.names || !sameNames(names, this.names)) this.match(columns, names);
    const { positions } = this;
    let line = "";
    for (let column = 0; column < positions.length; column++) {
      const position = positions[column] ?? -1;
      const value = position < 0 ? null : values[position];
      if (column > 0) line += this.style.delimiter;
      if (value != null) line += this.field(value, column);
    }
    // A blank line would not read back as a row.
    if (columns.length > 0) this.output.line(line || (this.style.quotes === "Never" ? "" : '""'));
  }

  private writeHeader(first: Value, names: readonly string[]): readonly string[] {
    const { style, output } = this;
    this.setColumns(names);
    if (!style.hasHeader) return names;
    if (style.hasTypeLine) output.line(`#TYPE ${typeNamesOf(first)[0]?.replace(/^CSV:/, "") ?? ""}`.trimEnd());
    if (names.length > 0) output.line(names.map((name, column) => this.field(name, column)).join(style.delimiter));
    return names;
  }

  private setColumns(columns: readonly string[]): void {
    this.columns = columns;
    this.isQuoted = positionsOf(columns, this.style.quotedColumns).map(
      (position) => position >= 0 || this.style.quotes === "Always",
    );
  }

  private match(columns: readonly string[], names: readonly string[]): void {
    this.names = names;
    this.positions = positionsOf(columns, names);
    const used = new Set(this.positions);
    for (const name of names.filter((_, position) => !used.has(position))) {
      if (this.warned.size >= MOST_COLUMN_WARNINGS) return;
      const problem = `Object ${this.rowCount} has the property '${name}', which is left out because the header lacks it.`;
      this.warnOnce(`column ${name.toLowerCase()}`, `${problem} Name all the columns with Select-Object first.`);
    }
  }

  private field(value: Value, column: number): string {
    let text = typeof value === "string" ? value : (csvSpelling(value) ?? plainText(value));
    if (mayStartFormula(text) && !isNumber(value)) text = this.guardFormula(text, column);
    if (!this.isQuoted[column]) {
      if (!this.needsQuotes(text)) return text;
      if (this.style.quotes === "Never") return this.unquoted(text, column);
    }
    return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : `"${text}"`;
  }

  /** A reader drops the blanks before a bare field, and looks for another delimiter in a header or a lone column. */
  private needsQuotes(text: string): boolean {
    const isJudged = this.rowCount === 0 || this.isQuoted.length === 1;
    const risky = isJudged ? /^[#\s]|\s$|["\r\n;|\t]/ : /^[ \t]|["\r\n]/;
    return text.includes(this.style.delimiter) || risky.test(text);
  }

  private unquoted(text: string, column: number): string {
    if (text.includes(this.style.delimiter) || /[\r\n]/.test(text)) {
      const problem = `${this.placeOf(column)} holds the delimiter or a line break, so it will not read back.`;
      this.warnOnce("quotes", `${problem} Use -UseQuotes AsNeeded.`);
    }
    return text;
  }

  private guardFormula(text: string, column: number): string {
    if (!FORMULA.test(text) || FIGURE.test(text)) return text;
    if (this.style.escapeFormulas) return `'${text}`;
    if (this.output.isFile) {
      const problem = `${this.placeOf(column)} would run as a formula in a spreadsheet.`;
      this.warnOnce("formula", `${problem} -EscapeFormulas makes all such values text.`);
    }
    return text;
  }

  private placeOf(column: number): string {
    return `'${this.columns?.[column]}' in ${this.rowCount === 0 ? "the header" : `row ${this.rowCount}`}`;
  }

  private warnOnce(subject: string, message: string): void {
    if (this.warned.has(subject)) return;
    this.warned.add(subject);
    this.output.warn(message);
  }
}

/** Spares nearly every field the regular expressions: `=`, `@`, and all up to `-`. */
function mayStartFormula(text: string): boolean {
  const first = text.length > 1 ? text.charCodeAt(0) : Infinity;
  return first <= 45 || first === 61 || first === 64;
}
