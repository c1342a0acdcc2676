import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { chunksOf, descriptorSource, systemErrorCode, writeFully } from "./descriptors.ts";

/** `replace` leaves the old content alone until the new is complete. The others write in place. */
export type WriteMode = "overwrite" | "append" | "replace";

export interface OutputFile {
  readonly descriptor: number;
  /** Closes the file, and puts a replacement in its place. */
  commit(): void;
  /** Closes the file after a failure. Gives the path of a replacement's partial output, if there is any. */
  abandon(): string | undefined;
}

export function openOutputFile(path: string, mode: WriteMode): OutputFile {
  if (mode === "replace") {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    const isSpecial = (old && !old.isFile()) || /^\/(dev\/(std|fd\/)|proc\/|sys\/)/.test(path);
    if (!isSpecial) return openReplacement(followLinks(path), old);
  }
  const descriptor = fs.openSync(path, mode === "append" ? "a" : "w");
  const close = (): undefined => {
    fs.closeSync(descriptor);
  };
  return { descriptor, commit: close, abandon: close };
}

/** Gives a file what `fill` writes. If that fails, the file stays as it was, and no partial output is kept. */
export function replaceWhole(path: string, fill: (write: (bytes: Uint8Array) => void) => void): void {
  const file = openOutputFile(path, "replace");
  try {
    fill((bytes) => writeFully(file.descriptor, bytes));
  } catch (thrown) {
    const partial = file.abandon();
    if (partial !== undefined) fs.rmSync(partial);
    throw thrown;
  }
  file.commit();
}

/** Unlike `realpath`, this also follows a link whose target does not exist yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function openReplacement(target: string, old: fs.Stats | undefined): OutputFile {
  // A rename would get round a read-only file's protection.
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const { path, descriptor } = createPartial(target, old);
  const canRename = !old || (old.nlink === 1 && dirname(path) === dirname(target) && takeOnIdentity(descriptor, old));
  return {
    descriptor,
    commit() {
      fs.closeSync(descriptor);
      try {
        if (!canRename || !tryRename(path, target)) moveContent(path, target);
      } catch (error) {
        if (error instanceof Error) error.message += `. The new content is in '${path}'.`;
        throw error;
      }
    },
    abandon() {
      const { size } = fs.fstatSync(descriptor);
      fs.closeSync(descriptor);
      if (size > 0) return path;
      fs.rmSync(path, { force: true });
      return undefined;
    },
  };
}

/** The partial file goes beside its target, or in the temporary folder when only the target itself is writable. */
function createPartial(target: string, old: fs.Stats | undefined): { path: string; descriptor: number } {
  const name = `.${basename(target).slice(0, 60)}.${Math.random().toString(36).slice(2, 10)}.partial`;
  const createIn = (folder: string): { path: string; descriptor: number } => {
    const path = join(folder, name);
    return { path, descriptor: fs.openSync(path, "wx", old ? 0o600 : 0o666) };
  };
  try {
    return createIn(dirname(target));
  } catch (error) {
    if (old) return createIn(process.getBuiltinModule("node:os").tmpdir());
    if (error instanceof Error) {
      throw Object.assign(error, { path: target, message: error.message.replace(name, () => basename(target)) });
    }
    throw error;
  }
}

function takeOnIdentity(descriptor: number, old: fs.Stats): boolean {
  try {
    fs.fchownSync(descriptor, old.uid, old.gid);
    fs.fchmodSync(descriptor, old.mode);
    return true;
  } catch {
    return false;
  }
}

/** A file that is a mount point of its own cannot be renamed over. */
function tryRename(from: string, to: string): boolean {
  try {
    fs.renameSync(from, to);
    return true;
  } catch (error) {
    if (["EBUSY", "EXDEV", "EPERM"].includes(systemErrorCode(error) ?? "")) return false;
    throw error;
  }
}

/** Fills the target itself, which keeps its hard links and its owner. */
function moveContent(from: string, to: string): void {
  const input = fs.openSync(from, "r");
  let output: number | undefined;
  try {
    output = fs.openSync(to, "w");
    for (const chunk of chunksOf(descriptorSource(input))) writeFully(output, chunk);
  } finally {
    fs.closeSync(input);
    if (output !== undefined) fs.closeSync(output);
  }
  fs.rmSync(from);
}
