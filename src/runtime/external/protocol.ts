/** What the engine and the helper thread say to each other about a chain of programs joined by pipes. */

/** A file descriptor of psl's own, nothing at all, or a pipe: to the engine, or to the neighbouring program. */
export type Channel = number | "ignore" | "pipe";

export interface ProgramRequest {
  path: string;
  /** The name by which the program was called. */
  name: string;
  args: string[];
  stdout: Channel;
  /** `stdout` sends errors down the very same channel as output. */
  stderr: Channel | "stdout";
}

export interface ChainRequest {
  programs: ProgramRequest[];
  stdin: Channel;
  cwd: string;
  env: Record<string, string>;
}

export type OutputName = "stdout" | "stderr";

export interface Ending {
  code: number | null;
  signal: NodeJS.Signals | null;
  /** Why the program never ran, such as `ENOENT`. */
  startError?: string;
}

export type ChainEvent =
  | { kind: "started"; pids: (number | undefined)[] }
  /** Must be answered with `taken`, or the program is held back. */
  | { kind: "output"; program: number; from: OutputName; bytes: Uint8Array }
  | { kind: "inputWritten" }
  | { kind: "inputClosed" }
  /** The last event: every program has been reaped, and all output sent. */
  | { kind: "ended"; endings: Ending[] };

export type ChainMessage =
  { kind: "input"; data: string | Uint8Array } | { kind: "endInput" } | { kind: "taken" } | { kind: "stop" };
