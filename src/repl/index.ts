import manifest from "../../package.json" with { type: "json" };
import { LineOptions } from "../builtins/interactive/line-options.ts";
import { Source } from "../lexer/source.ts";
import { programsEnded } from "../runtime/external/last-failure.ts";
import type { Shell } from "../shell.ts";
import { actions, usualKeys } from "./editor/actions.ts";
import { Interaction } from "./interaction.ts";
import { promptText } from "./prompt-text.ts";
import { editingReader, plainReader } from "./readers.ts";
import { clearProgress } from "./terminal-host.ts";
import { hasKeyboard, userTerminal } from "./terminal.ts";

interface ReplOptions {
  readonly logo: boolean;
  /** Reads from standard input, for when that is no terminal. */
  readonly readPlainLine: (prompt: string) => string | undefined;
}

/** Call before the profile runs, which may wrap the `prompt` function or bind keys. */
export function preparePrompt(shell: Shell): void {
  const keys: Partial<Record<string, readonly string[]>> = usualKeys;
  shell.engine.attached(LineOptions).usualKeys = new Map(Object.keys(actions).map((name) => [name, keys[name] ?? []]));
  shell.run(new Source("function prompt { Get-DefaultPrompt }"));
}

/** Reads and runs commands until the user leaves, and gives the exit status. */
export async function runRepl(shell: Shell, { logo, readPlainLine }: ReplOptions): Promise<number> {
  const { engine } = shell;
  const terminal = hasKeyboard() ? userTerminal() : undefined;
  const read = terminal ? editingReader(shell, terminal) : plainReader(shell, readPlainLine);
  const interaction = new Interaction(shell);
  if (logo && terminal) engine.writeHost(`psl ${manifest.version}. Tab completes; try help.\n`);
  // Ctrl-\ is meant for the program that is running, and not for the shell.
  process.on("SIGQUIT", () => {});

  for (;;) {
    followLocation(engine.location);
    const prompt = promptText(shell);
    clearProgress();
    engine.host.flush();
    const text = await read(prompt);
    if (text === undefined) return 0;
    if (text.trim() === "") continue;

    const programsBefore = programsEnded(engine);
    const outcome = interaction.run(text);
    engine.host.flush();
    if (outcome.ending === "interrupted" || programsEnded(engine) > programsBefore) terminal?.repair();
    if (outcome.ending === "exit") return outcome.status;
  }
}

/** A terminal opens a new pane or tab in the folder that the process is in. */
function followLocation(location: string): void {
  try {
    process.chdir(location);
  } catch {
    // The folder has gone, which the next command that needs it will say.
  }
}
