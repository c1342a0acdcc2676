import { Source } from "../lexer/source.ts";
import { analyze } from "../parser/parse.ts";
import type { Shell } from "../shell.ts";
import type { ProcessHost } from "./process-host.ts";
import { runInterruptibly } from "../runtime/threads/ctrl-c.ts";

export function runPlainPrompt(shell: Shell, host: ProcessHost): number {
  for (let text = ""; ;) {
    const line = shell.engine.activate(() => host.readPlainLine(text === "" ? "psl> " : ">> "));
    if (line === undefined) return 0;
    text += `${line}\n`;
    const source = new Source(text);
    if (analyze(source).error?.continuation) continue;
    text = "";
    let status: number | undefined;
    runInterruptibly(() => {
      const outcome = shell.run(source);
      if (outcome.ending === "exit") status = outcome.status;
    });
    if (status !== undefined) return status;
  }
}
