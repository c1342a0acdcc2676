// What a terminal adds to a session, at the prompt or in a script: questions with editing, and progress bars.
import { Style } from "../builtins/formatting/style/style.ts";
import { currentEngine } from "../runtime/engine.ts";
import { TerminalUsers } from "../runtime/external/terminal-users.ts";
import type { Host, Progress } from "../runtime/host.ts";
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
    showProgress,
  };
}

function showProgress(progress: Progress): void {
  const engine = currentEngine();
  if (engine.attached(TerminalUsers).count > 0 && !progress.completed) return;
  const style = engine.attached(Style);
  const hasColour = style.allowsColour(engine.host.output.hasColour);
  progressBars()?.show(progress, hasColour ? style.progress : { ...style.progress, Style: "" });
}

function ask(terminal: Terminal, prompt: string, masked = false): string | undefined {
  clearProgress();
  prepareToWait();
  const outcome = terminal.readSync({ prompt, masked, history: [] });
  if (outcome.kind === "cancel") raiseInterrupt();
  return outcome.kind === "accept" ? outcome.text : undefined;
}
