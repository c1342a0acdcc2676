import type { TextReader } from "./io/text-reader.ts";

export interface Progress {
  readonly id: number;
  readonly parentId?: number;
  readonly activity: string;
  readonly status?: string;
  readonly operation?: string;
  readonly percent?: number;
  readonly secondsRemaining?: number;
  readonly completed?: boolean;
}

/** One of the two places that text goes to. */
export interface TextOutput {
  write(text: string): void;
  readonly isTerminal: boolean;
  readonly hasColour: boolean;
}

/** The world outside a session: the process's standard streams, a terminal, or a program that embeds psl. */
export interface Host {
  readonly output: TextOutput;
  readonly error: TextOutput;
  /** Whether `output` and `error` are the process's own, so that a program may write to them directly. */
  readonly ownsStandardStreams: boolean;
  /** Sends on what is buffered. */
  flush(): void;
  /** The terminal's width, if there is one. */
  columns(): number | undefined;
  /** Asks the user; gives undefined at the end of input. Absent when nobody can be asked. */
  readLine?(prompt: string, options?: { secret?: boolean }): string | undefined;
  /** Standard input, where the host has one. */
  input?(): TextReader;
  showProgress?(progress: Progress): void;
}
