import { validateAtLeast } from "../../../runtime/binding/validators.ts";
import type { Call } from "../../../runtime/commands/call.ts";
import { defineCommand } from "../../../runtime/commands/define-command.ts";
import { readTextFile } from "../../../runtime/io/text-reader.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { defineType, overload } from "../../../runtime/values/define-type.ts";
import { collapse } from "../../../runtime/values/enumerate.ts";
import { psError } from "../../../runtime/values/error.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import { int64 } from "../../../runtime/values/numbers.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { pipedPathParameters, singleFile } from "../../files/paths.ts";
import { opening } from "../../files/failures.ts";
import { FileOutput } from "../../files/file-output.ts";
import { outputFileParameters, outputPath } from "../output-path.ts";
import { SyntaxFault } from "../syntax-fault.ts";
import { warningOnce } from "../warn-once.ts";
import { readClixml } from "./reader.ts";
import { ClixmlWriter } from "./writer.ts";

const writingParameters = {
  InputObject: { type: arg.value, mandatory: true, byValue: true, allows: ["null"], help: "An object to save." },
  Depth: {
    type: arg.int32,
    default: 2,
    validators: [validateAtLeast(1)],
    help: "How many levels of files, processes and the like keep their properties. Plain data is never cut.",
  },
} as const;

function writerFor(call: Call, depth: number, write: (text: string) => void): ClixmlWriter {
  const warn = warningOnce(call);
  return new ClixmlWriter({
    depth,
    write(text) {
      call.engine.checkInterrupt();
      write(text);
    },
    onSecret: () => warn("A secure string is saved without encryption."),
  });
}

function read(text: string): Value[] {
  try {
    return readClixml(text);
  } catch (thrown) {
    if (!(thrown instanceof SyntaxFault)) throw thrown;
    const message = `Conversion from CLIXML failed with error: ${thrown.describe(text)}`;
    throw psError(message, { id: "InvalidClixml", type: exceptionTypes.invalidData, category: "InvalidData" });
  }
}

const savedAndRead = {
  about: "Save a value with its types, and read it back.",
  code: "@{ Due = [datetime]'2024-03-01' } | Export-Clixml state.xml\n(Import-Clixml state.xml).Due.DayOfWeek",
  output: "Friday",
};

const throughText = {
  about: "Copy a value through text.",
  code: "(@{ Id = 7 } | ConvertTo-CliXml | ConvertFrom-CliXml).Id",
  output: "7",
};

export const exportClixml = defineCommand({
  name: "Export-Clixml",
  summary: "Saves objects with their types, in PowerShell's CLIXML format.",
  parameters: { ...outputFileParameters, ...writingParameters },
  confirmImpact: "Medium",
  examples: [savedAndRead],
  begin(args, call) {
    const path = outputPath(call, args);
    if (!call.shouldProcess(args.Path ?? args.LiteralPath ?? path)) return {};
    const file = new FileOutput(call, path, args);
    const writer = writerFor(call, args.Depth, (text) => file.write(text));
    return {
      process: () => writer.add(args.InputObject),
      end() {
        writer.end();
        file.close();
      },
      clean: () => file.clean(),
    };
  },
});

export const importClixml = defineCommand({
  name: "Import-Clixml",
  summary: "Reads the objects that Export-Clixml saved, in psl or in PowerShell.",
  parameters: {
    ...pipedPathParameters,
    Skip: { type: arg.int64, default: 0, help: "How many objects to pass over." },
    First: { type: arg.int64, help: "How many objects to write at most." },
    IncludeTotalCount: { type: arg.switch, help: "Writes the number of objects in the file first." },
  },
  defaultSet: "Path",
  examples: [savedAndRead],
  process({ Path, LiteralPath, Skip, First = Infinity, IncludeTotalCount }, call) {
    for (const path of LiteralPath ?? Path ?? []) {
      const objects = read(opening(() => readTextFile(singleFile(call, path, LiteralPath !== undefined))));
      if (IncludeTotalCount) call.write(int64(objects.length));
      call.writeEach(objects.slice(Skip, Skip + First));
    }
  },
});

export const convertToClixml = defineCommand({
  name: "ConvertTo-CliXml",
  className: "ConvertToClixmlCommand",
  summary: "Writes objects with their types as CLIXML text.",
  parameters: { ...writingParameters, InputObject: { ...writingParameters.InputObject, position: 0 } },
  outputTypes: ["System.String"],
  examples: [throughText],
  begin(args, call) {
    let text = "";
    const writer = writerFor(call, args.Depth, (more) => (text += more));
    return {
      process: () => writer.add(args.InputObject),
      end() {
        writer.end();
        call.write(text);
      },
    };
  },
});

/** Scripts mostly use it to make a deep copy. */
export const serializerType = defineType("System.Management.Automation.PSSerializer", () => ({
  staticMethods: {
    Serialize: overload([arg.value, arg.optional(arg.int32)], (value, depth = 1) => {
      let text = "";
      const writer = new ClixmlWriter({ depth, write: (more) => (text += more) });
      writer.add(value);
      writer.end();
      return text;
    }),
    Deserialize: overload([arg.string], (text) => collapse(read(text)) ?? null),
    DeserializeAsList: overload([arg.string], read),
  },
}));

export const convertFromClixml = defineCommand({
  name: "ConvertFrom-CliXml",
  className: "ConvertFromClixmlCommand",
  summary: "Reads CLIXML text into objects.",
  parameters: { InputObject: { type: arg.string, position: 0, mandatory: true, byValue: true, help: "The text." } },
  examples: [throughText],
  process: (args, call) => call.writeEach(read(args.InputObject)),
});
