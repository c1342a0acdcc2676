import { validateNotNullOrEmpty } from "../../../runtime/binding/validators.ts";
import type { Call } from "../../../runtime/commands/call.ts";
import { type ArgumentsOf, defineCommand } from "../../../runtime/commands/define-command.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { CustomObject, Shape } from "../../../runtime/values/custom-object.ts";
import { toArray } from "../../../runtime/values/enumerate.ts";
import { psError } from "../../../runtime/values/error.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { encodingParameter, warnOfObsoleteEncoding } from "../../files/encoding.ts";
import { openWithProgress } from "../../files/input-file.ts";
import { singleFile } from "../../files/paths.ts";
import { opening } from "../../files/failures.ts";
import { delimiterParameters, givenDelimiter } from "./delimiter.ts";
import { ColumnInference } from "./infer.ts";
import { PackedRow } from "./packed-row.ts";
import { type CsvListener, CsvReader } from "./reader.ts";
import { CsvError } from "./scanner.ts";

const readingParameters = {
  ...delimiterParameters,
  Header: {
    type: arg.strings,
    validators: [validateNotNullOrEmpty],
    help: "The columns' names, for a table that has no header.",
  },
  InferTypes: { type: arg.switch, help: "Makes numbers, Booleans and dates of the fields that plainly are such." },
} as const;

/** Writes an object for each row of one table. */
class RowWriter implements CsvListener {
  readonly regularRow: CsvListener["regularRow"];
  private readonly reader: CsvReader;
  private shape = Shape.of([]);
  private typeName: string | undefined;
  private readonly inferences: ColumnInference[] = [];
  private line = 0;

  constructor(
    private readonly args: ArgumentsOf<typeof readingParameters>,
    private readonly call: Call,
    private readonly path?: string,
  ) {
    this.reader = new CsvReader({ delimiter: givenDelimiter(args), header: args.Header }, this);
    if (args.InferTypes) return;
    this.regularRow = (lines, text, start) => this.write(new PackedRow(this.shape, lines, text, start));
  }

  push(text: string, endsRecord: boolean): void {
    try {
      this.reader.push(text, endsRecord);
    } catch (thrown) {
      throw this.placed(thrown);
    }
  }

  end(): void {
    try {
      this.reader.end();
    } catch (thrown) {
      throw this.placed(thrown);
    }
  }

  columns(names: readonly string[], typeName: string | undefined): void {
    this.shape = Shape.of(names);
    this.typeName = typeName;
  }

  row(fields: Value[], line: number): void {
    if (this.args.InferTypes) this.infer(fields, line);
    this.write(new CustomObject(this.shape, fields));
  }

  private write(object: CustomObject): void {
    if (this.typeName !== undefined) object.typeNames = [this.typeName, `CSV:${this.typeName}`];
    this.call.write(object);
  }

  warn(message: string, line?: number): void {
    this.call.writeWarning(line === undefined ? message : this.at(line, message));
  }

  private infer(fields: Value[], line: number): void {
    this.line = line;
    fields.forEach((field, column) => {
      if (typeof field === "string") fields[column] = (this.inferences[column] ??= this.inference(column)).infer(field);
    });
  }

  private inference(column: number): ColumnInference {
    let hasWarned = false;
    return new ColumnInference(this.reader.delimiter === ";", (field, reason) => {
      if (hasWarned) return;
      hasWarned = true;
      this.warn(`'${field}' in the column '${this.shape.names[column]}' stays text, since ${reason}.`, this.line);
    });
  }

  private placed(thrown: unknown): unknown {
    if (!(thrown instanceof CsvError)) return thrown;
    const type = thrown.id.startsWith("Csv") ? exceptionTypes.invalidData : exceptionTypes.extendedTypeSystem;
    return psError(this.at(thrown.line, thrown.message), { id: thrown.id, type, category: "InvalidData" });
  }

  private at(line: number, message: string): string {
    return `${this.path === undefined ? "" : `${this.path}, `}line ${line}: ${message}`;
  }
}

export const importCsv = defineCommand({
  name: "Import-Csv",
  aliases: ["ipcsv"],
  summary: "Reads a CSV file as one object for each row.",
  description: "It streams, and finds the encoding, the delimiter and the header unless they are given.",
  parameters: {
    Path: {
      type: arg.strings,
      position: 0,
      mandatory: true,
      byValue: true,
      byName: true,
      sets: ["DelimiterPath", "CulturePath"],
      help: "The files to read.",
    },
    LiteralPath: {
      type: arg.strings,
      aliases: ["PSPath", "LP"],
      mandatory: true,
      byName: true,
      sets: ["DelimiterLiteralPath", "CultureLiteralPath"],
      help: "The files to read, with no wildcards.",
    },
    ...readingParameters,
    Delimiter: { ...readingParameters.Delimiter, sets: ["DelimiterPath", "DelimiterLiteralPath"] },
    UseCulture: { ...readingParameters.UseCulture, mandatory: true, sets: ["CulturePath", "CultureLiteralPath"] },
    Encoding: encodingParameter,
  },
  defaultSet: "DelimiterPath",
  outputTypes: ["System.Management.Automation.PSCustomObject"],
  examples: [
    {
      about: "Read a file with semicolons, and compare its numbers as numbers.",
      code: "'Item;Qty', 'bolt;40', 'nut;5' > stock.csv\nImport-Csv stock.csv -InferTypes | Where-Object Qty -gt 9 | ForEach-Object Item",
      output: "bolt",
    },
  ],
  process(args, call) {
    warnOfObsoleteEncoding(call, args.Encoding);
    for (const given of args.LiteralPath ?? args.Path ?? []) {
      const path = singleFile(call, given, args.LiteralPath !== undefined);
      const rows = new RowWriter(args, call, given);
      const file = opening(() => openWithProgress(call, path, args.Encoding));
      try {
        for (let text = file.readChunk(); text !== undefined; text = file.readChunk()) {
          rows.push(text, false);
        }
        rows.end();
      } finally {
        file.close();
      }
    }
  },
});

export const convertFromCsv = defineCommand({
  name: "ConvertFrom-Csv",
  summary: "Reads CSV text, whole or in lines, as one object for each row.",
  parameters: {
    InputObject: { type: arg.value, position: 0, mandatory: true, byValue: true, help: "The text or its lines." },
    ...readingParameters,
  },
  defaultSet: "Delimiter",
  outputTypes: ["System.Management.Automation.PSCustomObject"],
  examples: [
    { about: "Name the columns.", code: "('ann,ops' | ConvertFrom-Csv -Header Login, Team).Team", output: "ops" },
  ],
  begin(args, call) {
    const rows = new RowWriter(args, call);
    return {
      process() {
        const { InputObject: input } = args;
        if (typeof input === "string") rows.push(input, true);
        else for (const item of toArray(input)) rows.push(toText(item), true);
      },
      end: () => rows.end(),
    };
  },
});
