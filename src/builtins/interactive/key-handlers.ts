import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import { LineOptions, unsupportedSetting } from "./line-options.ts";

/** PSReadLine's functions that one of psl's covers. */
const nearestFunctions = new Map(
  Object.entries({
    complete: "MenuComplete",
    tabcompletenext: "MenuComplete",
    previoushistory: "HistorySearchBackward",
    nexthistory: "HistorySearchForward",
    nextword: "ForwardWord",
  }),
);

const modifiers = ["ctrl", "alt", "shift"];
const namedKeys = /^(?:up|down|left|right|home|end|pageup|pagedown|enter|tab|space|escape|backspace|delete|.)$/u;

/** From PSReadLine's spelling, such as `Shift+Ctrl+UpArrow`, to the editor's. */
function keyName(written: string): string {
  const parts = written
    .toLowerCase()
    .replace("control", "ctrl")
    .split(/[+-](?!$)/);
  const key = parts.pop()?.replace(/arrow$|(?<=space)bar$/, "") ?? "";
  const isCharacter = parts.length === 0 && (key.length === 1 || key === "space");
  if (isCharacter || !namedKeys.test(key) || parts.some((part) => !modifiers.includes(part))) {
    throw unsupportedSetting(`psl cannot bind the key '${written}'.`);
  }
  return [...modifiers.filter((modifier) => parts.includes(modifier)), key].join("+");
}

export const setKeyHandler = defineCommand({
  name: "Set-PSReadLineKeyHandler",
  summary: "Binds a key to one of the editor's functions.",
  parameters: {
    Chord: {
      type: arg.strings,
      position: 0,
      mandatory: true,
      aliases: ["Key"],
      help: "A key such as Ctrl+g, or two in a row such as 'Ctrl+x,Ctrl+k'.",
    },
    Function: { type: arg.string, position: 1, mandatory: true, help: "A name that Get-PSReadLineKeyHandler lists." },
  },
  examples: [{ about: "Make Escape clear the line.", code: "Set-PSReadLineKeyHandler Escape RevertLine" }],
  process(args, call) {
    const { usualKeys, bindings } = call.engine.attached(LineOptions);
    const chords = args.Chord.map((chord) =>
      chord
        .split(/(?<![+-]),/)
        .map(keyName)
        .join(","),
    );
    // A profile also runs for scripts, which have no editor to bind keys in.
    if (usualKeys.size === 0) return;
    const wanted = args.Function.toLowerCase();
    const names = [...usualKeys.keys()];
    const name = names.find((each) => each.toLowerCase() === wanted) ?? nearestFunctions.get(wanted);
    if (name === undefined) {
      throw unsupportedSetting(`psl's editor has no function '${args.Function}'. Get-PSReadLineKeyHandler lists them.`);
    }
    for (const chord of chords) bindings.set(chord, name);
  },
});

export const getKeyHandler = defineCommand({
  name: "Get-PSReadLineKeyHandler",
  summary: "Lists the editor's functions and their keys.",
  parameters: {},
  examples: [
    {
      about: "Find the keys that undo.",
      code: "Get-PSReadLineKeyHandler | Where-Object Function -eq Undo",
      needs: "terminal",
    },
  ],
  process(_, call) {
    const { usualKeys, bindings } = call.engine.attached(LineOptions);
    for (const [name, usual] of usualKeys) {
      const own = [...bindings.keys()].filter((key) => bindings.get(key) === name);
      const keys = [...usual.filter((key) => !bindings.has(key)), ...own];
      for (const key of keys.length > 0 ? keys : [null]) call.write(customObject({ Key: key, Function: name }));
    }
  },
});
