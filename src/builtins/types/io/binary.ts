// BinaryReader and BinaryWriter: numbers lowest byte first, and strings that follow their length.
import { decodeWith, type TextEncoding, utf8 } from "../../../runtime/io/encodings.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import { toChar } from "../../../runtime/values/convert.ts";
import { defineType, method, type Overload, overload, type TypeBody } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { widths } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { PsObject } from "../../../runtime/values/value.ts";
import { encode, integerLayout, type Layout, layouts } from "../numbers/bit-converter.ts";
import { charArray, charsArg } from "../text/characters.ts";
import { encodingArg } from "../text/encoding.ts";
import { onDisk } from "./calls.ts";
import { checkedRange, endOfStream, type Stream, streamArg, streamType } from "./stream.ts";

/** Either of the two. */
class BinaryAccess extends PsObject {
  constructor(
    readonly type: PsType,
    readonly stream: Stream,
    readonly encoding: TextEncoding = utf8,
    readonly leavesOpen = false,
  ) {
    super();
  }
}

/** A character takes as many bytes as its encoding gives it, so it has no layout here. */
function fixedLayouts(): Layout[] {
  return [...layouts().filter(({ type }) => type !== types.char), ...[widths.byte, widths.sbyte].map(integerLayout)];
}

function bodyOf(type: PsType, methods: TypeBody<BinaryAccess>["methods"]): TypeBody<BinaryAccess> {
  const close = method([], ({ stream, leavesOpen }: BinaryAccess) => (leavesOpen ? undefined : stream.close()));
  return {
    interfaces: [types.disposable],
    constructors: overload(
      [streamArg, arg.optional(encodingArg), arg.optional(arg.boolean)],
      (stream, encoding, leavesOpen) => new BinaryAccess(type, stream, encoding, leavesOpen),
    ),
    properties: { BaseStream: { type: streamType, get: (self) => self.stream } },
    methods: { ...methods, Close: close, Dispose: close },
  };
}

function take(stream: Stream, count: number): Uint8Array {
  const bytes = stream.read(count);
  if (bytes.length < count) throw endOfStream();
  return bytes;
}

/** Seven bits to a byte, whose top bit says that more follow. */
function readLength(stream: Stream): number {
  let length = 0;
  for (let shift = 0; shift < 35; shift += 7) {
    const [byte = 0] = take(stream, 1);
    length += (byte & 0x7f) * 2 ** shift;
    if (byte < 0x80) return length;
  }
  throw dotNetError("format", "Too many bytes in what should have been a 7-bit encoded integer.");
}

function lengthBytes(length: number): number[] {
  return length < 0x80 ? [length] : [(length & 0x7f) | 0x80, ...lengthBytes(length >>> 7)];
}

function readText({ stream, encoding }: BinaryAccess, count: number): string {
  const decoder = encoding.decoder();
  let text = "";
  while (text.length < count) {
    const byte = stream.read(1);
    if (byte.length === 0) break;
    text += decoder.write(Buffer.from(byte));
  }
  return text;
}

function readChar(reader: BinaryAccess): string {
  const text = readText(reader, 1);
  if (text === "") throw endOfStream();
  return text;
}

function readingMethod(layout: Layout): [string, Overload<BinaryAccess>] {
  const read = onDisk(({ stream }: BinaryAccess) => layout.read(Buffer.concat([take(stream, layout.size)], 8)));
  return [`Read${layout.type.name}`, method([], read)];
}

const binaryReaderType: PsType = defineType<BinaryAccess>("System.IO.BinaryReader", () =>
  bodyOf(binaryReaderType, {
    ...Object.fromEntries(fixedLayouts().map(readingMethod)),
    ReadBytes: method([arg.int32], ({ stream }, count) => byteArray(stream.read(count))),
    ReadChar: method([], (self) => toChar(readChar(self))),
    ReadChars: method([arg.int32], (self, count) => charArray(readText(self, count))),
    ReadString: method([], ({ stream, encoding }) => decodeWith(encoding, take(stream, readLength(stream)))),
  }),
);

const write = onDisk(({ stream }: BinaryAccess, bytes: Uint8Array) => stream.write(bytes));

const binaryWriterType: PsType = defineType<BinaryAccess>("System.IO.BinaryWriter", () =>
  bodyOf(binaryWriterType, {
    Write: [
      ...fixedLayouts().map((layout) =>
        method([arg.of(layout.type)], (self: BinaryAccess, value) =>
          write(self, encode(layout, value).subarray(0, layout.size)),
        ),
      ),
      method([arg.string], (self, text) => {
        const bytes = self.encoding.encode(text);
        write(self, Buffer.concat([Uint8Array.from(lengthBytes(bytes.length)), bytes]));
      }),
      method([arg.bytes, arg.optional(arg.int32), arg.optional(arg.int32)], (self, bytes, offset, count) => {
        const { start, end } = checkedRange(bytes.length, offset, count);
        write(self, bytes.subarray(start, end));
      }),
      method([arg.char], (self, character) => write(self, self.encoding.encode(character.toString()))),
      method([charsArg], (self, text) => write(self, self.encoding.encode(text))),
    ],
    Flush: method([], ({ stream }) => stream.requireOpen()),
  }),
);

export const binaryTypes = [binaryReaderType, binaryWriterType];
