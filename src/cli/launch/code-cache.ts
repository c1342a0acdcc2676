/** Loads the bundle through V8's code cache, which spares each run from parsing and compiling it. */
import { closeSync, mkdirSync, openSync, readFileSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { hasLaunchFlags, LAUNCH_FLAGS, restoreDefaultFlags, setFlags } from "./v8-flags.ts";

type Bundle = typeof import("../entries.ts");
type BundleRoot = Pick<typeof import("./catalogue.ts"), "useCatalogue"> & { entries: Bundle };

/** A digest of the bundle, put here by the build. V8 itself only checks that the source has the same length. */
declare const BUNDLE_DIGEST: string;

const bundlePath = join(__dirname, "bundle.cjs");
let loaded: { bundle: Bundle; script: Script } | undefined;

/** A cache fits one bundle, one Node and one set of flags. It lives with the bundle, or else with the user. */
function cachePaths(flags: "launch" | "default"): string[] {
  const name = `${BUNDLE_DIGEST}-${process.version}-${process.arch}-${flags}.cache`;
  const { XDG_CACHE_HOME, HOME } = process.env;
  const userFolder = XDG_CACHE_HOME || (HOME && join(HOME, ".cache"));
  return [join(__dirname, name), ...(userFolder ? [join(userFolder, "psl", name)] : [])];
}

/** Reads into `space` if the file fits, since memory that has been touched is quicker to fill than new memory. */
function readInto(space: Buffer, path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const length = readSync(descriptor, space);
    return length < space.length ? space.subarray(0, length) : readFileSync(path);
  } finally {
    closeSync(descriptor);
  }
}

function readCache(space: Buffer): Buffer | undefined {
  for (const path of cachePaths(hasLaunchFlags() ? "launch" : "default")) {
    try {
      return readInto(space, path);
    } catch {
      // The next place may have it.
    }
  }
  return undefined;
}

function writeCache(flags: "launch" | "default", data: Buffer): void {
  for (const path of cachePaths(flags)) {
    const draft = `${path}.${process.pid}`;
    try {
      mkdirSync(dirname(path), { recursive: true });
      try {
        writeFileSync(draft, data);
        renameSync(draft, path);
      } finally {
        rmSync(draft, { force: true });
      }
      return;
    } catch {
      // The next place may be writable. With none, psl only starts more slowly.
    }
  }
}

export function loadBundle(): Bundle {
  if (loaded) return loaded.bundle;
  const bytes = readFileSync(bundlePath);
  const source = bytes.toString("latin1");
  const script = new Script(source, { filename: bundlePath, cachedData: readCache(bytes) });
  const evaluate: unknown = script.runInThisContext();
  const module: { exports?: BundleRoot } = {};
  if (typeof evaluate === "function") Reflect.apply(evaluate, undefined, [module, require, bundlePath]);
  if (!module.exports) throw new Error(`${bundlePath} is damaged: build or install psl again.`);
  module.exports.useCatalogue();
  loaded = { bundle: module.exports.entries, script };
  return loaded.bundle;
}

/** Call at the end of a run, when the cache can take in every function that the run compiled. */
export function saveMissingCache(): void {
  if (!loaded || loaded.script.cachedDataRejected !== undefined || !hasLaunchFlags()) return;
  setFlags(LAUNCH_FLAGS);
  writeCache("launch", loaded.script.createCachedData());
  restoreDefaultFlags();
  writeCache("default", loaded.script.createCachedData());
}
