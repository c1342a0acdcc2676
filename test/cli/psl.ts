// Starts the built psl as a real process.
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, vi } from "vitest";

export const pslPath = join(import.meta.dirname, "../../bin/psl.js");

export interface Options {
  /** Written into the empty folder that the process starts in, with the run bit. */
  files?: Record<string, string>;
  env?: Record<string, string | undefined>;
  /** Without it, standard input is `/dev/null`. With `open`, it is a pipe that the test writes to. */
  input?: string | { open: true };
}

/** Call once in each test file. */
export function processes() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "psl-")));
  const bin = mkdtempSync(join(root, "bin-"));
  symlinkSync(pslPath, join(bin, "psl"));
  afterAll(() => rmSync(root, { recursive: true, force: true }));

  function start(program: string, args: string[], { files = {}, env, input }: Options = {}) {
    const folder = mkdtempSync(join(root, "run-"));
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text, { mode: 0o755 });
    }
    const child = spawn(program, args, {
      cwd: folder,
      env: { PATH: `${bin}:${dirname(process.execPath)}:${process.env.PATH}`, HOME: folder, TERM: "xterm", ...env },
      stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
    });
    const seen = { stdout: "", stderr: "" };
    child.stdout.on("data", (chunk) => (seen.stdout += chunk));
    child.stderr.on("data", (chunk) => (seen.stderr += chunk));
    child.stdin?.on("error", () => {});
    if (typeof input === "string") child.stdin.end(input);
    const ended = new Promise<{ stdout: string; stderr: string; status: number | string }>((resolve) =>
      child.on("close", (code, signal) => resolve({ ...seen, status: code ?? signal })),
    );
    /** Waits until standard output matches, and gives the first group. */
    const shows = (pattern: RegExp) => eventually(() => pattern.exec(seen.stdout)).then((match) => match[1]);
    return { child, folder, ended, shows };
  }

  return {
    start,
    psl: (args: string[], options?: Options) => start(pslPath, args, options).ended,
    /** A line of `sh`, in which `psl` is on the path. */
    sh: (line: string, options?: Options) => start("/bin/sh", ["-c", line], options).ended,
  };
}

export function eventually<T>(look: () => T) {
  return vi.waitUntil(look, { timeout: 30_000, interval: 20 });
}

export const clean = (stdout: string, status = 0) => ({ stdout, stderr: "", status });
