import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { invalidArgument, psError } from "../../runtime/values/error.ts";
import { Join, Side } from "./join.ts";
import { inputItems } from "./keys.ts";

function checkKeysExist(side: Side, which: string): void {
  if (side.absentKey === undefined) return;
  throw invalidArgument("JoinKeyNotFound", `No object on the ${which} has a property named '${side.absentKey}'.`);
}

export const joinObject = defineCommand({
  name: "Join-Object",
  summary: "Joins piped objects with the objects of a second list that have the same key.",
  description:
    "Keys match as text, ignoring case; a null or empty key matches nothing. Where both sides have a column, the right one's name gets the prefix Right.",
  parameters: {
    Right: {
      type: arg.values,
      position: 0,
      mandatory: true,
      allows: ["null", "emptyCollection"],
      default: [],
      help: "The right side, which is held in memory.",
    },
    On: { type: arg.values, position: 1, mandatory: true, help: "The key: properties or script blocks." },
    RightOn: { type: arg.values, help: "The key on the right side, if it differs." },
    Kind: {
      type: arg.string,
      choices: ["Inner", "Left", "Right", "Full"],
      default: "Inner",
      help: "Which side's unmatched objects are kept.",
    },
    InputObject: { type: arg.value, byValue: true, help: "An object of the left side." },
  },
  outputTypes: ["System.Management.Automation.PSCustomObject"],
  examples: [
    {
      about: "Add each order's customer.",
      code: `$customers = '[{"Id":7,"Name":"Ann"}]' | ConvertFrom-Json\n'Order,Id', 'A1,7' | ConvertFrom-Csv | Join-Object $customers -On Id | ConvertTo-Json -Compress`,
      output: '{"Order":"A1","Id":"7","Name":"Ann"}',
    },
  ],
  begin(args, call) {
    const { Right, On, RightOn = On, Kind } = args;
    if (On.length !== RightOn.length) {
      throw psError("-On and -RightOn must have as many parts.", {
        id: "JoinKeyMismatch",
        category: "InvalidArgument",
      });
    }
    const left = new Side(On, "On");
    const right = new Side(RightOn, "RightOn");
    const join = new Join(
      left,
      right,
      Right.filter((item) => item != null),
      (joined) => call.write(joined),
    );
    checkKeysExist(right, "right");
    return {
      process() {
        for (const item of inputItems(args.InputObject, call)) join.addLeft(item, Kind === "Left" || Kind === "Full");
      },
      end() {
        checkKeysExist(left, "left");
        if (Kind === "Right" || Kind === "Full") join.writeUnmatchedRight();
      },
    };
  },
});
