// Views of plain data.
import { toText } from "../../../runtime/values/convert.ts";
import { getMember } from "../../../runtime/values/members.ts";
import { aside, field, labelled, list, table, type ViewTable } from "./view.ts";

export function dataViews(): ViewTable {
  const versionParts = ["Major", "Minor", "Build", "Revision"];
  return {
    "System.Collections.DictionaryEntry": [
      table([labelled("Name", "Key", { width: 30, isMadeUp: false }), "Value"]),
      list([labelled("Name", "Key"), "Value"]),
    ],
    "System.DateTime": [{ shape: "text", text: (date) => toText(getMember(date, "DateTime")) }],
    "System.Version": [table(versionParts.map((name) => field(name, { width: 6 })))],
    "System.Guid": [table(["Guid"])],
    "Microsoft.PowerShell.Commands.GroupInfo": [
      table([field("Count", { width: 5, alignment: "right" }), field("Name", { width: 25 }), "Group"]),
    ],
    "Microsoft.PowerShell.Commands.MatchInfo": [{ shape: "text", text: toText }],
    "System.Management.Automation.ScriptBlock": [aside(toText)],
  };
}
