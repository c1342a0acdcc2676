import { HistoryEntry, SessionHistory } from "../builtins/interactive/history.ts";
import { Source } from "../lexer/source.ts";
import { failureStatus } from "../runtime/external/last-failure.ts";
import type { Outcome, Shell } from "../shell.ts";
import { runStoppably } from "./aside.ts";
import { LastOutput } from "./last-output.ts";

const INTERRUPTED_STATUS = 130;

/** Runs the commands that the user enters, and remembers them and their output. */
export class Interaction {
  private readonly lastOutput: LastOutput;
  /** Whether the running command has yet to be told that `$__` is not all there was. */
  private owesWarning = false;

  constructor(private readonly shell: Shell) {
    const { engine } = shell;
    const lastOutput = (this.lastOutput = engine.display = new LastOutput(engine.display));
    const value = (): LastOutput["value"] => {
      if (this.owesWarning) engine.frame.streams.warning.write(`$__ holds only the first ${lastOutput.count} objects.`);
      this.owesWarning = false;
      return lastOutput.value;
    };
    shell.addVariable({ name: "__", value, live: true });
  }

  run(text: string): Outcome {
    const { shell, lastOutput } = this;
    const { engine } = shell;
    const history = engine.attached(SessionHistory);
    const started = Date.now();
    let outcome: Outcome = { ending: "interrupted" };
    history.running = text;
    history.isReplaying = false;
    this.owesWarning = lastOutput.isPartial;
    runStoppably(engine, () => (outcome = shell.run(new Source(text))));
    this.owesWarning = false;
    lastOutput.endCommand();
    history.add(new HistoryEntry(history.running, started, Date.now(), this.settle(outcome)));
    return outcome;
  }

  /** Sets `$?` for the next command, and says how this one went. */
  private settle({ ending }: Outcome): HistoryEntry["result"] {
    const { engine } = this.shell;
    engine.succeeded &&= ending === "finished";
    if (ending === "interrupted") return { state: "Stopped", status: INTERRUPTED_STATUS };
    if (engine.succeeded) return { state: "Completed", status: 0 };
    return { state: "Failed", status: engine.activate(() => failureStatus(engine)) };
  }
}
