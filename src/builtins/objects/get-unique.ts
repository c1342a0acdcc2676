import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { typeNamesOf } from "../../runtime/values/members.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";
import { inputObject } from "./input.ts";
import { Sameness } from "./sameness.ts";

export const getUnique = defineCommand({
  name: "Get-Unique",
  aliases: ["gu"],
  summary: "Drops each object that is the same as the one before it.",
  defaultSet: "AsString",
  parameters: {
    InputObject: inputObject,
    AsString: { type: arg.switch, sets: ["AsString"], help: "Compares the objects' text." },
    OnType: { type: arg.switch, sets: ["UniqueByType"], help: "Compares only their types." },
    CaseInsensitive: { type: arg.switch, help: "Ignores case." },
  },
  outputTypes: ["input"],
  examples: [{ about: "Collapse runs.", code: "1, 1, 2, 2, 1 | Get-Unique", output: "1\n2\n1" }],
  begin(args, call) {
    const sameness = new Sameness(!args.CaseInsensitive);
    const keyOf = (item: Value): unknown =>
      args.OnType ? typeNamesOf(item)[0] : sameness.keyOf(args.AsString ? toText(item) : item);
    let previous: unknown = MISSING;
    return {
      process() {
        if (args.InputObject == null) return;
        const key = keyOf(args.InputObject);
        if (key === previous) return;
        previous = key;
        call.write(args.InputObject);
      },
    };
  },
});
