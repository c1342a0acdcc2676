import { LineSplitter } from "../io/lines.ts";
import { errorRecord } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import type { Sink } from "../values/value.ts";

/** Cuts what a program writes into lines of UTF-8, and passes each on. */
export class ProgramOutput {
  private readonly decoder = new (process.getBuiltinModule("node:string_decoder").StringDecoder)();
  private readonly lines = new LineSplitter();

  constructor(private readonly sink: { write(line: string): void }) {}

  write(bytes: Uint8Array): void {
    this.push(this.decoder.write(bytes));
  }

  end(): void {
    this.push(this.decoder.end());
    const last = this.lines.end();
    if (last !== undefined) this.sink.write(last);
  }

  private push(text: string): void {
    const { lines, sink } = this;
    lines.push(text);
    for (let line = lines.next(); line !== undefined; line = lines.next()) sink.write(line);
  }
}

/** Lines of standard error become error records, but are no failure: they pass by `$Error` and the preference. */
export function errorLines(sink: Sink): { write(line: string): void } {
  let isFirst = true;
  return {
    write(line) {
      const options = isFirst ? { id: "NativeCommandError", target: line } : { id: "NativeCommandErrorMessage" };
      isFirst = false;
      sink.write(errorRecord(line, { ...options, type: exceptionTypes.remote }));
    },
  };
}
