import { isAscii, isUtf8 } from "node:buffer";
import { asBuffer, type Decoder, standardEncodings, type TextEncoding, utf8 } from "./encodings.ts";

const NO_BYTES = Buffer.alloc(0);

/** Longest mark first, since UTF-32's begins with UTF-16's. */
function markedEncodings(): TextEncoding[] {
  const known = standardEncodings();
  return [known.utf32, known.utf32BigEndian, known.utf8Marked, known.utf16, known.utf16BigEndian];
}

/** The encoding whose byte-order mark starts these bytes. */
function encodingOfMark(head: Uint8Array): TextEncoding | undefined {
  return markedEncodings().find(({ mark }) => mark.every((byte, index) => head[index] === byte));
}

function mayBecomeMark(head: Buffer): boolean {
  return markedEncodings().some(({ mark }) => head.length < mark.length && head.every((byte, at) => mark[at] === byte));
}

/** UTF-16 and UTF-32 with no mark give themselves away by zero bytes at regular places. */
function encodingOfZeros(head: Buffer): TextEncoding | undefined {
  const sample = head.subarray(0, 1024);
  if (sample.length < 4 || !sample.includes(0)) return undefined;
  const zeros = (offset: number, step: number): number =>
    sample.filter((byte, at) => byte === 0 && at % step === offset).length / Math.floor(sample.length / step);
  const known = standardEncodings();
  if (zeros(3, 4) >= 1 && zeros(2, 4) > 0.9 && zeros(0, 4) < 0.1) return known.utf32;
  if (zeros(0, 4) >= 1 && zeros(1, 4) > 0.9 && zeros(3, 4) < 0.1) return known.utf32BigEndian;
  if (zeros(1, 2) > 0.3 && zeros(0, 2) < 0.05) return known.utf16;
  if (zeros(0, 2) > 0.3 && zeros(1, 2) < 0.05) return known.utf16BigEndian;
  return undefined;
}

function sequenceLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Where a UTF-8 sequence that the chunk cuts short begins. */
function endOfWholeSequences(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3; at--) {
    const byte = bytes.readUInt8(at);
    if ((byte & 0xc0) !== 0x80) return at + sequenceLength(byte) > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}

/** The places of the bytes that are not UTF-8, and how many longer sequences are. */
function findStrayBytes(bytes: Buffer): { strays: number[]; sequences: number } {
  const strays: number[] = [];
  let sequences = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    if (byte < 0x80) continue;
    const length = sequenceLength(byte);
    if (length > 1 && isUtf8(bytes.subarray(at, at + length))) {
      sequences++;
      at += length - 1;
    } else {
      strays.push(at);
    }
  }
  return { strays, sequences };
}

/** Windows-1252 is Latin-1 but for these, from 0x80 on. Its five gaps keep their byte's value, so nothing is lost. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeWindows1252(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (raw) => WINDOWS_1252.charAt(raw.charCodeAt(0) - 0x80));
}

/** Reads UTF-8 until the bytes prove to be Windows-1252. A stray byte in real UTF-8 is read as Windows-1252 too. */
class UnmarkedDecoder implements Decoder {
  verdict: "ascii" | "utf-8" | "windows-1252" = "ascii";
  /** Western text seldom has more than three accented letters in a row, and other scripts have little else. */
  seemsOtherCodePage = false;
  private held: Buffer = NO_BYTES;

  write(chunk: Buffer): string {
    const bytes = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    const whole = endOfWholeSequences(bytes);
    this.held = whole === bytes.length ? NO_BYTES : Buffer.from(bytes.subarray(whole));
    return this.decode(bytes.subarray(0, whole));
  }

  end(): string {
    const rest = this.held;
    this.held = NO_BYTES;
    return this.decode(rest);
  }

  private decode(bytes: Buffer): string {
    if (isAscii(bytes)) return bytes.toString("latin1");
    if (this.verdict === "windows-1252") return decodeWindows1252(bytes);
    if (isUtf8(bytes)) {
      this.verdict = "utf-8";
      return bytes.toString();
    }
    const { strays, sequences } = findStrayBytes(bytes);
    if (this.verdict === "ascii" && strays.length > sequences) {
      this.verdict = "windows-1252";
      this.seemsOtherCodePage = /([\x80-\xff])(?!\1)[\x80-\xff]{3}/.test(bytes.toString("latin1"));
      return decodeWindows1252(bytes);
    }
    let text = "";
    let start = 0;
    for (const stray of strays) {
      text += bytes.toString("utf8", start, stray) + decodeWindows1252(bytes.subarray(stray, stray + 1));
      start = stray + 1;
    }
    return text + bytes.toString("utf8", start);
  }
}

/**
 * Decodes a stream chunk by chunk and drops its mark. With no encoding given, it detects UTF-8, UTF-16, UTF-32 and
 * Windows-1252. A mark still tells one form of Unicode from another, but never overrules a given code page.
 */
export class StreamDecoder {
  private decoder: Decoder | undefined;
  private head: Buffer = NO_BYTES;

  constructor(private chosen?: TextEncoding) {}

  /** What the bytes have shown themselves to be so far. */
  get encoding(): TextEncoding {
    const isLegacy = this.decoder instanceof UnmarkedDecoder && this.decoder.verdict === "windows-1252";
    return this.chosen ?? (isLegacy ? standardEncodings().windows1252 : utf8);
  }

  /** Whether it reads as Windows-1252 what is more likely Chinese, Cyrillic or the like. */
  get isGuessing(): boolean {
    return this.decoder instanceof UnmarkedDecoder && this.decoder.seemsOtherCodePage;
  }

  /** Keeps no reference to the chunk, so the caller may fill it again. */
  write(chunk: Uint8Array): string {
    if (this.decoder) return this.decoder.write(asBuffer(chunk));
    const head = this.head.length > 0 ? Buffer.concat([this.head, chunk]) : asBuffer(chunk);
    if (!mayBecomeMark(head)) return this.begin(head);
    this.head = Buffer.from(head);
    return "";
  }

  end(): string {
    const text = this.decoder ? "" : this.begin(this.head);
    return text + (this.decoder?.end() ?? "");
  }

  private begin(head: Buffer): string {
    const heedsMark = !this.chosen || /^(utf-(8|16|32)|us-ascii)/.test(this.chosen.name);
    const marked = heedsMark ? encodingOfMark(head) : undefined;
    this.chosen = marked ?? this.chosen ?? encodingOfZeros(head);
    this.decoder = this.chosen?.decoder() ?? new UnmarkedDecoder();
    return this.decoder.write(head.subarray(marked?.mark.length ?? 0));
  }
}

/** Decodes a whole text, as `StreamDecoder` does. */
export function decodeText(bytes: Uint8Array, encoding?: TextEncoding): string {
  const decoder = new StreamDecoder(encoding);
  return decoder.write(bytes) + decoder.end();
}
