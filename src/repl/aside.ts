// Runs the code that the prompt itself needs, between the user's commands.
import { runInThisContext } from "node:vm";
import type { Engine } from "../runtime/engine.ts";
import { TerminalUsers } from "../runtime/external/terminal-users.ts";
import { Frame, type Streams } from "../runtime/frame.ts";
import { systemErrorCode } from "../runtime/io/descriptors.ts";
import { discard } from "../runtime/streams/sinks.ts";
import { expectCleanUp, runInterruptibly } from "../runtime/threads/ctrl-c.ts";
import { closeHelperCalls } from "../runtime/threads/helper.ts";
import { takeInterrupt } from "../runtime/threads/interrupt.ts";
import { ambient } from "../runtime/values/ambient.ts";
import type { ErrorRecord } from "../runtime/values/error-record.ts";
import type { Shell } from "../shell.ts";

interface AsideOptions {
  /** The streams that are wanted. The others are thrown away. */
  readonly streams?: Partial<Streams>;
  /** In milliseconds. With none, Ctrl-C stops the work. */
  readonly timeLimit?: number;
}

/** Leaves `$?`, `$LASTEXITCODE` and `$Error` as the user's last command left them. */
export function runAside<Result>(
  shell: Shell,
  work: (frame: Frame) => Result,
  { streams, timeLimit }: AsideOptions = {},
): { result?: Result; error?: ErrorRecord } {
  const { engine } = shell;
  const silent = {
    error: discard,
    warning: discard,
    verbose: discard,
    debug: discard,
    information: discard,
    lists: [],
  };
  const frame = new Frame(engine, undefined, engine.global, { ...silent, ...streams }, undefined);
  const { succeeded } = engine;
  const errors = [...engine.errors.elements];
  const exitCode = engine.activate(() => engine.global.get("LASTEXITCODE"));

  const answer: { result?: Result; error?: ErrorRecord } = {};
  const attempt = (): void => {
    const outcome = shell.attempt(() => (answer.result = engine.inFrame(frame, () => work(frame))));
    if (outcome.ending === "failed") answer.error = outcome.error;
  };
  if (timeLimit === undefined) runStoppably(engine, attempt);
  else recoverUnless(engine, () => finishesWithin(timeLimit, attempt));

  engine.succeeded = succeeded;
  engine.errors.elements.splice(0, Infinity, ...errors);
  shell.attempt(() => {
    if (engine.global.get("LASTEXITCODE") !== exitCode) engine.global.set("LASTEXITCODE", exitCode);
  });
  return answer;
}

/** Runs work that Ctrl-C may stop, and that a second Ctrl-C may cut off. */
export function runStoppably(engine: Engine, work: () => void): void {
  takeInterrupt();
  recoverUnless(engine, () =>
    runInterruptibly(() => {
      expectCleanUp();
      work();
    }),
  );
}

/** Work that was cut off ran no `finally` block, so what those would have put back is put back here. */
function recoverUnless(engine: Engine, finishes: () => boolean): void {
  const { current } = ambient;
  if (finishes()) return;
  closeHelperCalls();
  ambient.current = current;
  engine.frame = engine.rootFrame;
  engine.guarded = false;
  engine.tracer = undefined;
  engine.attached(TerminalUsers).count = 0;
}

function finishesWithin(timeout: number, work: () => void): boolean {
  Reflect.set(globalThis, Symbol.for("psl.aside"), work);
  try {
    runInThisContext('globalThis[Symbol.for("psl.aside")]()', { timeout });
    return true;
  } catch (error) {
    if (systemErrorCode(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return false;
  }
}
