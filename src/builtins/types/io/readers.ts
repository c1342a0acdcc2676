// TextReader, StreamReader and StringReader.
import { type TextEncoding, utf8 } from "../../../runtime/io/encodings.ts";
import { MAX_LINE_LENGTH, MAX_TEXT_LENGTH, TextLimitError } from "../../../runtime/io/lines.ts";
import { TextReader } from "../../../runtime/io/text-reader.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toChar } from "../../../runtime/values/convert.ts";
import { defineType, method, overload, property } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { arrayTypeOf, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { encodingArg, EncodingObject, encodingType } from "../text/encoding.ts";
import { fullPath, onDisk } from "./calls.ts";
import { FileStream, READ } from "./file-stream.ts";
import { checkedRange, type Stream, streamArg, streamType } from "./stream.ts";

const LF = 10;
const CR = 13;

/** Reads a text by character or by line. */
export class Reader extends PsObject {
  protected position = 0;
  private isOpen = true;

  constructor(protected text: string) {
    super();
  }

  get type(): PsType {
    return stringReaderType;
  }

  /** The text that follows what it holds, if there is any. */
  protected more?(): string | undefined;

  /** The code of the next character, or -1 at the end. */
  peek(): number {
    if (!this.isOpen) throw dotNetError("objectDisposed", "Cannot read from a closed TextReader.");
    if (this.position === this.text.length) {
      this.text = this.more?.() ?? "";
      this.position = 0;
    }
    return this.text === "" ? -1 : this.text.charCodeAt(this.position);
  }

  read(): number {
    const code = this.peek();
    if (code >= 0) this.position++;
    return code;
  }

  readLine(): string | null {
    let line: string | null = null;
    while (this.peek() >= 0) {
      const { text, position } = this;
      let end = position;
      for (let code; end < text.length && (code = text.charCodeAt(end)) !== LF && code !== CR;) end++;
      line = (line ?? "") + text.slice(position, end);
      if (line.length > MAX_LINE_LENGTH) throw new TextLimitError("A line", MAX_LINE_LENGTH);
      this.position = end;
      if (end === text.length) continue;
      if (this.read() === CR && this.peek() === LF) this.position++;
      break;
    }
    return line;
  }

  readToEnd(): string {
    let rest = "";
    for (; this.peek() >= 0; this.position = this.text.length) {
      rest += this.text.slice(this.position);
      if (rest.length > MAX_TEXT_LENGTH) throw new TextLimitError("The text", MAX_TEXT_LENGTH);
    }
    return rest;
  }

  close(): void {
    this.isOpen = false;
  }
}

export class StreamReader extends Reader {
  private decoded: TextReader;

  constructor(
    readonly stream: Stream,
    private readonly given?: TextEncoding,
    private readonly leavesOpen = false,
  ) {
    super("");
    if (!stream.canRead || !stream.isOpen) throw dotNetError("argument", "Stream was not readable.");
    this.decoded = new TextReader(stream.chunks(), given);
  }

  static open(path: string, encoding?: TextEncoding): StreamReader {
    return new StreamReader(new FileStream(path, "Open", READ), encoding);
  }

  override get type(): PsType {
    return streamReaderType;
  }

  get encoding(): TextEncoding {
    return this.decoded.encoding;
  }

  discardBuffer(): void {
    this.position = this.text.length;
    this.restart();
  }

  override close(): void {
    super.close();
    if (!this.leavesOpen) this.stream.close();
  }

  /** The end is never final, since the stream may grow or be moved. */
  protected override more(): string | undefined {
    const chunk = this.decoded.readChunk();
    if (chunk === undefined) this.restart();
    return chunk;
  }

  private restart(): void {
    const { encoding } = this;
    this.decoded = new TextReader(this.stream.chunks(), encoding === utf8 ? this.given : encoding);
  }
}

function readBlock(reader: Reader, buffer: Value[], offset?: number, count?: number): number {
  const { start, end } = checkedRange(buffer.length, offset, count);
  let at = start;
  while (at < end && reader.peek() >= 0) buffer[at++] = toChar(reader.read());
  return at - start;
}

export const textReaderType: PsType = defineType<Reader>("System.IO.TextReader", () => {
  // The caller's own array, which a read fills in place.
  const buffer = { type: arrayTypeOf(types.char), convert: arg.values.convert };
  const block = method([buffer, arg.optional(arg.int32), arg.optional(arg.int32)], readBlock);
  const close = method([], (self: Reader) => self.close());
  return {
    interfaces: [types.disposable],
    methods: {
      Peek: method([], (self) => self.peek()),
      Read: [method([], (self) => self.read()), block],
      ReadBlock: block,
      ReadLine: method([], (self) => self.readLine()),
      ReadToEnd: method([], (self) => self.readToEnd()),
      Close: close,
      Dispose: close,
    },
  };
});

const stringReaderType: PsType = defineType<Reader>("System.IO.StringReader", () => ({
  base: textReaderType,
  constructors: overload([arg.string], (text) => new Reader(text)),
}));

const streamReaderType: PsType = defineType<StreamReader>("System.IO.StreamReader", () => {
  const [flag, size] = [arg.optional(arg.boolean), arg.optional(arg.int32)];
  const open = onDisk((path: string, encoding?: TextEncoding) => StreamReader.open(fullPath(path), encoding));
  return {
    base: textReaderType,
    constructors: [
      overload([arg.string, flag], (path) => open(path)),
      overload([arg.string, encodingArg, flag, size], (path, encoding) => open(path, encoding)),
      overload([streamArg, flag], (stream) => new StreamReader(stream)),
      overload(
        [streamArg, encodingArg, flag, size, flag],
        (stream, encoding, _, __, leavesOpen) => new StreamReader(stream, encoding, leavesOpen),
      ),
    ],
    properties: {
      CurrentEncoding: { type: encodingType, get: (self) => new EncodingObject(self.encoding) },
      BaseStream: { type: streamType, get: (self) => self.stream },
      EndOfStream: property(arg.boolean, (self) => !self.stream.isOpen || self.peek() < 0),
    },
    methods: { DiscardBufferedData: method([], (self) => self.discardBuffer()) },
  };
});

export const readerTypes = [textReaderType, stringReaderType, streamReaderType];
