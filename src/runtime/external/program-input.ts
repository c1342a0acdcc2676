import type { Frame } from "../frame.ts";
import { CHUNK_SIZE } from "../io/descriptors.ts";
import { findEncoding, type TextEncoding } from "../io/encodings.ts";
import { variableName } from "../scopes/variable-name.ts";
import type { Formatter } from "../services.ts";
import { flushSoon } from "../threads/interrupt.ts";
import { toText } from "../values/convert.ts";
import { getMember } from "../values/members.ts";
import { SizedInteger, widths } from "../values/numbers.ts";
import { typeOf, types } from "../values/types.ts";
import { MISSING, type Value } from "../values/value.ts";

const isByte = (value: Value): value is SizedInteger => value instanceof SizedInteger && value.width === widths.byte;

/** Turns piped objects into a program's standard input: bytes as they are, and the rest as formatted text. */
export class ProgramInput {
  private text = "";
  private bytes: number[] = [];
  private readonly encoding: TextEncoding | undefined;
  private formatter: Formatter | undefined;

  constructor(
    private readonly frame: Frame,
    private readonly send: (data: string | Uint8Array) => void,
  ) {
    const chosen = frame.scope.find(variableName("OutputEncoding"));
    // Until it is assigned or read it is UTF-8, and the code for encodings need not load.
    const isUntouched = chosen === undefined || chosen.value === MISSING;
    this.encoding = isUntouched ? undefined : findEncoding(toText(getMember(chosen.get(), "WebName")));
  }

  write(item: Value): void {
    if (typeof item === "string" && !this.formatter) this.addText(`${item}\n`);
    else if (isByte(item)) this.addByte(item);
    else if (Array.isArray(item) && typeOf(item).elementType === types.byte) item.forEach((each) => this.write(each));
    else {
      const { services } = this.frame.engine;
      (this.formatter ??= services.createFormatter(this.frame, { write: (text) => this.addText(text) })).write(item);
    }
  }

  end(): void {
    this.formatter?.finish();
    this.flush();
  }

  flush(): void {
    if (this.text !== "") this.send(this.encoding ? this.encoding.encode(this.text) : this.text);
    if (this.bytes.length > 0) this.send(Uint8Array.from(this.bytes));
    this.text = "";
    this.bytes = [];
  }

  private addText(text: string): void {
    if (this.text === "") this.startChunk();
    this.text += text;
    if (this.text.length >= CHUNK_SIZE) this.flush();
  }

  private addByte(byte: SizedInteger): void {
    if (this.bytes.length === 0) {
      this.formatter?.flush();
      this.startChunk();
    }
    if (this.bytes.push(byte.toNumber()) >= CHUNK_SIZE) this.flush();
  }

  /** A chunk holds either text or bytes. */
  private startChunk(): void {
    this.flush();
    flushSoon(this);
  }
}
