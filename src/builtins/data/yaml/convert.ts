import { defineCommand } from "../../../runtime/commands/define-command.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { joinText } from "../../../runtime/values/convert.ts";
import { psError } from "../../../runtime/values/error.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import { readingParameters, serializerOptions, writingParameters, writingSteps } from "../documents.ts";
import { SyntaxFault } from "../syntax-fault.ts";
import { readYaml } from "./reader.ts";
import { YamlWriter } from "./writer.ts";

export const convertFromYaml = defineCommand({
  name: "ConvertFrom-Yaml",
  summary: "Reads YAML 1.2 into objects, one value for each document.",
  description: "The input may be a whole text or its lines. Anchors, aliases and merge keys are resolved.",
  parameters: readingParameters,
  examples: [
    { about: "Read a list.", code: "('countries: [SE, NO]' | ConvertFrom-Yaml).countries[1]", output: "NO" },
    {
      about: "Read several documents.",
      code: "'kind: Service', '---', 'kind: Job' | ConvertFrom-Yaml | ForEach-Object kind",
      output: "Service\nJob",
    },
  ],
  begin(args, call) {
    const parts: string[] = [];
    return {
      process() {
        const part = args.InputObject;
        parts.push(/[\r\n]/.test(part.slice(-1)) ? part : `${part}\n`);
      },
      end() {
        const text = joinText(parts, "");
        const documents = readYaml(text, {
          asHashtable: args.AsHashtable,
          onWarning: (fault) => call.writeWarning(fault.describe(text)),
          checkInterrupt: () => call.engine.checkInterrupt(),
        });
        try {
          for (const value of documents) {
            if (args.NoEnumerate) call.write(value);
            else call.writeEach(value);
          }
        } catch (thrown) {
          if (!(thrown instanceof SyntaxFault)) throw thrown;
          const message = `Conversion from YAML failed with error: ${thrown.describe(text)}`;
          throw psError(message, { id: "InvalidYaml", type: exceptionTypes.argument, category: "InvalidData" });
        }
      },
    };
  },
});

export const convertToYaml = defineCommand({
  name: "ConvertTo-Yaml",
  summary: "Writes objects as YAML.",
  description: "Several piped objects make a list. Plain data is never cut unless -Depth is given.",
  parameters: {
    ...writingParameters,
    Documents: { type: arg.switch, sets: ["Each"], help: "Writes each object at once, as a document of its own." },
  },
  defaultSet: "Whole",
  outputTypes: ["System.String"],
  examples: [
    {
      about: "Turn JSON into YAML.",
      code: `'{"name":"psl","tags":["a","b"]}' | ConvertFrom-Json | ConvertTo-Yaml`,
      output: "name: psl\ntags:\n  - a\n  - b",
    },
  ],
  begin(args, call) {
    const writer = new YamlWriter(serializerOptions(args, call, "YAML"));
    const start = args.Documents ? "---\n" : "";
    return writingSteps(args, call, args.Documents, (value) => start + writer.document(value));
  },
});
