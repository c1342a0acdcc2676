import { defineCommand } from "../../runtime/commands/define-command.ts";
import { consoleColorType, HostMessage, InformationRecord } from "../../runtime/streams/records.ts";
import { arg } from "../../runtime/values/arg.ts";
import { plainText, toText } from "../../runtime/values/convert.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { itemsOf } from "../../runtime/values/enumerate.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/value.ts";

export const writeHost = defineCommand({
  name: "Write-Host",
  summary: "Shows text to the user without putting it in the pipeline.",
  parameters: {
    Object: {
      type: arg.value,
      position: 0,
      byValue: true,
      remaining: true,
      keepsSpelling: true,
      aliases: ["Msg", "Message"],
      help: "What to show.",
    },
    NoNewline: { type: arg.switch, help: "Leaves the line open." },
    Separator: { type: arg.value, help: "What goes between several objects; a space unless given." },
    ForegroundColor: { type: arg.enum(consoleColorType), help: "The colour of the text." },
    BackgroundColor: { type: arg.enum(consoleColorType), help: "The colour behind the text." },
  },
  examples: [
    { about: "Join several values on one line.", code: "Write-Host 1 2 3 -Separator ', '", output: "1, 2, 3" },
  ],
  process(args, call) {
    const text = hostText(args.Object, args.Separator === undefined ? " " : toText(args.Separator));
    const message = new HostMessage(text, args.NoNewline, args.ForegroundColor, args.BackgroundColor);
    call.writeInformation(new InformationRecord(message, ["PSHOST"], "Write-Host"));
  },
});

/** An array can hold itself. */
const DEEPEST = 16;

function hostText(value: Value, separator: string, depth = 0): string {
  if (typeof value === "string") return value;
  const items =
    value instanceof PsDictionary ? Array.from(value.entries(), (entry) => value.pair(entry)) : itemsOf(value);
  if (items === undefined) return plainText(value);
  const texts = Array.from(items, (item) => (depth < DEEPEST ? hostText(item, separator, depth + 1) : plainText(item)));
  return texts.join(separator);
}

export const writeInformation = defineCommand({
  name: "Write-Information",
  summary: "Writes a record to the information stream, which is silent unless asked for.",
  parameters: {
    MessageData: {
      type: arg.value,
      position: 0,
      mandatory: true,
      byValue: true,
      aliases: ["Msg", "Message"],
      allows: ["null"],
      help: "Any object.",
    },
    Tags: { type: arg.strings, position: 1, default: [], help: "Labels to filter the records by." },
  },
  examples: [
    { about: "Show the record.", code: "Write-Information 'step one' -InformationAction Continue", output: "step one" },
  ],
  process({ MessageData, Tags }, call) {
    const reserved = Tags.find((tag) => /^ps/i.test(tag) && tag.toUpperCase() !== "PSHOST");
    if (reserved !== undefined) {
      throw psError(`The tag '${reserved}' is invalid. The 'PS' prefix is reserved.`, {
        id: "PSPrefixReservedInInformationTag",
        type: exceptionTypes.invalidOperation,
        category: "InvalidArgument",
      });
    }
    call.writeInformation(
      new InformationRecord(MessageData, [...Tags], call.invocation.span?.source.file ?? "Write-Information"),
    );
  },
});
