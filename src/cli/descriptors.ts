// What psl's standard streams are connected to.
import { constants, fstatSync, openSync, statSync } from "node:fs";
import type { WriteStream } from "node:tty";
import { lazy } from "../runtime/lazy.ts";

/** Loading `node:tty` would add to every start, so the cheap tests come first. */
export function isTerminal(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  if (!stats.isCharacterDevice() || stats.rdev === statSync("/dev/null").rdev) return false;
  return process.getBuiltinModule("node:tty").isatty(descriptor);
}

/** A pipe or a file, as opposed to a terminal or `/dev/null`. */
export function carriesData(descriptor: number): boolean {
  return !fstatSync(descriptor).isCharacterDevice();
}

/** Node makes a stream's descriptor non-blocking, so this one is opened afresh. */
const terminalWindow = lazy((): (WriteStream & { _refreshSize?(): void }) | undefined => {
  const { WriteStream } = process.getBuiltinModule("node:tty");
  for (const path of ["/dev/tty", "/dev/stdout"]) {
    try {
      return new WriteStream(openSync(path, constants.O_WRONLY | constants.O_NOCTTY));
    } catch {
      // A process with no controlling terminal may still write to one.
    }
  }
  return undefined;
});

export function terminalColumns(): number | undefined {
  const window = terminalWindow();
  window?._refreshSize?.();
  return window?.columns || undefined;
}
