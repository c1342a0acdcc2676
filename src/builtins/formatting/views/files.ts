// Views of files, folders and drives.
import { dirname } from "node:path";
import { toDouble, toText } from "../../../runtime/values/convert.ts";
import { formatString, formatValue } from "../../../runtime/values/format.ts";
import { findMember, getMember } from "../../../runtime/values/members.ts";
import { MISSING, type Value } from "../../../runtime/values/value.ts";
import { fileName, nameAndTarget } from "../style/file-names.ts";
import { field, labelled, list, reader, right, table, wide, type Field, type View, type ViewTable } from "./view.ts";

const GIGABYTE = 2 ** 30;

function itemViews(): View[] {
  const [written, fullName] = [reader("LastWriteTime"), reader("FullName")];

  const grouping = { ...labelled("Directory", (item) => dirname(toText(fullName(item)))), indent: 4 };
  const shownName: Field = { name: "Name", read: nameAndTarget, styled: nameAndTarget, isKey: true };
  const time = (format: string, width: number): Field => ({
    name: "LastWriteTime",
    read: (item) => formatString(format, [written(item)]),
    ...right(width),
  });
  // A folder has no Length, though like any object it answers to that name.
  const length: Field = {
    name: "Length",
    read: (item) => (findMember(item, "Length") ? getMember(item, "Length") : MISSING),
  };
  return [
    table(
      [
        field("UnixMode", { width: 10 }),
        field("User", right(10)),
        field("Group", { width: 10 }),
        time("{0:d} {0:HH}:{0:mm}", 16),
        field("Size", right(12)),
        shownName,
      ],
      { name: "childrenWithUnixStat", grouping, wrap: true },
    ),
    table([field("Mode", { width: 7 }), time("{0,10:d} {0,8:t}", 26), { ...length, ...right(14) }, shownName], {
      name: "children",
      grouping,
      wrap: true,
    }),
    list(["Name", length, "CreationTime", "LastWriteTime", "LastAccessTime", "Mode", "LinkType", "Target"], {
      name: "children",
      grouping,
    }),
    wide([field("Name", { styled: fileName })], { name: "children", grouping }),
  ];
}

function gigabytes(name: string): Field {
  const read = reader(name);
  const text = (bytes: Value): string => (bytes == null ? "" : formatValue(toDouble(bytes) / GIGABYTE, "0.00"));
  return labelled(`${name} (GB)`, (drive) => text(read(drive)), right(13));
}

export function fileViews(): ViewTable {
  const items = itemViews();
  return {
    "System.IO.FileInfo": items,
    "System.IO.DirectoryInfo": items,
    "System.Management.Automation.PathInfo": [table(["Path"])],
    "System.Management.Automation.PSDriveInfo": [
      table([
        field("Name", { width: 10 }),
        gigabytes("Used"),
        gigabytes("Free"),
        labelled("Provider", "Provider.Name", { width: 13, isMadeUp: false }),
        field("Root", { width: 35 }),
        field("CurrentLocation", { alignment: "right" }),
      ]),
      list(["Name", "Description", "Provider", "Root", "CurrentLocation"]),
    ],
    "System.Management.Automation.ProviderInfo": [table([field("Name", { width: 20 }), "Capabilities", "Drives"])],
    "Microsoft.PowerShell.Commands.FileHashInfo": [
      table([field("Algorithm", { width: 15 }), field("Hash", { width: 70 }), "Path"]),
    ],
  };
}
