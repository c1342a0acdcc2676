import { closeSync, fstatSync, openSync, readFileSync } from "node:fs";
import { decodeText, StreamDecoder } from "./decoding.ts";
import { type ByteSource, descriptorSource } from "./descriptors.ts";
import type { TextEncoding } from "./encodings.ts";
import { LineSplitter, MAX_TEXT_LENGTH, TextLimitError } from "./lines.ts";

/** Pulls decoded chunks or lines from a source of bytes, in flat memory. */
export class TextReader {
  /** Hears, once, that the text is probably being read in the wrong encoding. */
  warn: ((problem: string) => void) | undefined;
  private readonly decoder: StreamDecoder;
  private readonly lines = new LineSplitter();
  private ended = false;

  constructor(
    private readonly source: ByteSource,
    encoding?: TextEncoding,
    private release?: () => void,
  ) {
    this.decoder = new StreamDecoder(encoding);
  }

  get encoding(): TextEncoding {
    return this.decoder.encoding;
  }

  /** The next line without its break, or undefined at the end. */
  readLine(): string | undefined {
    for (;;) {
      const line = this.lines.next();
      if (line !== undefined) return line;
      const text = this.pull();
      if (text === undefined) return this.lines.end();
      this.lines.push(text);
    }
  }

  /** Some more text, never empty, or undefined at the end. */
  readChunk(): string | undefined {
    return this.lines.rest() || this.pull();
  }

  readToEnd(): string {
    const chunks: string[] = [];
    let length = 0;
    for (let chunk = this.readChunk(); chunk !== undefined; chunk = this.readChunk()) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_TEXT_LENGTH) throw new TextLimitError("The text", MAX_TEXT_LENGTH);
    }
    return chunks.join("");
  }

  close(): void {
    this.ended = true;
    this.release?.();
    this.release = undefined;
  }

  private pull(): string | undefined {
    while (!this.ended) {
      const bytes = this.source();
      this.ended = bytes === undefined;
      const text = bytes === undefined ? this.decoder.end() : this.decoder.write(bytes);
      if (this.warn && this.decoder.isGuessing) {
        this.warn("is not UTF-8, and is read as Windows-1252. If that garbles it, name its code page with -Encoding.");
        this.warn = undefined;
      }
      if (text !== "") return text;
    }
    return undefined;
  }
}

/** Opens a file for streaming. The caller closes the reader. */
export function openTextFile(path: string, encoding?: TextEncoding): TextReader {
  const descriptor = openSync(path, "r");
  return new TextReader(descriptorSource(descriptor), encoding, () => closeSync(descriptor));
}

export function readTextFile(path: string, encoding?: TextEncoding): string {
  const descriptor = openSync(path, "r");
  try {
    // One read gives one flat string, but only a file of known size is sure to end within the limit.
    const { size } = fstatSync(descriptor);
    if (size > 0 && size <= MAX_TEXT_LENGTH) return decodeText(readFileSync(descriptor), encoding);
    return new TextReader(descriptorSource(descriptor), encoding).readToEnd();
  } finally {
    closeSync(descriptor);
  }
}

/** The encoding of a file as far as its start shows it. Undefined for a file that is missing or cannot be read. */
export function detectFileEncoding(path: string): TextEncoding | undefined {
  let reader: TextReader | undefined;
  try {
    reader = openTextFile(path);
    reader.readChunk();
    return reader.encoding;
  } catch {
    return undefined;
  } finally {
    reader?.close();
  }
}
