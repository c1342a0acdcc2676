// Decides where a program's output and errors go. Wherever it can, a program writes past the engine.
import { closeSync, openSync } from "node:fs";
import type { Call } from "../commands/call.ts";
import { STDERR, STDIN, STDOUT } from "../io/descriptors.ts";
import { FileSink } from "../pipeline/redirection.ts";
import { discard } from "../streams/sinks.ts";
import type { Sink } from "../values/value.ts";
import type { Channel, ProgramRequest } from "./protocol.ts";

/** The channels of one chain of programs. Close it once they have ended. */
export class Channels {
  private readonly files: number[] = [];

  input({ engine, expectsInput }: Call): Channel {
    if (expectsInput) return "pipe";
    return engine.host.ownsStandardStreams ? STDIN : "ignore";
  }

  outputs(call: Call, feedsProgram: boolean): Pick<ProgramRequest, "stdout" | "stderr"> {
    const { error } = call.frame.streams;
    const stdout = feedsProgram ? "pipe" : this.channelTo(call.output, call);
    const isMerged = error === call.output && (feedsProgram || stdout !== "pipe");
    return { stdout, stderr: isMerged ? "stdout" : this.channelTo(error, call) };
  }

  close(): void {
    for (const file of this.files.splice(0)) closeSync(file);
  }

  private channelTo(sink: Sink, call: Call): Channel {
    const { host, display, rootFrame } = call.engine;
    if (sink === discard) return "ignore";
    if (host.ownsStandardStreams && sink === display) return STDOUT;
    if (host.ownsStandardStreams && sink === rootFrame.streams.error) return STDERR;
    // A file that an outer command opened is shared with other output, and so takes lines.
    if (!(sink instanceof FileSink && sink.owner === call)) return "pipe";
    const file = openSync(sink.path, "a");
    this.files.push(file);
    return file;
  }
}

/** Whether the user is working with these programs, so that Ctrl-C is theirs to handle. */
export function holdsTerminal(programs: readonly ProgramRequest[]): boolean {
  return programs.at(-1)?.stdout === STDOUT && process.getBuiltinModule("node:tty").isatty(STDOUT);
}

/** Whether the reader of psl's own output has left, as its last program found. */
export function lostReader({ stdout }: ProgramRequest, signal: string | null): boolean {
  return signal === "SIGPIPE" && stdout === STDOUT && !process.getBuiltinModule("node:tty").isatty(STDOUT);
}
