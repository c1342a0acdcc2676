// The view of `$PSStyle` and its parts, in which each escape sequence is spelt out, in its own style.
import { toText } from "../../../runtime/values/convert.ts";
import { propertiesOf } from "../../../runtime/values/members.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { painted } from "../printing/cells.ts";
import { isScalar, valueText } from "../value-text.ts";
import type { TextView, ViewTable } from "./view.ts";

const parts = [
  "",
  "+FormattingData",
  "+ProgressConfiguration",
  "+ForegroundColor",
  "+BackgroundColor",
  "+FileInfoFormatting",
];

/** Every setting, by a path such as `Foreground.Red`. */
function settingsOf(part: Value, prefix = ""): (readonly [path: string, value: Value])[] {
  return propertiesOf(part).flatMap((property) => {
    const value = property.get(part);
    const path = prefix + property.name;
    return isScalar(value) || Array.isArray(value) ? [[path, value] as const] : settingsOf(value, `${path}.`);
  });
}

function shown(value: Value): string {
  if (typeof value !== "string") return Array.isArray(value) ? valueText(value, -1) : toText(value);
  return painted(value.replaceAll("\x1b", "`e"), value);
}

export function styleViews(): ViewTable {
  const view: TextView = {
    shape: "text",
    text(part) {
      const settings = settingsOf(part);
      const width = Math.max(...settings.map(([path]) => path.length));
      return settings.map(([path, value]) => `${path.padEnd(width)} : ${shown(value)}`).join("\n");
    },
  };
  return Object.fromEntries(parts.map((part) => [`System.Management.Automation.PSStyle${part}`, [view]]));
}
