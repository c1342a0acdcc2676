import { arg } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import { Char } from "../../../runtime/values/char.ts";
import { roundToWhole } from "../../../runtime/values/conversion/to-number.ts";
import { toChar, toDouble } from "../../../runtime/values/convert.ts";
import { constant, defineType, overload, type Overload } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { double, isNumber, Single, widthOf, widths, type Width } from "../../../runtime/values/numbers/boxes.ts";
import { PsType } from "../../../runtime/values/type.ts";
import { typeOf, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { byteRange } from "./convert.ts";

/** How one type lies in memory, lowest byte first. */
export interface Layout {
  readonly type: PsType;
  readonly size: number;
  /** Both work on a buffer of eight bytes. */
  read(bytes: Buffer): Value;
  write(bytes: Buffer, value: Value): void;
}

export function integerLayout(width: Width): Layout {
  return {
    type: width.type,
    size: width.bits / 8,
    read: (bytes) => width.wrap(bytes.readBigUInt64LE()),
    write: (bytes, value) =>
      bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(isNumber(value) ? roundToWhole(value) : 0))),
  };
}

const doubleLayout: Layout = {
  type: types.double,
  size: 8,
  read: (bytes) => double(bytes.readDoubleLE()),
  write: (bytes, value) => bytes.writeDoubleLE(toDouble(value)),
};

const singleLayout: Layout = {
  type: types.single,
  size: 4,
  read: (bytes) => new Single(bytes.readFloatLE()),
  write: (bytes, value) => bytes.writeFloatLE(toDouble(value)),
};

export function layouts(): Layout[] {
  return [
    ...[widths.int32, widths.int64, widths.int16, widths.uint16, widths.uint32, widths.uint64].map(integerLayout),
    doubleLayout,
    singleLayout,
    {
      type: types.boolean,
      size: 1,
      read: (bytes) => bytes[0] !== 0,
      write: (bytes, value) => bytes.writeUInt8(Number(value === true)),
    },
    {
      type: types.char,
      size: 2,
      read: (bytes) => Char.of(bytes.readUInt16LE()),
      write: (bytes, value) => bytes.writeUInt16LE(toChar(value).code),
    },
  ];
}

export function encode(layout: Layout, value: Value): Buffer {
  const bytes = Buffer.alloc(8);
  layout.write(bytes, value);
  return bytes;
}

function reinterpret(from: Layout, to: Layout): Overload {
  return overload([arg.of(from.type)], (value) => to.read(encode(from, value)), { returns: to.type });
}

function sizeOf(sample: Value): number {
  const type = sample instanceof PsType ? sample : typeOf(sample);
  const size =
    (widthOf(type)?.bits ?? 0) / 8 || [doubleLayout, singleLayout].find((layout) => layout.type === type)?.size;
  if (size) return size;
  throw dotNetError("argument", `psl knows the sizes of numbers only, and not that of ${type.fullName}.`);
}

export const marshalType = defineType("System.Runtime.InteropServices.Marshal", () => ({
  staticMethods: { SizeOf: overload([arg.value], sizeOf) },
}));

/** What scripts ask about sizes. There is no unmanaged memory to point at. */
export const sizeTypes = [
  marshalType,
  defineType("System.IntPtr", () => ({ staticProperties: { Size: constant(process.arch.includes("64") ? 8 : 4) } })),
];

export const bitConverterType = defineType("System.BitConverter", () => ({
  staticProperties: { IsLittleEndian: constant(true) },
  staticMethods: {
    ...Object.fromEntries(
      layouts().map((layout) => [
        `To${layout.type.name}`,
        overload([arg.bytes, arg.optional(arg.int32)], (bytes, start) =>
          layout.read(Buffer.concat([byteRange(bytes, start, layout.size)], 8)),
        ),
      ]),
    ),
    GetBytes: layouts().map((layout) =>
      overload([arg.of(layout.type)], (value) => byteArray(encode(layout, value).subarray(0, layout.size))),
    ),
    ToString: overload([arg.bytes, arg.optional(arg.int32), arg.optional(arg.int32)], (...args) =>
      byteRange(...args)
        .toString("hex")
        .toUpperCase()
        .replace(/..(?=.)/g, "$&-"),
    ),
    DoubleToInt64Bits: reinterpret(doubleLayout, integerLayout(widths.int64)),
    Int64BitsToDouble: reinterpret(integerLayout(widths.int64), doubleLayout),
    DoubleToUInt64Bits: reinterpret(doubleLayout, integerLayout(widths.uint64)),
    UInt64BitsToDouble: reinterpret(integerLayout(widths.uint64), doubleLayout),
    SingleToUInt32Bits: reinterpret(singleLayout, integerLayout(widths.uint32)),
    UInt32BitsToSingle: reinterpret(integerLayout(widths.uint32), singleLayout),
    SingleToInt32Bits: reinterpret(singleLayout, integerLayout(widths.int32)),
    Int32BitsToSingle: reinterpret(integerLayout(widths.int32), singleLayout),
  },
}));
