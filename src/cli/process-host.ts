import { terminalHostParts } from "../repl/terminal-host.ts";
import { currentEngine } from "../runtime/engine.ts";
import type { Host, TextOutput } from "../runtime/host.ts";
import { STDERR, STDOUT } from "../runtime/io/descriptors.ts";
import { TextReader } from "../runtime/io/text-reader.ts";
import { lazy } from "../runtime/lazy.ts";
import { isTerminal, terminalColumns } from "./descriptors.ts";
import { standardInputSource } from "./standard-input.ts";
import type { StandardOutput } from "./standard-output.ts";

/** The host whose streams are the process's own. */
export class ProcessHost implements Host {
  readonly ownsStandardStreams = true;
  readonly output = textOutput(STDOUT, (text) => this.streams.write(text));
  readonly error = textOutput(STDERR, (text) => this.streams.writeError(text));
  /** One reader serves `$input` and questions, so that neither loses what the other has read ahead. */
  readonly input = lazy(() => new TextReader(standardInputSource(() => currentEngine().checkInterrupt())));
  readLine: Host["readLine"];
  showProgress: Host["showProgress"];

  constructor(
    private readonly streams: StandardOutput,
    canAsk: boolean,
  ) {
    if (canAsk) this.readLine = (prompt) => this.readPlainLine(prompt);
  }

  /** Adds progress bars, and editing to the questions that may be asked. */
  useTerminal(): void {
    const parts = terminalHostParts((prompt) => this.readPlainLine(prompt));
    this.readLine &&= parts.readLine;
    // Redirected output may be going to a pager on the same terminal.
    if (this.output.isTerminal && this.error.isTerminal) this.showProgress = parts.showProgress;
  }

  flush(): void {
    this.streams.flush();
  }

  columns(): number | undefined {
    return this.output.isTerminal ? terminalColumns() : undefined;
  }

  readPlainLine(prompt: string): string | undefined {
    this.error.write(prompt);
    return this.input().readLine();
  }

  *inputLines(): Generator<string> {
    const reader = this.input();
    for (let line = reader.readLine(); line !== undefined; line = reader.readLine()) yield line;
  }
}

function textOutput(descriptor: number, write: (text: string) => void): TextOutput {
  const atTerminal = isTerminal(descriptor);
  return {
    write,
    isTerminal: atTerminal,
    hasColour: atTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb",
  };
}
