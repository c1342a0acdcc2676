import { statSync } from "node:fs";
import { CHUNK_SIZE, writeFully } from "./descriptors.ts";
import { type TextEncoding, utf8 } from "./encodings.ts";
import { openOutputFile, type OutputFile, type WriteMode } from "./output-file.ts";
import { detectFileEncoding } from "./text-reader.ts";

/** Writes text or bytes to a file through a buffer. End with `close` on success and `abandon` on failure. */
export class TextWriter {
  readonly encoding: TextEncoding;
  private readonly file: OutputFile;
  private pending = "";
  /** Written with the first text, so that a stream of bytes gets none. */
  private mark: readonly number[];
  private closed = false;

  /** Text that is appended takes the file's own encoding, unless one is given. */
  constructor(path: string, mode: WriteMode, encoding?: TextEncoding) {
    const continues = mode === "append" && (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > 0;
    this.encoding = encoding ?? (continues ? detectFileEncoding(path) : undefined) ?? utf8;
    this.mark = continues ? [] : this.encoding.mark;
    this.file = openOutputFile(path, mode);
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= CHUNK_SIZE) this.flush();
  }

  writeBytes(bytes: Uint8Array): void {
    this.flush();
    writeFully(this.file.descriptor, bytes);
  }

  flush(): void {
    const text = this.pending;
    if (text === "" || this.closed) return;
    this.pending = "";
    if (this.mark.length > 0) writeFully(this.file.descriptor, Uint8Array.from(this.mark));
    this.mark = [];
    writeFully(this.file.descriptor, this.encoding.encode(text));
  }

  close(): void {
    if (this.closed) return;
    this.flush();
    this.closed = true;
    this.file.commit();
  }

  /** Does nothing after `close`. Gives the path of a replacement's partial output, if there is any. */
  abandon(): string | undefined {
    if (this.closed) return undefined;
    try {
      this.flush();
    } catch {
      // The failure that led here is the one to report.
    }
    this.closed = true;
    return this.file.abandon();
  }
}

export function writeTextFile(path: string, text: string, mode: WriteMode, encoding?: TextEncoding): void {
  const writer = new TextWriter(path, mode, encoding);
  try {
    writer.write(text);
    writer.close();
  } finally {
    writer.abandon();
  }
}
