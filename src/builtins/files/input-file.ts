import { closeSync, fstatSync, openSync } from "node:fs";
import type { Call } from "../../runtime/commands/call.ts";
import { type ByteSource, descriptorSource } from "../../runtime/io/descriptors.ts";
import type { TextEncoding } from "../../runtime/io/encodings.ts";
import { TextReader } from "../../runtime/io/text-reader.ts";
import { now, prepareToWait } from "../../runtime/threads/interrupt.ts";

const QUIET_MS = 1000;
const REDRAW_MS = 200;
/** Clear of the small numbers that scripts give to Write-Progress. */
const FIRST_BAR = 1_000_000;

/** A file that a command is reading. Its chunks heed Ctrl-C, and a long read draws a progress bar at a terminal. */
export class InputFile {
  readonly descriptor: number;
  readonly size: number;
  /** A pipe or a device is not: it cannot be read from a position, and a read may block. */
  readonly isRegular: boolean;
  private done = 0;
  private nextDraw = now() + QUIET_MS;
  private hasBar = false;
  private readonly next: ByteSource;

  constructor(
    private readonly call: Call,
    readonly path: string,
  ) {
    this.descriptor = openSync(path, "r");
    const stats = fstatSync(this.descriptor);
    if (stats.isDirectory()) {
      closeSync(this.descriptor);
      throw Object.assign(new Error("EISDIR: is a folder"), { code: "EISDIR", syscall: "open", path });
    }
    this.size = stats.size;
    this.isRegular = stats.isFile();
    this.next = descriptorSource(this.descriptor);
  }

  readonly read: ByteSource = () => {
    this.call.engine.checkInterrupt();
    if (!this.isRegular) prepareToWait();
    const chunk = this.next();
    this.done += chunk?.length ?? 0;
    if (this.done < this.size && now() >= this.nextDraw) this.draw(false);
    return chunk;
  };

  close(): void {
    closeSync(this.descriptor);
    if (this.hasBar) this.draw(true);
  }

  private draw(completed: boolean): void {
    const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(0);
    this.hasBar = true;
    this.nextDraw = now() + REDRAW_MS;
    this.call.writeProgress({
      id: FIRST_BAR + this.descriptor,
      activity: `Reading ${this.path.slice(this.path.lastIndexOf("/") + 1)}`,
      status: `${megabytes(this.done)} of ${megabytes(this.size)} MB`,
      percent: Math.min(100, Math.floor((this.done / this.size) * 100)),
      completed,
    });
  }
}

/** Like `openTextFile`, with the progress and interrupts of an `InputFile`. The caller closes the reader. */
export function openWithProgress(call: Call, path: string, encoding?: TextEncoding): TextReader {
  const file = new InputFile(call, path);
  return new TextReader(file.read, encoding, () => file.close());
}
