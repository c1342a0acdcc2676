import { chmodSync, closeSync, constants, copyFileSync, cpSync, openSync, renameSync, rmSync, statSync } from "node:fs";
import { entryStats, isSameFile, targetStats } from "../../../runtime/drives/disk.ts";
import { chunksOf, descriptorSource, systemErrorCode } from "../../../runtime/io/descriptors.ts";
import { replaceWhole } from "../../../runtime/io/output-file.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { setTimes } from "./times.ts";

/** The copy gets the mode and the times of its source. */
export function copyFile(from: string, to: string): void {
  const source = statSync(from);
  if (!source.isFile()) throw dotNetError("io", `Cannot copy '${from}', because it is not a regular file.`);
  // Node's own copy deletes its target if anything fails, so it is used only for a new file.
  if (entryStats(to) === undefined) copyFileSync(from, to, constants.COPYFILE_EXCL);
  else copyOver(from, to);
  if (!targetStats(to)?.isFile()) return;
  try {
    chmodSync(to, source.mode & 0o777);
    setTimes(to, source.atimeMs, source.mtimeMs);
  } catch (thrown) {
    // Only its owner may set a file's mode and times.
    if (systemErrorCode(thrown) !== "EPERM") throw thrown;
  }
}

function copyOver(from: string, to: string): void {
  const input = openSync(from, "r");
  try {
    replaceWhole(to, (write) => {
      for (const chunk of chunksOf(descriptorSource(input))) write(chunk);
    });
  } finally {
    closeSync(input);
  }
}

/** Between file systems, the source goes only once all of it has been copied. */
export function moveEntry(from: string, to: string): void {
  if (entryStats(from)?.isSymbolicLink() && isSameFile(entryStats(to), targetStats(from))) {
    throw dotNetError("io", `Cannot move the link '${from}' onto the file that it points to.`);
  }
  try {
    renameSync(from, to);
  } catch (thrown) {
    if (systemErrorCode(thrown) !== "EXDEV") throw thrown;
    if (entryStats(from)?.isFile()) copyFile(from, to);
    else cpSync(from, to, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true });
    rmSync(from, { recursive: true });
  }
}
