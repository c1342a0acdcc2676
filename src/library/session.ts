import { fromPlain, toPlain } from "../builtins/modules/javascript/plain-values.ts";
import { Source } from "../lexer/source.ts";
import { renderError } from "../runtime/errors/error-view.ts";
import type { Streams } from "../runtime/frame.ts";
import type { Host, TextOutput } from "../runtime/host.ts";
import { HostMessage, InformationRecord } from "../runtime/streams/records.ts";
import { InterruptSignal } from "../runtime/signals.ts";
import { toText } from "../runtime/values/convert.ts";
import { errorRecord } from "../runtime/values/error.ts";
import { ErrorRecord } from "../runtime/values/error-record.ts";
import type { Value } from "../runtime/values/value.ts";
import { Shell } from "../shell.ts";
import { ScriptError } from "./script-error.ts";

export interface SessionOptions {
  /** The first folder. A session never changes the process's own. */
  readonly cwd?: string;
  /** A copy of `process.env` unless given. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly variables?: Readonly<Record<string, unknown>>;
}

export interface RunOptions {
  /** The script's `$input`, or what is piped into its parameters. It is read only as far as the script asks. */
  readonly input?: Iterable<unknown>;
  /** Set before the script runs, and kept afterwards. */
  readonly variables?: Readonly<Record<string, unknown>>;
}

/** What a run wrote besides its output. */
export interface OtherStreams {
  /** The errors that the script survived, and the lines that programs wrote to standard error. */
  readonly error: ScriptError[];
  readonly warning: string[];
  readonly verbose: string[];
  readonly debug: string[];
  /** From Write-Information, and the text of Write-Host and Out-Host. */
  readonly information: unknown[];
}

const emptyStreams = (): OtherStreams => ({ error: [], warning: [], verbose: [], debug: [], information: [] });

/** One shell, with its own variables, functions, folder and environment. */
export class Session {
  /** The class of what `run` throws. */
  static readonly Error = ScriptError;
  /** Those of the latest run. */
  streams = emptyStreams();
  /** What the latest run gave to `exit`, or else 0. */
  exitCode = 0;
  readonly #shell: Shell;

  constructor({ cwd, env, variables }: SessionOptions = {}) {
    const location = process.getBuiltinModule("node:path").resolve(cwd ?? ".");
    this.#shell = new Shell({ host: this.#host(), streams: this.#sinks(), location, environment: env });
    this.#set(variables);
  }

  /** Runs a script to its end, and gives its output. As inside `try`, an error that ends a statement is thrown. */
  run(source: string, { input, variables }: RunOptions = {}): unknown[] {
    const shell = this.#shell;
    const output: unknown[] = [];
    const items = input === undefined ? undefined : new InputItems(input);
    const sink = { write: (value: Value): void => void output.push(toPlain(value)) };
    this.streams = emptyStreams();
    this.#set(variables);
    const outcome = shell.attempt(() =>
      shell.engine.guard(() => shell.execute(new Source(source), { input: items, output: sink })),
    );
    this.exitCode = outcome.ending === "exit" ? outcome.status : 0;
    items?.close();
    if (outcome.ending === "failed") throw scriptError(outcome.error, output);
    return output;
  }

  /** Ends the session's jobs. */
  close(): void {
    this.#shell.close();
  }

  #set(variables: RunOptions["variables"] = {}): void {
    const { global } = this.#shell.engine;
    const outcome = this.#shell.attempt(() => {
      for (const [name, value] of Object.entries(variables)) global.set(name, fromPlain(value));
    });
    if (outcome.ending === "failed") throw scriptError(outcome.error);
  }

  #host(): Host {
    const byLine = (take: (line: string) => void): TextOutput => ({
      write(text) {
        for (const line of text.replace(/\n$/, "").split("\n")) take(line);
      },
      isTerminal: false,
      hasColour: false,
    });
    return {
      output: byLine((line) => this.streams.information.push(line)),
      error: byLine((line) =>
        this.streams.error.push(scriptError(errorRecord(line, { id: "NativeCommandError", category: "FromStdErr" }))),
      ),
      ownsStandardStreams: false,
      flush() {},
      columns: () => undefined,
    };
  }

  #sinks(): Streams {
    const texts = (name: "warning" | "verbose" | "debug"): Streams["warning"] => ({
      write: (record) => this.streams[name].push(toText(record)),
    });
    return {
      error: {
        write: (record) =>
          this.streams.error.push(scriptError(record instanceof ErrorRecord ? record : errorRecord(toText(record)))),
      },
      warning: texts("warning"),
      verbose: texts("verbose"),
      debug: texts("debug"),
      information: { write: (record) => this.streams.information.push(plainInformation(record)) },
      showsAllInformation: true,
      lists: [],
    };
  }
}

function plainInformation(record: Value): unknown {
  const data = record instanceof InformationRecord ? record.data : record;
  return data instanceof HostMessage ? data.message : toPlain(data);
}

function scriptError(record: ErrorRecord, output: unknown[] = []): ScriptError {
  const { span, category, fullyQualifiedId: id } = record;
  const place = span?.source.locate(span.start) ?? { line: 1, column: 1 };
  return new ScriptError(record.toString(), {
    id,
    category,
    file: span?.source.file,
    ...place,
    report: renderError(record, false),
    output,
  });
}

/** The caller's iterable as the shell's values. What it throws is the caller's own, so no script can catch it. */
class InputItems implements Iterable<Value> {
  private readonly items: Generator<Value>;
  private failure: { readonly thrown: unknown } | undefined;

  constructor(source: Iterable<unknown>) {
    // A string is one object, as it is in a pipeline.
    this.items = this.convert(typeof source === "string" ? [source] : source);
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.items;
  }

  close(): void {
    this.items.return(undefined);
    if (this.failure !== undefined) throw this.failure.thrown;
  }

  private *convert(source: Iterable<unknown>): Generator<Value> {
    try {
      for (const item of source) yield fromPlain(item);
    } catch (thrown) {
      this.failure = { thrown };
      throw new InterruptSignal();
    }
  }
}
