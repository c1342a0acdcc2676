// The -Property and -GroupBy of the Format-* commands, as fields.
import type { Engine } from "../../runtime/engine.ts";
import { toInt32, toText } from "../../runtime/values/convert.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { ScriptBlock } from "../../runtime/values/script-block.ts";
import type { Value } from "../../runtime/values/value.ts";
import { PropertyExpression } from "../objects/property-expression.ts";
import { alignments, type Alignment } from "./printing/cells.ts";
import type { Field } from "./views/view.ts";

/** `keys` are those that a calculated property may have. */
export function requestedFields(
  engine: Engine,
  given: readonly Value[],
  keys: readonly string[],
): (item: Value) => Field[] {
  const expressions = given.map((each) => new PropertyExpression(each, keys));
  const parts = expressions.map((expression) => {
    const looks = looksOf(expression.options);
    const isScript = expression.options.get("Expression") instanceof ScriptBlock;
    return (item: Value): Field[] =>
      expression.columnsFor(item).map((column) => ({
        ...looks,
        ...column,
        // A script's errors are the cell's to show or hide.
        ...(isScript && { read: (row: Value) => engine.guard(() => column.read(row)) }),
      }));
  });
  return (item) => parts.flatMap((part) => part(item));
}

function looksOf(options: ReadonlyMap<string, Value>): Omit<Field, "name" | "read"> {
  const width = options.get("Width");
  const alignment = options.get("Alignment");
  const format = options.get("FormatString");
  if (format === "") throw illegal("EmptyFormatString", "The formatString key cannot have an empty value.");
  return {
    width: width == null ? undefined : toWidth(width),
    alignment: alignment == null ? undefined : toAlignment(toText(alignment)),
    format: format == null ? undefined : toText(format),
  };
}

function toWidth(given: Value): number {
  const width = toInt32(given);
  if (width > 0) return width;
  throw illegal("WidthOutOfRange", `The value ${width} of the width key is out of range: it must be greater than 0.`);
}

function toAlignment(given: string): Alignment {
  const alignment = alignments.find((name) => given !== "" && name.startsWith(given.toLowerCase()));
  if (alignment !== undefined) return alignment;
  throw illegal(
    "AlignmentIllegalValue",
    `The "${given}" value is not valid for the alignment key: use Left, Center or Right.`,
  );
}

function illegal(id: string, message: string): PsError {
  return psError(message, { id, type: exceptionTypes.notSupported, category: "InvalidArgument" });
}
