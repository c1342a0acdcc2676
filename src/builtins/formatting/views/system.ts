// Views of processes and jobs.
import { toDouble } from "../../../runtime/values/convert.ts";
import { formatValue } from "../../../runtime/values/format.ts";
import { field, labelled, list, reader, right, table, wide, type Field, type ViewTable } from "./view.ts";

const KILOBYTE = 2 ** 10;
const MEGABYTE = 2 ** 20;

function scaled(label: string, name: string, unit: number, format: string, width: number): Field {
  const read = reader(name);
  return labelled(label, (process) => formatValue(toDouble(read(process)) / unit, format), right(width));
}

export function systemViews(): ViewTable {
  const jobWidths = { Id: 6, Name: 15, PSJobTypeName: 15, State: 13, HasMoreData: 15, Location: 20, Command: 25 };
  const usage = [
    scaled("WS(M)", "WS", MEGABYTE, "N2", 10),
    scaled("CPU(s)", "CPU", 1, "N2", 10),
    field("Id", right(7)),
  ];
  const name = field("ProcessName", { isKey: true });
  return {
    "System.Diagnostics.Process#IncludeUserName": [table([...usage, field("UserName", { width: 30 }), name])],
    "System.Diagnostics.Process": [
      table([
        scaled("NPM(K)", "NPM", KILOBYTE, "0", 7),
        scaled("PM(M)", "PM", MEGABYTE, "N2", 8),
        ...usage,
        field("SI", right(3)),
        name,
      ]),
      list(["Id", "Handles", "CPU", "SI", "Name"]),
      wide(["ProcessName"]),
    ],
    "System.Management.Automation.Job": [
      table(Object.entries(jobWidths).map(([name, width]) => field(name, { width }))),
    ],
  };
}
