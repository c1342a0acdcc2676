import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { ambient } from "../../runtime/values/ambient.ts";
import { joinText, plainText, toText } from "../../runtime/values/convert.ts";
import { isCollection, toArray } from "../../runtime/values/enumerate.ts";
import { formatString } from "../../runtime/values/format.ts";
import type { Value } from "../../runtime/values/value.ts";
import { PropertyExpression, valueIn } from "../objects/property-expression.ts";

export const joinString = defineCommand({
  name: "Join-String",
  summary: "Joins objects, or a property of each, into one string.",
  parameters: {
    Property: {
      type: arg.value,
      position: 0,
      help: "The property to join, or a script block that works out each part.",
    },
    Separator: {
      type: arg.string,
      position: 1,
      help: "The text between the parts. The default is `$OFS` if it is set, and otherwise none.",
    },
    OutputPrefix: { type: arg.string, aliases: ["op"], default: "", help: "The text to put first." },
    OutputSuffix: { type: arg.string, aliases: ["os"], default: "", help: "The text to put last." },
    SingleQuote: { type: arg.switch, sets: ["SingleQuote"], help: "Puts each part in single quotes." },
    DoubleQuote: { type: arg.switch, sets: ["DoubleQuote"], help: "Puts each part in double quotes." },
    FormatString: { type: arg.string, sets: ["Format"], help: "A format such as `{0:N2}` for each part." },
    UseCulture: { type: arg.switch, help: "Writes numbers and dates as the current culture does." },
    InputObject: { type: arg.values, byValue: true, help: "The objects, which usually come down the pipeline." },
  },
  defaultSet: "default",
  outputTypes: ["System.String"],
  examples: [
    { about: "Make a quoted list.", code: "'a', 'b' | Join-String -Separator ', ' -SingleQuote", output: "'a', 'b'" },
    {
      about: "Format each number.",
      code: "10, 255 | Join-String -FormatString '{0:X2}' -OutputPrefix 0x",
      output: "0x0AFF",
    },
  ],
  begin(args, call) {
    const { Property, FormatString, UseCulture } = args;
    const expression = Property == null ? undefined : new PropertyExpression(Property);
    const quote = args.SingleQuote ? "'" : args.DoubleQuote ? '"' : "";
    const parts: string[] = [];
    const valueOf = (item: Value): Value => {
      if (!expression) return item;
      const column = expression.column ?? expression.columnsFor(item)[0];
      return column && valueIn(column, item);
    };
    const textOf = (value: Value): string => {
      if (FormatString !== undefined) return formatString(FormatString, [value], UseCulture ? null : "");
      if (!UseCulture) return quote + toText(value) + quote;
      const separator = ambient.current.outputFieldSeparator();
      return quote + (isCollection(value) ? joinText(toArray(value), separator, plainText) : plainText(value)) + quote;
    };
    return {
      process() {
        for (const item of args.InputObject ?? []) if (item != null) parts.push(textOf(valueOf(item)));
      },
      end() {
        const separator = args.Separator ?? toText(call.scope.get("OFS"));
        call.write(args.OutputPrefix + joinText(parts, separator) + args.OutputSuffix);
      },
    };
  },
});
