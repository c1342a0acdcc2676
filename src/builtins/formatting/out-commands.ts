import type { Call } from "../../runtime/commands/call.ts";
import type { Steps } from "../../runtime/commands/declaration.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { validateRange } from "../../runtime/binding/validators.ts";
import { arg } from "../../runtime/values/arg.ts";
import { checkStringLength } from "../../runtime/values/limits.ts";
import type { Value } from "../../runtime/values/value.ts";
import { inputObject } from "../objects/input.ts";
import { createFormatter } from "./formatter.ts";
import { hostOptions } from "./output.ts";

export const outString = defineCommand({
  name: "Out-String",
  summary: "Gives the text that objects would be shown as.",
  defaultSet: "NoNewLineFormatting",
  parameters: {
    Stream: { type: arg.switch, sets: ["StreamFormatting"], help: "Gives a string for each line." },
    Width: { type: arg.int32, validators: [validateRange(2, 2 ** 31 - 1)], help: "The width that tables and lists must fit. Without it, nothing is cut." },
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
  begin(args, call) {
    const { Stream, NoNewline, Width } = args;
    let whole = "";
    function gather(text: string): void {
      checkStringLength(whole.length + text.length);
      whole += NoNewline ? text.slice(0, -1) : text;
    }
    function stream(text: string): void {
      call.write(text.slice(0, -1));
    }
    const formatter = createFormatter(call.frame, { write: Stream ? stream : gather, width: Width });
    return {
      process: () => formatter.write(args.InputObject),
      end() {
        formatter.finish();
        if (!Stream) call.write(whole);
      },
    };
  },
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
