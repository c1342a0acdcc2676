import { arg } from "../../../runtime/values/arg.ts";
import { toBoolean, toInt32 } from "../../../runtime/values/convert.ts";
import { defineType, method, overload, property, tabulate } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { typeOf, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { arrayArg, checkIndex, checkRange, copyInto } from "./elements.ts";

class BitArray extends PsObject {
  /** One byte for each bit. */
  constructor(readonly bits: Uint8Array) {
    super();
  }

  get type(): PsType {
    return bitArrayType;
  }

  override *items(): Iterable<Value> {
    for (const bit of this.bits) yield bit === 1;
  }

  override getIndex(index: Value): Value {
    const bit = this.bits.at(toInt32(index));
    return bit === undefined ? null : bit === 1;
  }

  override setIndex(index: Value, value: Value): void {
    const position = toInt32(index);
    checkIndex(this.bits.length, position);
    this.bits[position] = Number(toBoolean(value));
  }

  /** Bytes and integers take their lowest bit first. */
  packedAs(type: PsType | undefined): Value[] {
    const size = type === types.byte ? 8 : type === types.int32 ? 32 : undefined;
    if (size === undefined) return [...this.items()];
    return Array.from({ length: Math.ceil(this.bits.length / size) }, (_, word) =>
      this.bits.subarray(word * size, (word + 1) * size).reduce((sum, bit, place) => sum | (bit << place), 0),
    );
  }

  change(newBit: (bit: number, index: number) => number): this {
    this.bits.set(this.bits.map(newBit));
    return this;
  }
}

const combinations: Record<string, (a: number, b: number) => number> = {
  And: (a, b) => a & b,
  Or: (a, b) => a | b,
  Xor: (a, b) => a ^ b,
};

export const bitArrayType: PsType = defineType<BitArray>("System.Collections.BitArray", () => {
  const other = arg.instance<BitArray>(bitArrayType, BitArray);
  const length = property(arg.int32, (self: BitArray) => self.bits.length);
  return {
    interfaces: [types.collection],
    constructors: [
      overload([arg.int32, arg.optional(arg.boolean)], (size, value = false) => {
        checkRange(size, 0, size);
        return new BitArray(new Uint8Array(size).fill(Number(value)));
      }),
      overload([arg.arrayOf(arg.boolean)], (values) => new BitArray(Uint8Array.from(values, Number))),
      overload([arg.bytes], (bytes) =>
        new BitArray(new Uint8Array(bytes.length * 8)).change((_, i) => ((bytes[i >> 3] ?? 0) >> (i & 7)) & 1),
      ),
      overload([other], ({ bits }) => new BitArray(bits.slice())),
    ],
    properties: { Length: length, Count: length },
    methods: {
      Get: method([arg.int32], (self, index) => {
        checkIndex(self.bits.length, index);
        return self.getIndex(index);
      }),
      Set: method([arg.int32, arg.boolean], (self, index, value) => self.setIndex(index, value)),
      SetAll: method([arg.boolean], (self, value) => void self.bits.fill(Number(value))),
      Not: method([], (self) => self.change((bit) => 1 - bit)),
      HasAllSet: method([], (self) => !self.bits.includes(0)),
      HasAnySet: method([], (self) => self.bits.includes(1)),
      LeftShift: method([arg.int32], (self, count) => self.change((_, index) => self.bits[index - count] ?? 0)),
      RightShift: method([arg.int32], (self, count) => self.change((_, index) => self.bits[index + count] ?? 0)),
      CopyTo: method([arrayArg, arg.int32], (self, target, at) =>
        copyInto(self.packedAs(typeOf(target).elementType), target, at),
      ),
      Clone: method([], (self) => new BitArray(self.bits.slice())),
      ...tabulate(combinations, (combine) =>
        method([other], (self: BitArray, { bits }) => {
          if (bits.length !== self.bits.length) throw dotNetError("argument", "Array lengths must be the same.");
          return self.change((bit, index) => combine(bit, bits[index] ?? 0));
        }),
      ),
    },
  };
});
