import type { TextEncoding } from "../../../runtime/io/encodings.ts";
import { Char } from "../../../runtime/values/char.ts";
import { EnumValue } from "../../../runtime/values/enum.ts";
import { approximate, isNumber, SizedInteger, widthOf } from "../../../runtime/values/numbers/boxes.ts";
import { typeOf, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";

/** A value as it lies in memory, least significant byte first. Gives nothing for a value that has no such form. */
export function bytesOf(value: Value, encoding: TextEncoding): Uint8Array | undefined {
  if (typeof value === "string") return encoding.encode(value);
  if (value instanceof Char) return encoding.encode(value.toString());
  if (typeof value === "boolean") return wholeBytes(Number(value), 4);
  if (value instanceof EnumValue) return wholeBytes(value.value, (widthOf(value.type.underlyingType)?.bits ?? 32) / 8);
  if (value instanceof SizedInteger) return wholeBytes(value.value, value.width.bits / 8);
  if (Array.isArray(value)) {
    const parts = value.map((item) => bytesOf(item, encoding));
    return parts.every((part) => part !== undefined) ? Buffer.concat(parts) : undefined;
  }
  if (!isNumber(value)) return undefined;
  const type = typeOf(value);
  if (type === types.int32) return wholeBytes(approximate(value), 4);
  if (type === types.single) return new Uint8Array(Float32Array.of(approximate(value)).buffer);
  return type === types.double ? new Uint8Array(Float64Array.of(approximate(value)).buffer) : undefined;
}

function wholeBytes(whole: number | bigint, size: number): Uint8Array {
  return new Uint8Array(BigInt64Array.of(BigInt(whole)).buffer, 0, size);
}
