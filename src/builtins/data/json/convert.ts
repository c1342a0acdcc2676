import { validateAtLeast } from "../../../runtime/binding/validators.ts";
import { defineCommand } from "../../../runtime/commands/define-command.ts";
import { arg } from "../../../runtime/values/arg.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { dateKinds } from "../dates.ts";
import { readingParameters, serializerOptions, writingParameters, writingSteps } from "../documents.ts";
import { DEFAULT_DEPTH, MAX_DEPTH } from "../parsed-values.ts";
import { warningOnce } from "../warn-once.ts";
import { JsonReader } from "./reader.ts";
import { JsonWriter } from "./writer.ts";

export const convertFromJson = defineCommand({
  name: "ConvertFrom-Json",
  summary: "Reads JSON, or JSON Lines, into objects.",
  description:
    "The input may be a whole text or its lines. Each value is written as soon as it is complete, so an endless source works. Comments and trailing commas are accepted.",
  parameters: {
    ...readingParameters,
    Depth: {
      type: arg.int32,
      default: DEFAULT_DEPTH,
      validators: [validateAtLeast(1)],
      help: `The deepest nesting to accept, up to ${MAX_DEPTH}.`,
    },
    DateKind: { type: arg.string, choices: dateKinds, default: "Default", help: "What an ISO 8601 time becomes." },
  },
  examples: [
    { about: "Read a value.", code: `('{"tags":["a","b"]}' | ConvertFrom-Json).tags[1]`, output: "b" },
    {
      about: "Filter JSON Lines.",
      code: `'{"ms":12}', '{"ms":870}' | ConvertFrom-Json | Where-Object ms -gt 500 | ForEach-Object ms`,
      output: "870",
    },
  ],
  begin(args, call) {
    let isEmpty: boolean | undefined;
    const warn = warningOnce(call);
    const options = {
      asHashtable: args.AsHashtable,
      dateKind: args.DateKind,
      maxDepth: args.Depth,
      onRepeatedKey: (key: string) => warn(`The key '${key}' comes twice in one object. Only its last value is kept.`),
    };
    function write(value: Value): void {
      isEmpty = false;
      if (args.NoEnumerate) call.write(value);
      else call.writeEach(value);
    }
    const reader = new JsonReader(options, write, args.NoEnumerate ? undefined : (item) => call.write(item));
    return {
      process() {
        isEmpty ??= true;
        reader.push(args.InputObject);
      },
      end() {
        reader.end();
        if (isEmpty) call.write(null);
      },
    };
  },
});

export const convertToJson = defineCommand({
  name: "ConvertTo-Json",
  summary: "Writes objects as JSON, or as JSON Lines.",
  description: "Several piped objects make an array. Plain data is never cut unless -Depth is given.",
  parameters: {
    ...writingParameters,
    Compress: { type: arg.switch, help: "Leaves out line breaks and indentation." },
    EscapeHandling: {
      type: arg.string,
      choices: ["Default", "EscapeNonAscii", "EscapeHtml"],
      default: "Default",
      help: "Which characters to escape besides quotes and control characters.",
    },
    Lines: { type: arg.switch, sets: ["Each"], help: "Writes each object at once, as one line." },
  },
  defaultSet: "Whole",
  outputTypes: ["System.String"],
  examples: [
    {
      about: "Write one compact document.",
      code: "[ordered]@{ name = 'psl'; tags = 'a', 'b' } | ConvertTo-Json -Compress",
      output: '{"name":"psl","tags":["a","b"]}',
    },
    { about: "Write JSON Lines.", code: "@{ n = 1 }, @{ n = 2 } | ConvertTo-Json -Lines", output: '{"n":1}\n{"n":2}' },
  ],
  begin(args, call) {
    const style = { compress: args.Compress || args.Lines, escapes: args.EscapeHandling };
    const writer = new JsonWriter({ ...serializerOptions(args, call, "JSON"), ...style });
    return writingSteps(args, call, args.Lines, (value) => writer.write(value));
  },
});
