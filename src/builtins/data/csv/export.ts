import { closeSync, openSync, readSync, statSync } from "node:fs";
import { type ArgumentsOf, defineCommand } from "../../../runtime/commands/define-command.ts";
import type { TextEncoding } from "../../../runtime/io/encodings.ts";
import { openTextFile } from "../../../runtime/io/text-reader.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { type PsError, psError } from "../../../runtime/values/error.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { warnOfObsoleteEncoding } from "../../files/encoding.ts";
import { opening } from "../../files/failures.ts";
import { FileOutput } from "../../files/file-output.ts";
import { outputFileParameters, outputPath } from "../output-path.ts";
import { positionsOf, rowOf } from "../rows.ts";
import { delimiterParameters, givenDelimiter } from "./delimiter.ts";
import { CsvFormatter, type CsvStyle } from "./formatter.ts";
import { CsvReader } from "./reader.ts";
import { CsvError } from "./scanner.ts";

const writingParameters = {
  ...delimiterParameters,
  IncludeTypeInformation: { type: arg.switch, aliases: ["ITI"], help: "Starts with a #TYPE line." },
  NoTypeInformation: { type: arg.switch, aliases: ["NTI"], help: "Writes no #TYPE line, which is the default." },
  QuoteFields: { type: arg.strings, aliases: ["QF"], help: "Quotes these columns, and others only as needed." },
  UseQuotes: {
    type: arg.string,
    aliases: ["UQ"],
    choices: ["Always", "AsNeeded", "Never"],
    help: "Which fields to quote. The default is Always.",
  },
  NoHeader: { type: arg.switch, help: "Leaves out the header." },
  EscapeFormulas: { type: arg.switch, help: "Puts ' before text that a spreadsheet would run as a formula." },
} as const;

const input = { type: arg.value, mandatory: true, byValue: true, help: "An object to make a row of." } as const;

function refusal(id: string, message: string): PsError {
  return psError(message, { id, type: exceptionTypes.invalidOperation, category: "InvalidData" });
}

function styleOf(args: ArgumentsOf<typeof writingParameters>, usualDelimiter = ","): CsvStyle {
  if (args.QuoteFields && args.UseQuotes) {
    throw refusal("CannotSpecifyQuoteFieldsAndUseQuotes", "Give either -UseQuotes or -QuoteFields, but not both.");
  }
  return {
    delimiter: givenDelimiter(args) ?? usualDelimiter,
    quotes: args.QuoteFields ? "AsNeeded" : (args.UseQuotes ?? "Always"),
    quotedColumns: args.QuoteFields ?? [],
    escapeFormulas: args.EscapeFormulas,
    hasHeader: !args.NoHeader,
    hasTypeLine: args.IncludeTypeInformation,
  };
}

/** What rows must fit if they are added to a file. */
interface ExistingTable {
  readonly columns: readonly string[] | undefined;
  readonly delimiter: string;
  readonly lineBreak: string;
  readonly endsLine: boolean;
}

function readExistingTable(path: string, delimiter?: string, encoding?: TextEncoding): ExistingTable | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size === 0) return undefined;
  const reader = new CsvReader({ delimiter }, { columns() {}, row() {}, warn() {} });
  const file = openTextFile(path, encoding);
  let text = file.readChunk();
  const lineBreak = /\r\n|\r|\n/.exec(text ?? "")?.[0] ?? "\n";
  try {
    for (; text !== undefined && !reader.header; text = file.readChunk()) reader.push(text);
    if (!reader.header) reader.end();
  } catch (thrown) {
    if (!(thrown instanceof CsvError)) throw thrown;
    throw refusal(thrown.id, `${path}, line ${thrown.line}: ${thrown.message}`);
  } finally {
    file.close();
  }
  const endsLine = !reader.header || endsInBreak(path, stats.size, file.encoding);
  return { columns: reader.header, delimiter: reader.delimiter, lineBreak, endsLine };
}

function endsInBreak(path: string, size: number, encoding: TextEncoding): boolean {
  const tail = encoding.encode("\n");
  const descriptor = openSync(path, "r");
  try {
    readSync(descriptor, tail, 0, tail.length, Math.max(size - tail.length, 0));
  } finally {
    closeSync(descriptor);
  }
  return tail.equals(encoding.encode("\n")) || tail.equals(encoding.encode("\r"));
}

function checkHasColumns(object: Value, columns: readonly string[], path: string): void {
  const missing = columns[positionsOf(columns, rowOf(object).names).indexOf(-1)];
  if (missing === undefined) return;
  throw refusal(
    "CannotAppendCsvWithMismatchedPropertyNames",
    `Cannot append to '${path}': the object has no property for the column '${missing}'. -Force leaves it empty.`,
  );
}

export const exportCsv = defineCommand({
  name: "Export-Csv",
  aliases: ["epcsv"],
  summary: "Saves objects as the rows of a CSV file.",
  description: "The first object's properties are the columns. An old file is replaced only once the new is complete.",
  parameters: {
    InputObject: input,
    ...outputFileParameters,
    Force: { type: arg.switch, help: "Writes even a read-only file, and appends objects that lack some columns." },
    Append: { type: arg.switch, help: "Adds rows, in the file's own columns, delimiter and encoding." },
    ...writingParameters,
  },
  defaultSet: "Delimiter",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Save a table and read it back.",
      code: "[pscustomobject]@{ Item = 'bolt'; Qty = 40 } | Export-Csv stock.csv\n(Import-Csv stock.csv).Qty",
      output: "40",
    },
  ],
  begin(args, call) {
    const path = outputPath(call, args);
    warnOfObsoleteEncoding(call, args.Encoding);
    if (args.Append && args.NoHeader) {
      throw refusal("CannotSpecifyBothAppendAndNoHeader", "Give either -Append or -NoHeader, but not both.");
    }
    const old = args.Append ? opening(() => readExistingTable(path, givenDelimiter(args), args.Encoding)) : undefined;
    const style = styleOf(args, old?.delimiter);
    if (!call.shouldProcess(args.Path ?? args.LiteralPath ?? path)) return {};

    const file = new FileOutput(call, path, args);
    const lineBreak = old?.lineBreak ?? "\n";
    const output = {
      line: (text: string) => file.write(text + lineBreak),
      warn: (message: string) => call.writeWarning(message),
      isFile: true,
    };
    const formatter = new CsvFormatter(style, output, old?.columns);
    let unchecked = old;
    return {
      process() {
        if (unchecked?.columns && !args.Force) checkHasColumns(args.InputObject, unchecked.columns, path);
        if (unchecked?.endsLine === false) output.line("");
        unchecked = undefined;
        formatter.write(args.InputObject);
      },
      end: () => file.close(),
      clean: () => file.clean(),
    };
  },
});

export const convertToCsv = defineCommand({
  name: "ConvertTo-Csv",
  summary: "Makes lines of CSV from objects.",
  parameters: { InputObject: { ...input, position: 0 }, ...writingParameters },
  defaultSet: "Delimiter",
  outputTypes: ["System.String"],
  examples: [
    {
      about: "Quote only what needs it.",
      code: "[pscustomobject]@{ Name = 'Lee, Ann'; Age = 41 } | ConvertTo-Csv -UseQuotes AsNeeded",
      output: 'Name,Age\n"Lee, Ann",41',
    },
  ],
  begin(args, call) {
    const formatter = new CsvFormatter(styleOf(args), {
      line: (text) => call.write(text),
      warn: (message) => call.writeWarning(message),
      isFile: false,
    });
    return { process: () => formatter.write(args.InputObject) };
  },
});
