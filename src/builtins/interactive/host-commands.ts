import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { invalidOperation } from "../../runtime/values/error.ts";
import { SecureString } from "../web/credentials.ts";

function requireUser({ engine, command }: Call): void {
  if (engine.host.readLine !== undefined) return;
  throw invalidOperation("InvalidOperation", `psl is in NonInteractive mode, so ${command.name} is not available.`);
}

export const readHost = defineCommand({
  name: "Read-Host",
  summary: "Asks the user for a line of text.",
  defaultSet: "AsString",
  parameters: {
    Prompt: { type: arg.value, position: 0, remaining: true, help: "The question. A colon is added." },
    MaskInput: { type: arg.switch, sets: ["AsString"], help: "Shows a star for each character." },
    AsSecureString: { type: arg.switch, sets: ["AsSecureString"], help: "Shows stars, and gives a SecureString." },
  },
  outputTypes: ["string"],
  examples: [{ about: "Ask for a name.", code: "$name = Read-Host 'Your name'", needs: "terminal" }],
  process({ Prompt, MaskInput, AsSecureString }, call) {
    requireUser(call);
    const question = toText(Prompt);
    const answer = call.engine.ask(question && `${question}: `, { secret: MaskInput || AsSecureString });
    call.write(AsSecureString && answer !== undefined ? new SecureString(answer) : (answer ?? null));
  },
});

export const getHost = defineCommand({
  name: "Get-Host",
  summary: "Gives the same object as `$Host`.",
  parameters: {},
  examples: [{ about: "Check the version of the language.", code: "(Get-Host).Version.Major", output: "7" }],
  process(_, call) {
    call.write(call.engine.global.get("Host"));
  },
});

export const pause = defineCommand({
  name: "Pause",
  summary: "Waits until the user presses Enter.",
  parameters: {},
  examples: [{ about: "Give the user time to read.", code: "Get-Content notes.txt; Pause", needs: "terminal" }],
  process(_, call) {
    requireUser(call);
    call.engine.ask("Press Enter to continue...: ");
  },
});

export const clearHost = defineCommand({
  name: "Clear-Host",
  aliases: ["cls"],
  summary: "Clears the terminal's window.",
  parameters: {},
  examples: [{ about: "Start with an empty window.", code: "Clear-Host", needs: "terminal" }],
  process(_, call) {
    requireUser(call);
    if (call.engine.host.output.isTerminal) call.engine.writeHost("\x1b[H\x1b[2J");
  },
});
