// The nested blocks of Format-Custom.
import type { Engine } from "../../runtime/engine.ts";
import { CustomObject } from "../../runtime/values/custom-object.ts";
import { typeOf } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { ownFields } from "./choose-view.ts";
import { ELLIPSIS } from "./printing/cells.ts";
import { enumerationLimit } from "./shaper.ts";
import { contentsOf, isScalar, valueText } from "./value-text.ts";
import { readQuietly, type Field, type TextView } from "./views/view.ts";

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export function customView(engine: Engine, depth: number, fieldsOf = ownFields): TextView {
  const limit = enumerationLimit(engine);

  function objectLines(item: Value, fields: readonly Field[], levelsLeft: number): string[] {
    engine.checkInterrupt();
    const name = item instanceof CustomObject ? "PSCustomObject" : typeOf(item).name;
    const body = fields.flatMap((field) => {
      const value = readQuietly(field, item);
      const nested = nestedLines(value, levelsLeft);
      if (nested !== undefined) return [`${field.name} = `, ...indented(nested)];
      return `${field.name} = ${valueText(value, limit)}`.split("\n");
    });
    return [`class ${name}`, "{", ...indented(body), "}"];
  }

  /** Gives nothing for a value that is shown as its text. */
  function nestedLines(value: Value, levelsLeft: number): string[] | undefined {
    if (value == null || levelsLeft === 0 || isScalar(value)) return undefined;
    const contents = contentsOf(value);
    if (contents === undefined) {
      const fields = ownFields(value);
      return fields.length === 0 ? undefined : objectLines(value, fields, levelsLeft - 1);
    }
    const items: string[][] = [];
    for (const item of contents) {
      const isPastLimit = items.length === limit;
      items.push(isPastLimit ? [ELLIPSIS] : (nestedLines(item, levelsLeft - 1) ?? [valueText(item, limit)]));
      if (isPastLimit) break;
    }
    return ["[", ...indented(items.flat()), "]", ""];
  }

  return { shape: "text", text: (item) => [...objectLines(item, fieldsOf(item), depth), ""].join("\n") };
}
