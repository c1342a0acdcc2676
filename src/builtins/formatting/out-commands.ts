import { validateAtLeast } from "../../runtime/binding/validators.ts";
import type { Call } from "../../runtime/commands/call.ts";
import type { Steps } from "../../runtime/commands/declaration.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { checkStringLength } from "../../runtime/values/limits.ts";
import type { Value } from "../../runtime/values/value.ts";
import { inputObject } from "../objects/input.ts";
import { createFormatter } from "./formatter.ts";
import { hostOptions } from "./output.ts";

const width = {
  type: arg.int32,
  validators: [validateAtLeast(2)],
  help: "The width that tables and lists must fit. Without it, nothing is cut.",
} as const;

interface TextArguments {
  readonly InputObject: Value;
  readonly Width: number | undefined;
  readonly NoNewline?: boolean;
}

function lineSteps(args: TextArguments, call: Call): Steps {
  const formatter = createFormatter(call.frame, { write: (line) => call.write(line.slice(0, -1)), width: args.Width });
  return { process: () => formatter.write(args.InputObject), end: () => formatter.finish() };
}

function wholeSteps(args: TextArguments, call: Call): Steps {
  let whole = "";
  function write(line: string): void {
    checkStringLength(whole.length + line.length);
    whole += args.NoNewline ? line.slice(0, -1) : line;
  }
  const formatter = createFormatter(call.frame, { write, width: args.Width });
  return {
    process: () => formatter.write(args.InputObject),
    end() {
      formatter.finish();
      call.write(whole);
    },
  };
}

export const outString = defineCommand({
  name: "Out-String",
  summary: "Gives the text that objects would be shown as.",
  defaultSet: "NoNewLineFormatting",
  parameters: {
    Stream: { type: arg.switch, sets: ["StreamFormatting"], help: "Gives a string for each line." },
    Width: width,
    NoNewline: { type: arg.switch, sets: ["NoNewLineFormatting"], help: "Leaves out the line breaks between lines." },
    InputObject: inputObject,
  },
  outputTypes: ["System.String"],
  examples: [
    {
      about: "Filter the lines of a table.",
      code: "@{ Colour = 'red' } | Out-String -Stream | Where-Object { $_ -match 'red' }",
      output: "Colour                         red",
    },
  ],
  begin: (args, call) => (args.Stream ? lineSteps(args, call) : wholeSteps(args, call)),
});

export const outStringStream = defineCommand({
  name: "oss",
  summary: "Gives the lines that objects would be shown as: short for Out-String -Stream.",
  parameters: { Width: width, InputObject: inputObject },
  outputTypes: ["System.String"],
  examples: [{ about: "Count the lines of a table.", code: "(@{ Colour = 'red' } | oss).Count", output: "5" }],
  begin: lineSteps,
});

export const outNull = defineCommand({
  name: "Out-Null",
  summary: "Discards objects.",
  parameters: { InputObject: inputObject },
  outputTypes: [],
  examples: [{ about: "Run a command for its effect alone.", code: "1..3 | Out-Null", output: "" }],
  process() {},
});

/** Shows objects as a table or list of their own, after whatever the host has been given so far. */
function hostSteps(args: { readonly InputObject: Value }, { engine, frame }: Call): Steps {
  const formatter = createFormatter(frame, hostOptions(engine));
  return { process: () => formatter.write(args.InputObject), clean: () => formatter.finish() };
}

export const outHost = defineCommand({
  name: "Out-Host",
  aliases: ["oh"],
  summary: "Shows objects now, instead of passing them on.",
  parameters: { InputObject: inputObject },
  outputTypes: [],
  examples: [
    {
      about: "Show something from a function without returning it.",
      code: "function Get-Answer { 'thinking' | Out-Host; 42 }\n$answer = Get-Answer",
      output: "thinking",
    },
  ],
  begin: hostSteps,
});

export const outDefault = defineCommand({
  name: "Out-Default",
  summary: "Shows objects as the end of every pipeline does.",
  parameters: { InputObject: inputObject },
  outputTypes: [],
  examples: [{ about: "Show output that would be captured.", code: "$kept = 'shown' | Out-Default", output: "shown" }],
  begin: hostSteps,
});
