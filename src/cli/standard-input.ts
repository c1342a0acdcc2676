import { readSync } from "node:fs";
import { CHUNK_SIZE, STDIN, systemErrorCode, type ByteSource } from "../runtime/io/descriptors.ts";
import { blocking } from "../runtime/threads/ctrl-c.ts";
import { prepareToWait, sleep } from "../runtime/threads/interrupt.ts";

const LONGEST_PAUSE_MS = 20;

/** Reads nothing until it is asked, so that the programs a script starts can have the input instead. */
export function standardInputSource(checkInterrupt: () => void): ByteSource {
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
  return () => {
    for (let pause = 1; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      prepareToWait();
      checkInterrupt();
      try {
        const count = blocking(() => readSync(STDIN, buffer, 0, buffer.length, null));
        return count > 0 ? buffer.subarray(0, count) : undefined;
      } catch (error) {
        const code = systemErrorCode(error);
        if (code !== "EAGAIN" && code !== "EINTR") return undefined;
        // EINTR is Ctrl-C, which the watcher thread needs a moment to pass on.
        sleep(code === "EINTR" ? 500 : pause);
      }
    }
  };
}
