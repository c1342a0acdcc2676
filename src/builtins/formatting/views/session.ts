// Views of what a session holds: commands, variables, modules, types, history and help.
import { toDouble, toText } from "../../../runtime/values/convert.ts";
import { collapse, toArray } from "../../../runtime/values/enumerate.ts";
import { formatValue } from "../../../runtime/values/format.ts";
import { getMember, invokeMember } from "../../../runtime/values/members.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { field, labelled, list, reader, right, table, wide, type Field, type ViewTable } from "./view.ts";

function durationText(entry: Value): string {
  const duration = getMember(entry, "Duration");
  if (duration == null) return "";
  const minutes = toDouble(getMember(duration, "TotalMinutes"));
  if (minutes < 60) return formatValue(duration, minutes < 1 ? String.raw`s\.fff` : String.raw`m\:ss\.fff`);
  return `${Math.floor(minutes / 60)}:${formatValue(duration, String.raw`mm\:ss\.fff`)}`;
}

function exported(kind: string): Field {
  const table = reader(`Exported${kind}`);
  return { name: `Exported${kind}`, read: (module) => collapse(toArray(getMember(table(module), "Keys"))) };
}

export function sessionViews(): ViewTable {
  const displayName = reader("DisplayName");
  const commands = table([
    field("CommandType", { width: 15 }),
    { name: "Name", read: (command) => displayName(command) ?? getMember(command, "Name"), width: 50, isKey: true },
    field("Version", { width: 10 }),
    "Source",
  ]);
  const preRelease = labelled("PreRelease", "PrivateData.PSData.PreRelease");
  return {
    "System.Management.Automation.CommandInfo": [commands, list(["Name", "CommandType", "Definition"])],
    "System.Management.Automation.AliasInfo": [
      commands,
      list(["DisplayName", "CommandType", "Definition", "ReferencedCommand", "ResolvedCommand"]),
    ],
    "System.Management.Automation.PSVariable": [table([field("Name", { width: 30 }), "Value"])],
    "System.Management.Automation.PSModuleInfo": [
      table([
        field("ModuleType", { width: 10 }),
        field("Version", { width: 10 }),
        { ...preRelease, width: 10 },
        field("Name", { width: 35, isKey: true }),
        exported("Commands"),
      ]),
      wide(["Name"]),
      list([
        "Name",
        "Path",
        "Description",
        "ModuleType",
        "Version",
        preRelease,
        "NestedModules",
        ...["Functions", "Cmdlets", "Variables", "Aliases"].map(exported),
      ]),
    ],
    "Microsoft.PowerShell.Commands.MemberDefinition": [
      table(["Name", "MemberType", "Definition"], { grouping: field("TypeName"), autoSize: true }),
    ],
    "System.Management.Automation.PSMethod": [
      table(
        [
          labelled("OverloadDefinitions", (method) =>
            toArray(getMember(method, "OverloadDefinitions")).map(toText).join("\n").concat("\n"),
          ),
        ],
        { wrap: true },
      ),
    ],
    "System.RuntimeType": [
      table([
        field("IsPublic", { width: 8 }),
        labelled("IsSerial", "IsSerializable", { width: 8 }),
        field("Name", { width: 40, isKey: true }),
        "BaseType",
      ]),
    ],
    "System.Management.Automation.Runspaces.TypeData": [table(["TypeName", "Members"])],
    "System.Management.Automation.CallStackFrame": [table(["Command", "Arguments", "Location"])],
    "Microsoft.PowerShell.Commands.HistoryInfo": [
      table([field("Id", right(4)), labelled("Duration", durationText, right(12)), "CommandLine"]),
      wide(["CommandLine"]),
    ],
    HelpInfoShort: [table(["Name", "Category", "Synopsis"])],
    "Psl.HelpText": [
      {
        shape: "text",
        standsAlone: true,
        text: (help, { width, style }) =>
          toText(invokeMember(help, "Render", [width, style?.formatting.FormatAccent ?? ""])),
      },
    ],
  };
}
