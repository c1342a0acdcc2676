import { arg } from "../../../runtime/values/arg.ts";
import { defineType, overload } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { widths } from "../../../runtime/values/numbers/boxes.ts";
import { typeOf } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { arrayArg, checkRange } from "../collections/elements.ts";
import { encode, integerLayout, layouts, type Layout } from "./bit-converter.ts";

function layoutOf(array: Value[]): Layout {
  const all = [integerLayout(widths.byte), integerLayout(widths.sbyte), ...layouts()];
  const layout = all.find(({ type }) => type === typeOf(array).elementType);
  if (layout === undefined) throw dotNetError("argument", "Object must be an array of primitives.");
  return layout;
}

const byteLength = (array: Value[]): number => array.length * layoutOf(array).size;

/** The whole elements that hold a range of bytes. `skipped` of their bytes come before the range. */
function cover(array: Value[], offset: number, count: number): { bytes: Buffer; first: number; skipped: number } {
  checkRange(byteLength(array), offset, count);
  const layout = layoutOf(array);
  const first = Math.floor(offset / layout.size);
  const elements = array.slice(first, Math.ceil((offset + count) / layout.size));
  const bytes = Buffer.concat(elements.map((element) => encode(layout, element).subarray(0, layout.size)));
  return { bytes, first, skipped: offset % layout.size };
}

function blockCopy(source: Value[], from: number, target: Value[], to: number, count: number): void {
  const read = cover(source, from, count);
  const { bytes, first, skipped } = cover(target, to, count);
  read.bytes.copy(bytes, skipped, read.skipped, read.skipped + count);
  const layout = layoutOf(target);
  for (let at = 0; at < bytes.length; at += layout.size) {
    target[first + at / layout.size] = layout.read(Buffer.concat([bytes.subarray(at, at + layout.size)], 8));
  }
}

export const bufferType = defineType("System.Buffer", () => ({
  staticMethods: {
    BlockCopy: overload([arrayArg, arg.int32, arrayArg, arg.int32, arg.int32], blockCopy),
    ByteLength: overload([arrayArg], byteLength),
  },
}));
