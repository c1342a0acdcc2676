import { CHUNK_SIZE, STDERR, STDOUT, systemErrorCode, writeFully } from "../runtime/io/descriptors.ts";
import { flushSoon, raiseInterrupt } from "../runtime/threads/interrupt.ts";

/** Standard output and error. Output is buffered; errors are not, and never overtake it. */
export class StandardOutput {
  /** Why output can no longer be written, such as `EPIPE` or `ENOSPC`. */
  failure: string | undefined;
  private pending = "";

  write(text: string): void {
    if (this.pending === "") flushSoon(this);
    this.pending += text;
    if (this.pending.length >= CHUNK_SIZE) this.flush();
  }

  writeError(text: string): void {
    this.flush();
    try {
      writeFully(STDERR, Buffer.from(text));
    } catch (error) {
      // There is nowhere left to report this, but `psl 2>&1 | head` must still end.
      if (systemErrorCode(error) === "EPIPE") this.fail(error);
    }
  }

  flush(): void {
    const text = this.pending;
    this.pending = "";
    if (text === "" || this.failure) return;
    try {
      writeFully(STDOUT, Buffer.from(text));
    } catch (error) {
      this.fail(error);
    }
  }

  /** Stops the script as Ctrl-C does, and only once, so that its `finally` blocks run to their end. */
  private fail(error: unknown): void {
    if (this.failure) return;
    const code = systemErrorCode(error) ?? "EIO";
    this.failure = code === "ECONNRESET" ? "EPIPE" : code;
    raiseInterrupt();
  }
}
