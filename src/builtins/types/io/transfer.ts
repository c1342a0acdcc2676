import { copyFileSync, cpSync, renameSync, rmSync, statSync } from "node:fs";
import { systemErrorCode } from "../../../runtime/io/descriptors.ts";
import { setTimes } from "./times.ts";

/** The copy gets the mode and the times of its source. */
export function copyFile(from: string, to: string): void {
  const { atimeMs, mtimeMs } = statSync(from);
  copyFileSync(from, to);
  try {
    setTimes(to, atimeMs, mtimeMs);
  } catch (thrown) {
    // Only its owner may set a file's times.
    if (systemErrorCode(thrown) !== "EPERM") throw thrown;
  }
}

/** Between file systems, the source goes only once all of it has been copied. */
export function moveEntry(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch (thrown) {
    if (systemErrorCode(thrown) !== "EXDEV") throw thrown;
    cpSync(from, to, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true });
    rmSync(from, { recursive: true });
  }
}
