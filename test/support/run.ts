import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Source } from "../../src/lexer/source.ts";
import type { Host } from "../../src/runtime/host.ts";
import { Shell } from "../../src/shell.ts";
import { tidy } from "./cases.ts";

export interface Result {
  stdout: string;
  stderr: string;
  exit: number;
}

/** A host that keeps what is written to it. */
export function recordingHost(overrides: Partial<Host> = {}) {
  const written = { stdout: "", stderr: "" };
  const stream = (name: keyof typeof written) => ({
    write: (text: string) => void (written[name] += text),
    isTerminal: false,
    hasColour: false,
  });
  const host: Host = {
    output: stream("stdout"),
    error: stream("stderr"),
    ownsStandardStreams: false,
    flush() {},
    columns: () => undefined,
    ...overrides,
  };
  return { host, written };
}

export function inEmptyFolder<T>(action: (folder: string) => T): T {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "case-")));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs a script in a new session in this process, in an empty folder. With `asFile`, it is that folder's `case.psl`. */
export function run(script: string, options: { asFile?: boolean; host?: Partial<Host> } = {}): Result {
  return inEmptyFolder((folder) => {
    const file = options.asFile ? join(folder, "case.psl") : undefined;
    if (file !== undefined) writeFileSync(file, script);
    const { host, written } = recordingHost(options.host);
    const shell = new Shell({ host, location: folder });
    const outcome = shell.run(new Source(script, file));
    shell.close();
    const exit = outcome.ending === "exit" ? outcome.status : outcome.ending === "finished" ? 0 : 1;
    return { stdout: tidy(written.stdout), stderr: tidy(written.stderr), exit };
  });
}
