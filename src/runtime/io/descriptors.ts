import { readSync, writeSync } from "node:fs";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** The code of a failed system call, such as `ENOENT`. */
export function systemErrorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** A descriptor that was inherited may be non-blocking, and Node has no synchronous way to wait for one. */
function whenReady(attempt: () => number): number {
  for (let pause = 1; ; pause = Math.min(pause * 2, 20)) {
    try {
      return attempt();
    } catch (error) {
      if (systemErrorCode(error) === "EOF") return 0;
      if (systemErrorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

export function writeFully(descriptor: number, bytes: Uint8Array): void {
  let written = 0;
  while (written < bytes.length) written += whenReady(() => writeSync(descriptor, bytes, written));
}

/** Gives the next chunk, which is good until the following call, or undefined at the end. */
export type ByteSource = () => Uint8Array | undefined;

export const CHUNK_SIZE = 64 * 1024;

export function descriptorSource(descriptor: number): ByteSource {
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
  return () => {
    const count = whenReady(() => readSync(descriptor, buffer, 0, buffer.length, null));
    return count > 0 ? buffer.subarray(0, count) : undefined;
  };
}

export function* chunksOf(read: ByteSource): Generator<Uint8Array> {
  for (let chunk = read(); chunk !== undefined; chunk = read()) yield chunk;
}
