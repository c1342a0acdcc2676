import { arg } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import { defineType, method, overload, property } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { checkedRange, Stream, streamArg, streamType } from "./stream.ts";

const LEAST_CAPACITY = 256;

export class MemoryStream extends Stream {
  private buffer: Uint8Array;
  private used: number;
  private readonly canGrow: boolean;

  /** A stream over given bytes keeps their size. */
  constructor(bytes?: Uint8Array, canWrite = true) {
    super(true, canWrite);
    this.buffer = bytes ?? new Uint8Array();
    this.used = this.buffer.length;
    this.canGrow = bytes === undefined;
  }

  get type(): PsType {
    return memoryStreamType;
  }

  get length(): number {
    return this.used;
  }

  get capacity(): number {
    return this.buffer.length;
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.used);
  }

  protected load(into: Uint8Array): number {
    const part = this.bytes.subarray(this.position, this.position + into.length);
    into.set(part);
    return part.length;
  }

  protected store(bytes: Uint8Array): void {
    this.resize(Math.max(this.used, this.position + bytes.length));
    this.buffer.set(bytes, this.position);
  }

  protected resize(length: number): void {
    if (length > this.buffer.length) {
      if (!this.canGrow) throw dotNetError("notSupported", "Memory stream is not expandable.");
      const larger = new Uint8Array(Math.max(length, this.buffer.length * 2, LEAST_CAPACITY));
      larger.set(this.bytes);
      this.buffer = larger;
    }
    this.buffer.fill(0, length, this.used);
    this.used = length;
  }
}

export const memoryStreamType: PsType = defineType<MemoryStream>("System.IO.MemoryStream", () => ({
  base: streamType,
  constructors: [
    overload([arg.optional(arg.int32)], () => new MemoryStream()),
    overload([arg.bytes, arg.optional(arg.boolean)], (bytes, canWrite) => new MemoryStream(bytes, canWrite)),
    overload([arg.bytes, arg.int32, arg.int32, arg.optional(arg.boolean)], (bytes, offset, count, canWrite) => {
      const { start, end } = checkedRange(bytes.length, offset, count);
      return new MemoryStream(bytes.subarray(start, end), canWrite);
    }),
  ],
  properties: { Capacity: property(arg.int32, (self) => self.capacity) },
  methods: {
    ToArray: method([], (self) => byteArray(self.bytes)),
    GetBuffer: method([], (self) => byteArray(self.bytes)),
    WriteTo: method([streamArg], (self, other) => other.write(self.bytes)),
  },
}));
