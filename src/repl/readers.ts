// The two ways to read the next command: with the editor, or as plain lines where there is no terminal to edit on.
import { LineOptions } from "../builtins/interactive/line-options.ts";
import { withoutStyles } from "../runtime/text/terminal-text.ts";
import { toText } from "../runtime/values/convert.ts";
import type { Shell } from "../shell.ts";
import { runAside } from "./aside.ts";
import { dim } from "./editor/canvas.ts";
import { editExternally } from "./external-editor.ts";
import { HistoryStore } from "./history-store.ts";
import { ShellLanguage } from "./language.ts";
import type { Terminal } from "./terminal.ts";

/** Gives undefined at the end of input, and an empty command for one that was abandoned. */
type CommandReader = (prompt: string) => Promise<string | undefined>;

export function editingReader(shell: Shell, terminal: Terminal): CommandReader {
  const { engine } = shell;
  const options = engine.attached(LineOptions);
  let store: HistoryStore | undefined;
  return async (prompt) => {
    if (store?.path !== options.historyPath) {
      store = new HistoryStore(options.historyPath, (message) => engine.host.error.write(`${message}\n`));
    }
    const suggestionStyle = engine.host.output.hasColour ? options.theme.InlinePrediction : dim;
    const outcome = await terminal.read({
      prompt,
      history: store.commands(),
      language: new ShellLanguage(shell),
      suggestionStyle: options.suggests ? suggestionStyle : undefined,
      bindings: options.bindings,
      editExternally: (text) => editExternally(text, engine),
    });
    if (outcome.kind !== "accept") return outcome.kind === "cancel" ? "" : undefined;
    const { text } = outcome;
    const { historyFilter, savesHistory } = options;
    const verdict = historyFilter && runAside(shell, () => toText(historyFilter.evaluate({ args: [text] }))).result;
    if (verdict !== "False" && verdict !== "SkipAdding") store.add(text, savesHistory && verdict !== "MemoryOnly");
    return text;
  };
}

export function plainReader(shell: Shell, readLine: (prompt: string) => string | undefined): CommandReader {
  const language = new ShellLanguage(shell);
  const readCommand = (prompt: string): { text?: string } => {
    let text = readLine(withoutStyles(prompt));
    while (text !== undefined && language.isIncomplete(text)) {
      const more = readLine(">> ");
      if (more === undefined) break;
      text += `\n${more}`;
    }
    return { text };
  };
  return async (prompt) => {
    const { result } = runAside(shell, () => readCommand(prompt));
    // Ctrl-C and Ctrl-D leave the cursor after the prompt.
    if (result?.text === undefined) shell.engine.host.error.write("\n");
    return result ? result.text : "";
  };
}
