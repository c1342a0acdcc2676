// TextWriter, StreamWriter and StringWriter.
import { CHUNK_SIZE } from "../../../runtime/io/descriptors.ts";
import { standardEncodings, type TextEncoding, utf8 } from "../../../runtime/io/encodings.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { plainText, toInt32 } from "../../../runtime/values/convert.ts";
import { defineType, field, method, overload, property, type Overload } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { formatString } from "../../../runtime/values/format.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { arrayTypeOf, typeOf, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { part } from "../text/bounds.ts";
import { charsArg } from "../text/characters.ts";
import { encodingArg, EncodingObject, encodingType } from "../text/encoding.ts";
import { StringBuilder, stringBuilderType } from "../text/string-builder.ts";
import { fullPath, onDisk } from "./calls.ts";
import { FileStream, WRITE } from "./file-stream.ts";
import { closeWithSession } from "./open-objects.ts";
import { type Stream, streamArg, streamType } from "./stream.ts";

export abstract class Writer extends PsObject {
  newLine = "\n";
  protected isOpen = true;

  abstract readonly encoding: TextEncoding;
  protected abstract append(text: string): void;
  flush?(): void;

  write(text: string): void {
    if (!this.isOpen) throw dotNetError("objectDisposed", "Cannot write to a closed TextWriter.");
    this.append(text);
  }

  close(): void {
    this.isOpen = false;
  }
}

class StringWriter extends Writer {
  readonly encoding = standardEncodings().utf16;

  constructor(readonly builder = new StringBuilder()) {
    super();
  }

  get type(): PsType {
    return stringWriterType;
  }

  override toString(): string {
    return this.builder.text;
  }

  protected append(text: string): void {
    this.builder.append(text);
  }
}

export class StreamWriter extends Writer {
  flushesAlways = false;
  private pending = "";
  private needsMark: boolean;
  private readonly forget = closeWithSession(this);

  constructor(
    readonly stream: Stream,
    readonly encoding = utf8,
    private readonly leavesOpen = false,
  ) {
    super();
    this.needsMark = stream.position === 0 && encoding.mark.length > 0;
  }

  static open(path: string, appends = false, encoding?: TextEncoding): StreamWriter {
    return new StreamWriter(new FileStream(path, appends ? "Append" : "Create", WRITE), encoding);
  }

  get type(): PsType {
    return streamWriterType;
  }

  override flush(): void {
    const text = this.pending;
    this.pending = "";
    if (this.needsMark) this.stream.write(Uint8Array.from(this.encoding.mark));
    this.needsMark = false;
    if (text !== "") this.stream.write(this.encoding.encode(text));
  }

  override close(): void {
    if (!this.isOpen) return;
    super.close();
    this.forget();
    try {
      this.flush();
    } finally {
      if (!this.leavesOpen) this.stream.close();
    }
  }

  protected append(text: string): void {
    this.pending += text;
    // A flush must not part the two halves of a character that is written one half at a time.
    if ((this.flushesAlways || this.pending.length >= CHUNK_SIZE) && !/[\ud800-\udbff]/.test(text.slice(-1))) {
      this.flush();
    }
  }
}

function isCharArray(value: Value): boolean {
  return typeOf(value) === arrayTypeOf(types.char);
}

/** A format with its values, or characters with an offset and a count. */
function textOf(first: Value, rest: Value[]): string {
  if (isCharArray(first)) {
    const [start, count] = rest.map((number) => toInt32(number));
    return part(charsArg.convert(first), start, count);
  }
  if (rest.length === 0) return plainText(first);
  return formatString(plainText(first), rest.length === 1 && Array.isArray(rest[0]) ? rest[0] : rest);
}

function writing(endsLine: boolean): Overload<Writer>[] {
  const write = onDisk((self: Writer, text: string) => self.write(endsLine ? text + self.newLine : text));
  return [
    method([arg.optional(arg.value)], (self, value) =>
      write(self, typeof value === "string" ? value : textOf(value, [])),
    ),
    method([arg.value, arg.value, arg.rest(arg.value)], (self, first, second, rest) =>
      write(self, textOf(first, [second, ...rest])),
    ),
  ];
}

export const textWriterType: PsType = defineType<Writer>("System.IO.TextWriter", () => {
  const close = method(
    [],
    onDisk((self: Writer) => self.close()),
  );
  return {
    interfaces: [types.disposable],
    properties: {
      Encoding: { type: encodingType, get: (self) => new EncodingObject(self.encoding) },
      NewLine: field(arg.string, "newLine"),
    },
    methods: {
      Write: writing(false),
      WriteLine: writing(true),
      Flush: method(
        [],
        onDisk((self) => self.flush?.()),
      ),
      Close: close,
      Dispose: close,
    },
  };
});

const stringWriterType: PsType = defineType<StringWriter>("System.IO.StringWriter", () => ({
  base: textWriterType,
  constructors: overload(
    [arg.optional(arg.instance(stringBuilderType, StringBuilder))],
    (builder) => new StringWriter(builder),
  ),
  methods: { GetStringBuilder: method([], (self) => self.builder) },
}));

const streamWriterType: PsType = defineType<StreamWriter>("System.IO.StreamWriter", () => {
  const [flag, size, encoding] = [arg.optional(arg.boolean), arg.optional(arg.int32), arg.optional(encodingArg)];
  return {
    base: textWriterType,
    constructors: [
      overload(
        [arg.string, flag, encoding, size],
        onDisk((path, appends, given) => StreamWriter.open(fullPath(path), appends, given)),
      ),
      overload([streamArg, encoding, size, flag], (stream, given, _, leavesOpen) => {
        if (!stream.canWrite || !stream.isOpen) throw dotNetError("argument", "Stream was not writable.");
        return new StreamWriter(stream, given, leavesOpen);
      }),
    ],
    properties: {
      AutoFlush: property(
        arg.boolean,
        (self) => self.flushesAlways,
        (self, always) => {
          self.flushesAlways = always;
          if (always) self.flush();
        },
      ),
      BaseStream: { type: streamType, get: (self) => self.stream },
    },
  };
});

export const writerTypes = [textWriterType, stringWriterType, streamWriterType];
