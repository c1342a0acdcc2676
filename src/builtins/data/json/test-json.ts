import { existsSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Call } from "../../../runtime/commands/call.ts";
import { defineCommand } from "../../../runtime/commands/define-command.ts";
import { pathNotFound } from "../../../runtime/drives/path-errors.ts";
import { readTextFile } from "../../../runtime/io/text-reader.ts";
import { Signal } from "../../../runtime/signals.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { errorRecord, psError } from "../../../runtime/values/error.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import { downloadText } from "../../web/client.ts";
import { singleFile } from "../../files/paths.ts";
import { opening } from "../../files/failures.ts";
import { SyntaxFault } from "../syntax-fault.ts";
import { compileSchema, parsePlain, type Schema } from "./schema.ts";

function loadSchema(call: Call, text: string, path: string, mayFetch: boolean): Schema {
  let latest = text;
  const parse = (json: string): ReturnType<typeof parsePlain> =>
    parsePlain((latest = json), { comments: false, trailingCommas: false, javaScript: false });
  try {
    return compileSchema(parse(text), pathToFileURL(path).href, (address) => {
      if (address.startsWith("file:")) return parse(readTextFile(fileURLToPath(address)));
      if (mayFetch) return parse(downloadText(call.engine, address));
      throw new Error(`It refers to '${address}', which is fetched only with -FetchExternalReference.`);
    });
  } catch (thrown) {
    if (thrown instanceof Signal || !(thrown instanceof Error)) throw thrown;
    const problem = thrown instanceof SyntaxFault ? thrown.describe(latest) : thrown.message;
    const options = { id: "InvalidJsonSchema", type: exceptionTypes.exception, category: "InvalidData" } as const;
    throw psError(`Cannot parse the JSON schema. ${problem}`, options);
  }
}

function readDocument(path: string): string {
  if (existsSync(path)) return opening(() => readTextFile(path));
  throw pathNotFound(path);
}

const setsOf = (source: string): string[] => [source, `${source}WithSchemaString`, `${source}WithSchemaFile`];
const sources = ["JsonString", "JsonPath", "JsonLiteralPath"];
const source = { type: arg.string, position: 0, mandatory: true } as const;

export const testJson = defineCommand({
  name: "Test-Json",
  summary: "Says whether a text is standard JSON, and whether it fits a schema.",
  description: "Each fault is also reported as an error. Schemas may follow drafts 6, 7, 2019-09 and 2020-12.",
  parameters: {
    Json: { ...source, byValue: true, sets: setsOf("JsonString"), help: "The text." },
    Path: { ...source, position: undefined, byName: true, sets: setsOf("JsonPath"), help: "A file to test." },
    LiteralPath: {
      ...source,
      position: undefined,
      byName: true,
      aliases: ["PSPath", "LP"],
      sets: setsOf("JsonLiteralPath"),
      help: "A file to test, with no wildcards.",
    },
    Schema: {
      ...source,
      position: 1,
      sets: sources.map((set) => `${set}WithSchemaString`),
      help: "The text of a JSON schema.",
    },
    SchemaFile: {
      ...source,
      position: undefined,
      sets: sources.map((set) => `${set}WithSchemaFile`),
      help: "The file of a JSON schema.",
    },
    Options: { type: arg.strings, choices: ["IgnoreComments", "AllowTrailingCommas"], help: "What else to accept." },
    FetchExternalReference: { type: arg.switch, help: "Downloads the schemas that the schema refers to." },
  },
  defaultSet: "JsonString",
  outputTypes: ["System.Boolean"],
  examples: [
    {
      about: "Test a document against a schema.",
      code: `'{"port":80}' | Test-Json -Schema '{"required":["port"]}'`,
      output: "True",
    },
  ],
  begin(args, call) {
    const schemaPath = call.resolvePath(args.SchemaFile ?? "-Schema");
    const text = args.SchemaFile ? opening(() => readTextFile(schemaPath), "JsonSchemaFileOpenFailure") : args.Schema;
    const schema = text === undefined ? undefined : loadSchema(call, text, schemaPath, args.FetchExternalReference);
    const dialect = {
      comments: args.Options?.includes("IgnoreComments") ?? false,
      trailingCommas: args.Options?.includes("AllowTrailingCommas") ?? false,
      javaScript: false,
    };
    function faultsOf(json: string): [id: string, message: string][] {
      try {
        const document = parsePlain(json, dialect);
        const faults = schema?.(document) ?? [];
        return faults.map((fault) => [
          "InvalidJsonAgainstSchemaDetailed",
          `The JSON is not valid with the schema: ${fault}`,
        ]);
      } catch (thrown) {
        if (thrown instanceof SyntaxFault) return [["InvalidJson", `Cannot parse the JSON. ${thrown.describe(json)}`]];
        throw thrown;
      }
    }
    return {
      process() {
        const { Json, Path = "", LiteralPath } = args;
        const faults = faultsOf(
          Json ?? readDocument(LiteralPath ? call.resolvePath(LiteralPath) : singleFile(call, Path)),
        );
        for (const [id, message] of faults) {
          call.writeError(errorRecord(message, { id, type: exceptionTypes.exception, category: "InvalidData" }));
        }
        call.write(faults.length === 0);
      },
    };
  },
});
