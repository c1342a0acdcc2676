// Views of plain data, and of what the object and text commands write.
import { currentEngine } from "../../../runtime/engine.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { getMember, invokeMember } from "../../../runtime/values/members.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { ELLIPSIS } from "../printing/cells.ts";
import { aside, field, labelled, list, right, table, wide, type Display, type Field, type ViewTable } from "./view.ts";

const EXCERPT_LENGTH = 200;

/** The start of a long text. */
function excerpt(name: string): Field {
  return labelled(name, (response) => {
    const value = getMember(response, name);
    return typeof value === "string" && value.length > EXCERPT_LENGTH
      ? value.slice(0, EXCERPT_LENGTH) + ELLIPSIS
      : value;
  });
}

function matchText(match: Value, { style }: Display, folder: string): string {
  return toText(invokeMember(match, style === undefined ? "ToString" : "ToEmphasizedString", [folder]));
}

export function dataViews(): ViewTable {
  const narrow = (name: string): Field => field(name, { width: 6 });
  const count = field("Count", right(5));
  const timeParts = ["Days", "Hours", "Minutes", "Seconds", "Milliseconds"];
  const response = ["StatusCode", "StatusDescription", excerpt("Content"), excerpt("RawContent"), "Headers"];
  return {
    "System.Collections.DictionaryEntry": [
      table([labelled("Name", "Key", { width: 30, isMadeUp: false }), "Value"]),
      list([labelled("Name", "Key"), "Value"]),
    ],
    "System.DateTime": [{ shape: "text", text: (date) => toText(getMember(date, "DateTime")) }],
    "System.TimeSpan": [
      list([...timeParts, "Ticks", ...timeParts.map((part) => `Total${part}`)]),
      table(timeParts),
      wide(["TotalMilliseconds"]),
    ],
    "System.Version": [table([...["Major", "Minor", "Build"].map(narrow), field("Revision", { width: 8 })])],
    "System.Management.Automation.SemanticVersion": [
      table([
        ...["Major", "Minor", "Patch"].map(narrow),
        field("PreReleaseLabel", { width: 15 }),
        field("BuildLabel", { width: 11 }),
      ]),
    ],
    "System.Guid": [table(["Guid"])],
    "System.Globalization.CultureInfo": [
      table([field("LCID", { width: 16 }), field("Name", { width: 16 }), "DisplayName"]),
    ],
    "Microsoft.PowerShell.Commands.GroupInfoNoElement": [
      table([count, field("Name", { width: 25 })]),
      list(["Name", "Count", "Values"]),
    ],
    "Microsoft.PowerShell.Commands.GroupInfo": [
      table([count, field("Name", { width: 25 }), "Group"]),
      list(["Name", "Count", "Group", "Values"]),
    ],
    "Microsoft.PowerShell.Commands.MatchInfo": [
      { shape: "text", text: (match, display) => matchText(match, display, currentEngine().location) },
    ],
    "Microsoft.PowerShell.Commands.ByteCollection": [
      table(
        [
          labelled("Offset", "HexOffset", { ...right(16), narrowest: 8 }),
          labelled("Bytes\n00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F", "HexBytes", { width: 47, narrowest: 47 }),
          field("Ascii", { width: 16, narrowest: 16 }),
        ],
        { grouping: field("Label") },
      ),
    ],
    "Microsoft.PowerShell.Commands.WebResponseObject": [list([...response, "RawContentLength", "RelationLink"])],
    "Microsoft.PowerShell.Commands.BasicHtmlWebResponseObject": [
      list([...response, "Images", "InputFields", "Links", "RawContentLength", "RelationLink"]),
    ],
    "System.Management.Automation.ScriptBlock": [aside(toText)],
  };
}
