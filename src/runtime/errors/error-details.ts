// The detailed view of an error: its properties, and theirs, as an indented list.
import { toText } from "../values/convert.ts";
import { PsDictionary } from "../values/dictionary.ts";
import { PsException } from "../values/exception.ts";
import { propertiesOf, readProperty } from "../values/members.ts";
import { typeOf } from "../values/types.ts";
import type { Value } from "../values/value.ts";

const INDENT = "    ";
const OPENED_TYPES = /^System\.Management\.Automation\.(ErrorRecord|InvocationInfo)$/;

function entriesOf(value: Value): [string, Value][] {
  if (value instanceof PsDictionary) return Array.from(value.entries(), ([key, entry]) => [toText(key), entry]);
  const properties = propertiesOf(value).map((property): [string, Value] => [
    property.name,
    readProperty(property, value),
  ]);
  return value instanceof PsException ? [["Type", value.type.fullName], ...properties] : properties;
}

const isEmpty = (value: Value): boolean => (value instanceof PsDictionary ? value.size === 0 : toText(value) === "");

function opens(value: Value): boolean {
  return value instanceof PsException || value instanceof PsDictionary || OPENED_TYPES.test(typeOf(value).fullName);
}

/** An exception and its record refer to each other, so each object is opened once. */
function linesOf(value: Value, opened: Set<Value>): string[] {
  opened.add(value);
  const entries = entriesOf(value).filter(
    ([name, entry]) => !isEmpty(entry) && !opened.has(entry) && (name !== "ErrorRecord" || opened.size === 1),
  );
  const width = Math.max(...entries.map(([name]) => name.length));
  return entries.flatMap(([name, entry]) => {
    const label = `${name.padEnd(width)} : `;
    if (opens(entry)) return [label, ...linesOf(entry, opened).map((line) => INDENT + line)];
    return toText(entry)
      .split("\n")
      .map((line, index) => (index === 0 ? label : " ".repeat(label.length)) + line);
  });
}

export function errorDetails(error: Value): string {
  return ["", ...linesOf(error, new Set()), ""].join("\n");
}
