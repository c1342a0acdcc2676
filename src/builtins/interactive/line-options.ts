// The editor's settings, under the names that PowerShell's PSReadLine module gives them.
import { isAbsolute, join } from "node:path";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import type { Engine } from "../../runtime/engine.ts";
import { colourSequence, consoleColorType } from "../../runtime/streams/records.ts";
import { sameName } from "../../runtime/text/casing.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import type { PsDictionary } from "../../runtime/values/dictionary.ts";
import { type PsError, psError } from "../../runtime/values/error.ts";
import type { ScriptBlock } from "../../runtime/values/script-block.ts";
import type { Value } from "../../runtime/values/value.ts";
import { type Role, type Theme, usualTheme } from "./theme.ts";

export class LineOptions {
  suggests = true;
  savesHistory = true;
  historyPath: string;
  historyFilter: ScriptBlock | undefined;
  readonly theme: Theme = { ...usualTheme };
  /** The user's own, as function names by key. */
  readonly bindings = new Map<string, string>();
  /** The editor's functions and their keys. Empty in a session with no prompt. */
  usualKeys: ReadonlyMap<string, readonly string[]> = new Map();

  constructor({ environment, global }: Engine) {
    const stateHome = environment.get("XDG_STATE_HOME") ?? "";
    const base = isAbsolute(stateHome) ? stateHome : join(toText(global.get("HOME")), ".local", "state");
    this.historyPath = join(base, "psl", "history.jsonl");
  }
}

export function unsupportedSetting(message: string): PsError {
  return psError(message, { id: "NotSupported", category: "InvalidArgument" });
}

const alwaysOn = ["HistoryNoDuplicates", "HistorySearchCursorMovesToEnd"] as const;

export const setLineOption = defineCommand({
  name: "Set-PSReadLineOption",
  summary: "Changes how the prompt suggests, colours and remembers commands.",
  parameters: {
    PredictionSource: {
      type: arg.string,
      choices: ["None", "History", "HistoryAndPlugin"],
      help: "None turns the grey suggestion off. psl has no plug-ins, so the others are the same.",
    },
    Colors: {
      type: arg.dictionary,
      help: "Colours by role, each a console colour's name, '#rrggbb' or an escape sequence.",
    },
    HistorySaveStyle: {
      type: arg.string,
      choices: ["SaveIncrementally", "SaveNothing"],
      help: "Whether commands are written to the history file.",
    },
    HistorySavePath: { type: arg.string, help: "The history file." },
    AddToHistoryHandler: {
      type: arg.nullable(arg.scriptBlock),
      help: "Gets each command, and gives $false to forget it, or 'MemoryOnly' to keep it out of the file.",
    },
    EditMode: { type: arg.string, choices: ["Emacs"], help: "psl has only the Emacs keys." },
    BellStyle: { type: arg.string, choices: ["None"], help: "psl never rings the bell." },
    HistoryNoDuplicates: { type: arg.switch, help: "Always on: a repeated command is recalled once." },
    HistorySearchCursorMovesToEnd: {
      type: arg.switch,
      help: "Always on: the cursor goes to a recalled command's end.",
    },
  },
  examples: [
    {
      about: "Turn suggestions off.",
      code: "Set-PSReadLineOption -PredictionSource None; (Get-PSReadLineOption).PredictionSource",
      output: "None",
    },
    { about: "Show commands in yellow.", code: "Set-PSReadLineOption -Colors @{ Command = 'Yellow' }" },
  ],
  process(args, call) {
    const options = call.engine.attached(LineOptions);
    const turnedOff = alwaysOn.find((name) => call.has(name) && !args[name]);
    if (turnedOff) throw unsupportedSetting(`psl does not support turning -${turnedOff} off.`);
    if (args.PredictionSource) options.suggests = args.PredictionSource !== "None";
    if (args.HistorySaveStyle) options.savesHistory = args.HistorySaveStyle !== "SaveNothing";
    if (args.HistorySavePath) options.historyPath = call.resolvePath(args.HistorySavePath);
    if (call.has("AddToHistoryHandler")) options.historyFilter = args.AddToHistoryHandler ?? undefined;
    if (args.Colors) recolour(options.theme, args.Colors);
  },
});

function recolour(theme: Theme, colours: PsDictionary): void {
  const roles = Object.keys(theme).filter((name): name is Role => name in usualTheme);
  for (const [key, colour] of colours.entries()) {
    const role = roles.find((name) => sameName(name, toText(key)));
    if (!role) throw unsupportedSetting(`psl has no colour '${toText(key)}'. It has ${roles.join(", ")}.`);
    theme[role] = sequenceFor(colour);
  }
}

function sequenceFor(colour: Value): string {
  const text = toText(colour);
  if (/^(?:\x1b\[[\d;:]*m)+$/.test(text)) return text;
  if (/^#[\da-f]{6}$/i.test(text)) return `\x1b[38;2;${Buffer.from(text.slice(1), "hex").join(";")}m`;
  return colourSequence(arg.enum(consoleColorType).convert(colour), "foreground");
}

export const getLineOption = defineCommand({
  name: "Get-PSReadLineOption",
  summary: "Gives the prompt's settings.",
  parameters: {},
  examples: [{ about: "Find the history file.", code: "(Get-PSReadLineOption).HistorySavePath" }],
  process(_, call) {
    const options = call.engine.attached(LineOptions);
    call.write(
      customObject({
        EditMode: "Emacs",
        BellStyle: "None",
        PredictionSource: options.suggests ? "History" : "None",
        HistorySavePath: options.historyPath,
        HistorySaveStyle: options.savesHistory ? "SaveIncrementally" : "SaveNothing",
        AddToHistoryHandler: options.historyFilter ?? null,
      }),
    );
  },
});
