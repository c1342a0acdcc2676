import { lazy } from "../lazy.ts";
import { widths } from "./numbers/boxes.ts";
import { typedArray, types } from "./types.ts";
import type { Value } from "./value.ts";

const allBytes = lazy(() => Array.from({ length: 256 }, (_, value) => widths.byte.of(value)));

/** A `[byte]`, for a number from 0 to 255. */
export function byte(value: number): Value {
  return allBytes()[value];
}

/** A `[byte[]]` with a copy of `bytes`. */
export function byteArray(bytes: Uint8Array): Value[] {
  const boxes = allBytes();
  const elements = new Array<Value>(bytes.length);
  for (let i = 0; i < bytes.length; i++) elements[i] = boxes[bytes[i] ?? 0];
  return typedArray(types.byte, elements);
}
