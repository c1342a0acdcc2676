import { CsvError, type Fields, RecordScanner } from "./scanner.ts";

/** Where a table starts in a text, and what separates its fields. */
interface Layout {
  readonly delimiter: string;
  /** How many lines of title stand above the header. */
  readonly titleLines: number;
  /** The share of sampled rows that are as wide as the header. */
  readonly fit: number;
  readonly width: number;
}

interface SampledRow {
  readonly fields: Fields;
  readonly line: number;
  /** The number of fields, less the empty ones at the end. */
  readonly filled: number;
}

/** How many lines are enough to judge by. */
export const SAMPLE_LINES = 30;
const MAX_TITLE_ROWS = 10;

function sampleRows(sample: string, delimiter: string): SampledRow[] {
  const scanner = new RecordScanner(delimiter);
  const rows: SampledRow[] = [];
  scanner.push(sample, false);
  try {
    for (let fields = scanner.next(); fields && rows.length < SAMPLE_LINES; fields = scanner.next()) {
      if (rows.length === 0 && fields.length > 1 && (scanner.sawStrayQuote || cutsQuotes(fields, delimiter))) return [];
      if (fields.length > 0) rows.push({ fields, line: scanner.line, filled: fields.findLastIndex(Boolean) + 1 });
    }
  } catch (error) {
    // The rows before a fault are enough to judge by, and the real reading reports it.
    if (!(error instanceof CsvError)) throw error;
  }
  return rows;
}

/** Whether another delimiter has cut through names that commas and quotes enclose. */
function cutsQuotes(fields: Fields, delimiter: string): boolean {
  return delimiter !== "," && fields.some((field) => field?.includes(',"'));
}

function share(rows: SampledRow[], test: (row: SampledRow) => boolean): number {
  return rows.length === 0 ? 1 : rows.filter(test).length / rows.length;
}

const isFigure = (field: string | null | undefined): boolean => /^[-+$€£]?\d[\d.,:/ T-]*%?$/.test(field ?? "");

function looksLikeNames({ fields, filled }: SampledRow): boolean {
  const names = fields.slice(0, filled);
  return new Set(names).size === filled && names.every((name) => name && !isFigure(name) && !/@|:\/\//.test(name));
}

/** A first line that is narrower than the rest is as likely the header of a single column, so a title needs a sign. */
function showsTitle(above: SampledRow[], header: SampledRow, body: SampledRow[], delimiter: string): boolean {
  const last = above.at(-1);
  if (last?.filled === 0 || last?.line !== header.line - 1) return true;
  const isBare = above.every((row) => row.filled <= 1);
  const namesFigures = header.fields.some((_, column) => body.every((row) => isFigure(row.fields[column])));
  if (namesFigures) return isBare || above.length === 1;
  if (!isBare) return false;
  const isProse = /\S\s+\S+\s+\S|\s.*\d|:/.test(last.fields[0] ?? "");
  return isProse || last.fields.length > 1 || delimiter === "," || delimiter === "\t";
}

function findHeaderBelowTitle(rows: SampledRow[], delimiter: string): number {
  return rows.slice(0, MAX_TITLE_ROWS + 1).findIndex((header, index) => {
    const above = rows.slice(0, index);
    const body = rows.slice(index + 1);
    return (
      index > 0 &&
      body.length > 0 &&
      header.filled > Math.max(1, ...above.map((row) => row.filled)) &&
      looksLikeNames(header) &&
      share(body, (row) => row.fields.length === header.fields.length) >= 0.5 &&
      showsTitle(above, header, body, delimiter)
    );
  });
}

/** "Smith, John" under a one-word heading is a column of names, not a table under a title. */
function isListOfPhrases(sample: string, rows: SampledRow[]): boolean {
  const [first, second] = rows;
  return first?.fields.length === 1 && second?.line === first.line + 1 && !/,\S/.test(sample);
}

function layoutWith(sample: string, delimiter: string, namesGiven: number | undefined): Layout {
  const rows = sampleRows(sample, delimiter);
  const mayHaveTitle = namesGiven === undefined && !(delimiter === "," && isListOfPhrases(sample, rows));
  const start = mayHaveTitle ? Math.max(findHeaderBelowTitle(rows, delimiter), 0) : 0;
  const header = rows[start];
  const width = header?.fields.length ?? 0;
  const body = rows.slice(start + 1);
  const isTable = width > 1 && (delimiter === "," || share(body, (row) => row.fields.length > 1) >= 0.5);
  const suitsNames = namesGiven === undefined || delimiter === "," || (namesGiven > 1 && width >= namesGiven);
  const fit = isTable && suitsNames ? share(body, (row) => row.fields.length === width) : -1;
  return { delimiter, titleLines: header && start > 0 ? header.line - 1 : 0, fit, width };
}

/** Judges a text by its first lines. The comma wins unless another delimiter makes a better table. */
export function detectLayout(sample: string, delimiter: string | undefined, namesGiven: number | undefined): Layout {
  const comma = layoutWith(sample, delimiter ?? ",", namesGiven);
  if (delimiter !== undefined) return comma;
  return [";", "\t", "|"]
    .filter((other) => sample.includes(other))
    .map((other) => layoutWith(sample, other, namesGiven))
    .filter((layout) => layout.fit >= 0)
    .reduce((best, layout) => (isBetter(layout, best) ? layout : best), comma);
}

/** A better fit counts first, then a shorter title, then more columns. */
function isBetter(layout: Layout, other: Layout): boolean {
  return (layout.fit - other.fit || other.titleLines - layout.titleLines || layout.width - other.width) > 0;
}
