import { closeSync, fstatSync, openSync, readSync, type Stats } from "node:fs";
import type { Call } from "../../runtime/commands/call.ts";
import { isSameFile, targetStats } from "../../runtime/drives/disk.ts";
import { fileNameOf } from "../../runtime/drives/path-text.ts";
import { type ByteSource, CHUNK_SIZE, descriptorSource } from "../../runtime/io/descriptors.ts";
import type { TextEncoding } from "../../runtime/io/encodings.ts";
import { TextReader } from "../../runtime/io/text-reader.ts";
import { now, prepareToWait, sleep } from "../../runtime/threads/interrupt.ts";

const QUIET_MS = 1000;
const REDRAW_MS = 200;
const POLL_MS = 100;
/** Clear of the small numbers that scripts give to Write-Progress. */
const FIRST_BAR = 1_000_000;
const LF = 10;

const beingRead = new Set<InputFile>();

export function isBeingRead(path: string): boolean {
  const stats = beingRead.size > 0 ? targetStats(path) : undefined;
  return [...beingRead].some((file) => isSameFile(file.stats, stats));
}

/** A file that a command is reading. Its chunks heed Ctrl-C, and a long read draws a progress bar at a terminal. */
export class InputFile {
  stats: Stats;
  /** Where the next chunk starts. It can be moved only if `hasSize`. */
  position = 0;
  private descriptor: number;
  private buffer: Buffer;
  private stream: ByteSource | undefined;
  private nextDraw = now() + QUIET_MS;
  private bar: number | undefined;

  constructor(
    private readonly call: Call,
    readonly path: string,
  ) {
    this.descriptor = openSync(path, "r");
    this.stats = fstatSync(this.descriptor);
    if (this.stats.isDirectory()) {
      closeSync(this.descriptor);
      throw Object.assign(new Error("EISDIR: is a folder"), { code: "EISDIR", syscall: "open", path });
    }
    this.buffer = Buffer.allocUnsafe(this.hasSize ? Math.min(this.stats.size, CHUNK_SIZE) : CHUNK_SIZE);
    beingRead.add(this);
  }

  /** Pipes, devices and the files of /proc have none. */
  get hasSize(): boolean {
    return this.stats.isFile() && this.stats.size > 0;
  }

  /** Ends where the file ended when it was opened, so that a pipeline that appends to its own input ends too. */
  readonly read: ByteSource = () => {
    this.call.engine.checkInterrupt();
    if (!this.hasSize) return this.readStream();
    if (this.position >= this.stats.size) return undefined;
    if (now() >= this.nextDraw) this.draw(false);
    return this.readUpTo(this.stats.size);
  };

  /** Waits for the file to grow. One that shrinks or is replaced is read again from its start. */
  readonly follow: ByteSource = () => {
    if (this.buffer.length < CHUNK_SIZE) this.buffer = Buffer.allocUnsafe(CHUNK_SIZE);
    for (; this.stats.isFile(); sleep(POLL_MS)) {
      this.call.engine.checkInterrupt();
      const { size } = fstatSync(this.descriptor);
      if (size < this.position) this.position = 0;
      const chunk = size > this.position ? this.readUpTo(size) : undefined;
      if (chunk !== undefined) return chunk;
      const current = targetStats(this.path);
      if (current !== undefined && !isSameFile(this.stats, current)) this.reopen();
    }
    return undefined;
  };

  /** Moves to the start of a line that has at least `count` more after it, looking back from the end. */
  skipToLastLines(count: number): void {
    let breaks = 0;
    for (let end = this.stats.size; end > 0; end -= this.buffer.length) {
      const start = Math.max(0, end - this.buffer.length);
      for (let at = readSync(this.descriptor, this.buffer, 0, end - start, start) - 1; at >= 0; at--) {
        if (this.buffer[at] !== LF || ++breaks <= count) continue;
        this.position = start + at + 1;
        return;
      }
    }
  }

  /** It warns if the text does not seem to be in an encoding that psl can detect. */
  asText(encoding: TextEncoding | undefined, source = this.read): TextReader {
    const reader = new TextReader(source, encoding, () => this.close());
    reader.warn = (problem) => this.call.writeWarning(`'${this.path}' ${problem}`);
    return reader;
  }

  close(): void {
    if (!beingRead.delete(this)) return;
    closeSync(this.descriptor);
    if (this.bar !== undefined) this.draw(true);
  }

  private readUpTo(end: number): Uint8Array | undefined {
    const { buffer, position } = this;
    const count = readSync(this.descriptor, buffer, 0, Math.min(buffer.length, end - position), position);
    this.position += count;
    return count > 0 ? buffer.subarray(0, count) : undefined;
  }

  private readStream(): Uint8Array | undefined {
    if (!this.stats.isFile()) prepareToWait();
    const chunk = (this.stream ??= descriptorSource(this.descriptor))();
    this.position += chunk?.length ?? 0;
    return chunk;
  }

  private reopen(): void {
    const descriptor = openSync(this.path, "r");
    closeSync(this.descriptor);
    this.descriptor = descriptor;
    this.stats = fstatSync(descriptor);
    this.position = 0;
  }

  private draw(completed: boolean): void {
    const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);
    this.nextDraw = now() + REDRAW_MS;
    this.call.writeProgress({
      id: (this.bar ??= FIRST_BAR + this.descriptor),
      activity: `Reading ${fileNameOf(this.path)}`,
      status: `${megabytes(this.position)} of ${megabytes(this.stats.size)} MB`,
      percent: Math.min(100, Math.floor((this.position / this.stats.size) * 100)),
      completed,
    });
  }
}

/** Like `openTextFile`, with the progress and interrupts of an `InputFile`. The caller closes the reader. */
export function openWithProgress(call: Call, path: string, encoding?: TextEncoding): TextReader {
  return new InputFile(call, path).asText(encoding);
}
