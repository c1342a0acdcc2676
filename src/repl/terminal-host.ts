// What a terminal adds to a session, at the prompt or in a script: questions with editing, and progress bars.
import type { Host } from "../runtime/host.ts";
import { lazy } from "../runtime/lazy.ts";
import { prepareToWait, raiseInterrupt } from "../runtime/threads/interrupt.ts";
import { ProgressBars } from "./progress.ts";
import { hasKeyboard, type Terminal, userTerminal } from "./terminal.ts";

let bars: ProgressBars | undefined;

const progressBars = lazy((): ProgressBars | undefined => {
  const terminal = userTerminal();
  process.on("exit", clearProgress);
  return (bars = terminal && new ProgressBars(terminal));
});

export function clearProgress(): void {
  bars?.clear();
}

/** Nothing is opened until a part is used. `readPlainLine` serves where the input is not the terminal's. */
export function terminalHostParts(
  readPlainLine: (prompt: string) => string | undefined,
): Required<Pick<Host, "readLine" | "showProgress">> {
  return {
    readLine(prompt, options) {
      const terminal = hasKeyboard() ? userTerminal() : undefined;
      return terminal ? ask(terminal, prompt, options?.secret) : readPlainLine(prompt);
    },
    showProgress: (progress) => progressBars()?.show(progress),
  };
}

function ask(terminal: Terminal, prompt: string, masked = false): string | undefined {
  clearProgress();
  prepareToWait();
  const outcome = terminal.readSync({ prompt, masked, history: [] });
  if (outcome.kind === "cancel") raiseInterrupt();
  return outcome.kind === "accept" ? outcome.text : undefined;
}
