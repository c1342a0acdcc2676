// Values that never change are not lent or taken apart: the other thread makes its own.
import { Char } from "../../../runtime/values/char.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { EnumValue } from "../../../runtime/values/enum.ts";
import { getMember } from "../../../runtime/values/members.ts";
import { BoxedNumber, Decimal, SizedInteger } from "../../../runtime/values/numbers.ts";
import { SwitchParameter } from "../../../runtime/values/switch.ts";
import type { PsObject, Value } from "../../../runtime/values/value.ts";

interface Recipe {
  /** A static method of the value's type. Without one, the only argument is cast. */
  readonly method?: string;
  readonly args: Value[];
}

/** The properties that each type's constructor takes. With none, the value is cast from its text. */
const constructorProperties: Readonly<Record<string, readonly string[]>> = {
  "System.DateTime": ["Ticks", "Kind"],
  "System.DateTimeOffset": ["Ticks", "Offset"],
  "System.TimeSpan": ["Ticks"],
  "System.DateOnly": ["Year", "Month", "Day"],
  "System.TimeOnly": ["Ticks"],
  "System.Guid": [],
  "System.Version": [],
  "System.Management.Automation.SemanticVersion": [],
  "System.Net.IPAddress": [],
  "System.Globalization.CultureInfo": [],
  "System.IO.FileInfo": ["FullName"],
  "System.IO.DirectoryInfo": ["FullName"],
  "System.Management.Automation.PSCredential": ["UserName", "Password"],
  "System.Collections.DictionaryEntry": ["Key", "Value"],
  "System.Collections.Generic.KeyValuePair`2": ["Key", "Value"],
};

export function recipeFor(value: PsObject): Recipe | undefined {
  if (value instanceof SizedInteger || value instanceof EnumValue) {
    return { args: [value instanceof EnumValue ? value.name : value.value] };
  }
  if (value instanceof Decimal || value instanceof Char) return { args: [value.toString()] };
  if (value instanceof BoxedNumber) return { args: [value.toNumber()] };
  if (value instanceof SwitchParameter) return { args: [value.isPresent] };
  const { fullName } = value.type.definition ?? value.type;
  if (fullName === "System.Uri") return { args: [getMember(value, "OriginalString")] };
  if (fullName === "System.Text.RegularExpressions.Regex") {
    return { method: "new", args: [toText(value), getMember(value, "Options")] };
  }
  const names = Object.hasOwn(constructorProperties, fullName) ? constructorProperties[fullName] : undefined;
  if (names?.length === 0) return { args: [toText(value)] };
  return names && { method: "new", args: names.map((name) => getMember(value, name)) };
}
