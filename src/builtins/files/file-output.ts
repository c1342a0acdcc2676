import { chmodSync, statSync } from "node:fs";
import type { Call } from "../../runtime/commands/call.ts";
import type { TextEncoding } from "../../runtime/io/encodings.ts";
import type { WriteMode } from "../../runtime/io/output-file.ts";
import { TextWriter } from "../../runtime/io/text-writer.ts";
import { flushSoon } from "../../runtime/threads/interrupt.ts";
import { OWNER_WRITES } from "../types/io/permissions.ts";
import { ioError, opening } from "./failures.ts";

interface FileOutputOptions {
  readonly Append?: boolean;
  readonly Force?: boolean;
  readonly NoClobber?: boolean;
  readonly Encoding?: TextEncoding | undefined;
}

/** A file that a command writes. End with `close` on success, and call `clean` whatever happens. */
export class FileOutput {
  readonly writer: TextWriter;
  private readonly modeToRestore: number | undefined;
  /** Whether the next write has to ask for a flush. Nobody can follow a replacement, so that never does. */
  private needsFlush: boolean;
  /** What went wrong in a flush, which may not throw. */
  private failure: Error | undefined;

  constructor(
    private readonly call: Call,
    readonly path: string,
    { Append, Force, NoClobber, Encoding }: FileOutputOptions,
    mode: WriteMode = Append ? "append" : "replace",
    errorId?: string,
  ) {
    const old = opening(() => statSync(path, { throwIfNoEntry: false }), errorId);
    if (old && NoClobber && !Append) {
      throw ioError("NoClobber", "ResourceExists", path, `The file '${path}' already exists.`);
    }
    if (old?.isFile() && Force && (old.mode & OWNER_WRITES) === 0) {
      opening(() => chmodSync(path, old.mode | OWNER_WRITES), errorId);
      this.modeToRestore = old.mode;
    }
    this.needsFlush = mode !== "replace" || (old !== undefined && !old.isFile());
    try {
      this.writer = opening(() => new TextWriter(path, mode, Encoding), errorId);
    } catch (thrown) {
      this.restoreMode();
      throw thrown;
    }
  }

  /** Text that is written in place reaches the file shortly, so that a log can be followed. */
  write(text: string): void {
    this.writer.write(text);
    if (!this.needsFlush) return;
    this.needsFlush = false;
    flushSoon(this);
  }

  flush(): void {
    this.needsFlush = true;
    try {
      this.writer.flush();
    } catch (thrown) {
      if (thrown instanceof Error) this.failure = thrown;
    }
  }

  close(): void {
    if (this.failure !== undefined) throw this.failure;
    this.writer.close();
  }

  clean(): void {
    const partial = this.writer.abandon();
    this.restoreMode();
    if (partial) this.call.writeWarning(`'${this.path}' was left as it was. The partial output is in '${partial}'.`);
  }

  private restoreMode(): void {
    if (this.modeToRestore !== undefined) chmodSync(this.path, this.modeToRestore);
  }
}
