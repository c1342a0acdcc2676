// Views of what the other streams carry, once it is redirected into the output.
import { errorDetails } from "../../../runtime/errors/error-details.ts";
import { renderError } from "../../../runtime/errors/error-view.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { ErrorRecord } from "../../../runtime/values/error-record.ts";
import { painted } from "../printing/cells.ts";
import { aside, type View, type ViewTable } from "./view.ts";

function message(kind: "Warning" | "Verbose" | "Debug"): View[] {
  const label = `${kind.toUpperCase()}: `;
  return [
    aside((record, { style, isHost }) =>
      isHost ? painted(label + toText(record), style?.formatting[kind] ?? "") : toText(record),
    ),
  ];
}

export function recordViews(): ViewTable {
  return {
    "System.Management.Automation.ErrorRecord": [
      aside((record, { style }) =>
        record instanceof ErrorRecord ? renderError(record, style !== undefined).slice(0, -1) : toText(record),
      ),
    ],
    "System.Management.Automation.WarningRecord": message("Warning"),
    "System.Management.Automation.VerboseRecord": message("Verbose"),
    "System.Management.Automation.DebugRecord": message("Debug"),
    "System.Management.Automation.InformationRecord": [aside(toText)],
    "System.Management.Automation.ErrorRecord#PSExtendedError": [aside(errorDetails)],
    "System.Exception#PSExtendedError": [aside(errorDetails)],
    "Psl.TraceEvent": [aside(toText)],
  };
}
