import { CHUNK_SIZE, chunksOf, type ByteSource } from "../../../runtime/io/descriptors.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { byte } from "../../../runtime/values/bytes.ts";
import { negativeArgument } from "../../../runtime/values/common-errors.ts";
import { defineType, method, property } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { int64 } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { arrayTypeOf, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { onDisk } from "./calls.ts";
import { seekOriginType } from "./enums.ts";

const LONGEST_READ = 2 ** 31 - 1;

/** A `System.IO.Stream`. A subclass supplies the storage; this checks what may be done with it. */
export abstract class Stream extends PsObject {
  position = 0;
  isOpen = true;

  constructor(
    readonly canRead: boolean,
    readonly canWrite: boolean,
  ) {
    super();
  }

  abstract get length(): number;
  /** Fills as much of `into` as it can from `position`, and gives the count. */
  protected abstract load(into: Uint8Array): number;
  protected abstract store(bytes: Uint8Array): void;
  protected abstract resize(length: number): void;
  protected release?(): void;

  get canSeek(): boolean {
    return true;
  }

  /** Empty at the end. */
  read(most: number): Uint8Array {
    this.require(this.canRead, "reading");
    if (most < 0) throw negativeArgument("count");
    const buffer = Buffer.allocUnsafe(Math.min(most, LONGEST_READ));
    const count = this.load(buffer);
    this.position += count;
    return buffer.subarray(0, count);
  }

  chunks(): ByteSource {
    return () => {
      currentEngine().checkInterrupt();
      const chunk = this.read(CHUNK_SIZE);
      return chunk.length > 0 ? chunk : undefined;
    };
  }

  readToEnd(): Buffer {
    return Buffer.concat([...chunksOf(this.chunks())]);
  }

  write(bytes: Uint8Array): void {
    this.require(this.canWrite, "writing");
    this.store(bytes);
    this.position += bytes.length;
  }

  seek(position: number): void {
    this.require(this.canSeek, "seeking");
    if (position < 0) {
      throw dotNetError("io", "An attempt was made to move the position before the beginning of the stream.");
    }
    this.position = position;
  }

  setLength(length: number): void {
    this.require(this.canWrite && this.canSeek, "writing");
    if (length < 0) throw negativeArgument("value");
    this.resize(length);
    this.position = Math.min(this.position, length);
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.release?.();
  }

  requireOpen(): void {
    if (!this.isOpen) throw dotNetError("objectDisposed", "Cannot access a closed Stream.");
  }

  require(isAble: boolean, what: string): void {
    this.requireOpen();
    if (!isAble) throw dotNetError("notSupported", `Stream does not support ${what}.`);
  }
}

export function endOfStream(): Error {
  return dotNetError("endOfStream", "Unable to read beyond the end of the stream.");
}

/** The part of a buffer that a method's offset and count name. */
export function checkedRange(length: number, offset = 0, count = length - offset): { start: number; end: number } {
  if (offset >= 0 && count >= 0 && offset + count <= length) return { start: offset, end: offset + count };
  throw dotNetError("argument", "Offset and length were out of bounds for the array.");
}

function readInto(stream: Stream, buffer: Value[], offset?: number, count?: number): number {
  const { start, end } = checkedRange(buffer.length, offset, count);
  const bytes = stream.read(end - start);
  for (let at = 0; at < bytes.length; at++) buffer[start + at] = byte(bytes[at] ?? 0);
  return bytes.length;
}

function readExactly(stream: Stream, buffer: Value[], offset?: number, count?: number): void {
  const { start, end } = checkedRange(buffer.length, offset, count);
  for (let at = start, got = 0; at < end; at += got) {
    got = readInto(stream, buffer, at, end - at);
    if (got === 0) throw endOfStream();
  }
}

function writeFrom(stream: Stream, buffer: Value[], offset?: number, count?: number): void {
  const { start, end } = checkedRange(buffer.length, offset, count);
  stream.write(arg.bytes.convert(buffer.slice(start, end)));
}

function copy(from: Stream, to: Stream): void {
  for (const chunk of chunksOf(from.chunks())) to.write(chunk);
}

function lengthOf(stream: Stream): number {
  stream.require(stream.canSeek, "seeking");
  return stream.length;
}

export const streamType: PsType = defineType<Stream>("System.IO.Stream", () => {
  // The caller's own array, which a read fills in place.
  const buffer = { type: arrayTypeOf(types.byte), convert: arg.values.convert };
  const range = [buffer, arg.optional(arg.int32), arg.optional(arg.int32)] as const;
  const close = method(
    [],
    onDisk((self: Stream) => self.close()),
  );
  return {
    interfaces: [types.disposable],
    properties: {
      CanRead: property(arg.boolean, (self) => self.isOpen && self.canRead),
      CanWrite: property(arg.boolean, (self) => self.isOpen && self.canWrite),
      CanSeek: property(arg.boolean, (self) => self.isOpen && self.canSeek),
      Length: property(arg.int64, (self) => (self.isOpen && self.canSeek ? int64(self.length) : null)),
      Position: property(
        arg.int64,
        (self) => int64(self.position),
        (self, position) => self.seek(position),
      ),
    },
    methods: {
      Read: method(range, onDisk(readInto)),
      ReadExactly: method(range, onDisk(readExactly)),
      ReadByte: method(
        [],
        onDisk((self) => self.read(1)[0] ?? -1),
      ),
      Write: method(range, onDisk(writeFrom)),
      WriteByte: method(
        [arg.byte],
        onDisk((self, value) => self.write(Uint8Array.of(value))),
      ),
      Seek: method([arg.int64, arg.enum(seekOriginType)], (self, offset, origin) => {
        self.seek(offset + (origin === "Begin" ? 0 : origin === "Current" ? self.position : lengthOf(self)));
        return int64(self.position);
      }),
      SetLength: method(
        [arg.int64],
        onDisk((self, length) => self.setLength(length)),
      ),
      CopyTo: method(
        [streamArg, arg.optional(arg.int32)],
        onDisk((self, to) => copy(self, to)),
      ),
      // Nothing is buffered at this level.
      Flush: method([arg.optional(arg.boolean)], (self) => self.requireOpen()),
      Close: close,
      Dispose: close,
    },
  };
});

export const streamArg = arg.instance<Stream>(streamType, Stream);
