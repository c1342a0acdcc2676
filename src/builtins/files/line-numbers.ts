// `$_.ReadCount`. Lines are plain strings, for speed, so a line knows its number only while it is being written.
import { extendType } from "../../runtime/values/define-type.ts";
import { int64 } from "../../runtime/values/numbers.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";

export interface CurrentLine {
  text: Value;
  number: number;
}

/** One for each Get-Content that is running, the innermost last. */
const currentLines: CurrentLine[] = [];

export function numberingLines(write: (line: CurrentLine) => void): void {
  const line: CurrentLine = { text: undefined, number: 0 };
  currentLines.push(line);
  try {
    write(line);
  } finally {
    currentLines.pop();
  }
}

function numberOf(text: string): Value {
  const line = currentLines.findLast((each) => each.text === text);
  return line === undefined ? null : int64(line.number);
}

extendType<string>(types.string, () => ({
  properties: { ReadCount: { kind: "NoteProperty", type: types.int64, hidden: true, get: numberOf } },
}));
