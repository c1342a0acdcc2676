import type { Frame } from "../frame.ts";
import { CHUNK_SIZE } from "../io/descriptors.ts";
import type { Formatter } from "../services.ts";
import { flushSoon } from "../threads/interrupt.ts";
import { SizedInteger, widths } from "../values/numbers.ts";
import { typeOf, types } from "../values/types.ts";
import type { Value } from "../values/value.ts";

const isByte = (value: Value): value is SizedInteger => value instanceof SizedInteger && value.width === widths.byte;

/** Turns piped objects into a program's standard input: bytes as they are, and the rest as formatted text. */
export class ProgramInput {
  private text = "";
  private bytes: number[] = [];
  private formatter: Formatter | undefined;

  constructor(
    private readonly frame: Frame,
    private readonly send: (data: string | Uint8Array) => void,
  ) {}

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
    if (this.text !== "") this.send(this.text);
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
