import { argumentsOf } from "../../runtime/binding/arguments.ts";
import { CallableBlock } from "../../runtime/commands/command.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { runCommand } from "../../runtime/commands/run-command.ts";
import { compileText } from "../../runtime/commands/script-file.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError } from "../../runtime/values/error.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";

export const invokeExpression = defineCommand({
  name: "Invoke-Expression",
  aliases: ["iex"],
  summary: "Runs text as code, in the caller's scope.",
  parameters: { Command: { type: arg.string, position: 0, mandatory: true, byValue: true, help: "The code." } },
  examples: [{ about: "Work out a sum that is held as text.", code: "'1 + 2' | Invoke-Expression", output: "3" }],
  process({ Command }, call) {
    runCommand(compileText(Command, call.engine).asCommand(), call.frame, call.output, { dotted: true });
  },
});

const remoting = { type: arg.value, help: "Not supported: psl has no remoting. Use ssh." };

export const invokeCommand = defineCommand({
  name: "Invoke-Command",
  aliases: ["icm"],
  summary: "Runs a script block on this machine.",
  parameters: {
    ScriptBlock: {
      type: arg.instance<CallableBlock>(types.scriptBlock, CallableBlock),
      position: 0,
      mandatory: true,
      aliases: ["Command"],
      help: "The code.",
    },
    NoNewScope: { type: arg.switch, help: "Runs it in the caller's scope." },
    InputObject: { type: arg.value, byValue: true, help: "What the block gets in $input." },
    ArgumentList: { type: arg.values, aliases: ["Args"], default: [], help: "The block's arguments." },
    ComputerName: remoting,
    HostName: remoting,
    Session: remoting,
  },
  examples: [{ about: "Pass arguments.", code: "Invoke-Command { param($n) $n * 2 } -ArgumentList 21", output: "42" }],
  begin(args, call) {
    if (["ComputerName", "HostName", "Session"].some((name) => call.has(name))) {
      throw psError("psl has no remoting. To run a command on another machine, use ssh.", {
        id: "NotSupported",
        category: "NotImplemented",
      });
    }
    const input: Value[] | undefined = call.expectsInput || call.has("InputObject") ? [] : undefined;
    return {
      process: () => void input?.push(args.InputObject),
      end() {
        const options = { args: argumentsOf(args.ArgumentList), input, dotted: args.NoNewScope };
        runCommand(args.ScriptBlock.asCommand(), call.frame, call.output, options);
      },
    };
  },
});

export const setStrictMode = defineCommand({
  name: "Set-StrictMode",
  summary: "Makes errors of some likely mistakes, in this scope and those under it.",
  description:
    "Version 1 refuses variables that were never set. Version 2 also refuses properties that do not exist. Version 3, or Latest, also refuses an index outside an array.",
  parameters: {
    Version: { type: arg.string, mandatory: true, sets: ["Version"], aliases: ["v"], help: "1, 2, 3 or Latest." },
    Off: { type: arg.switch, mandatory: true, sets: ["Off"], help: "Turns the checks off." },
  },
  defaultSet: "Version",
  examples: [
    {
      about: "Catch a misspelt variable.",
      code: "Set-StrictMode -Version Latest; try { $totl } catch { 'caught' }",
      output: "caught",
    },
  ],
  process({ Version }, call) {
    const version = Version === undefined ? 0 : strictVersionIn(Version);
    call.engine.everStrict = true;
    call.scope.strictVersion = version;
  },
});

function strictVersionIn(text: string): number {
  if (/^latest$/i.test(text)) return 3;
  const [, major] = /^([1-7])(\.\d+)*$/.exec(text) ?? [];
  if (major !== undefined) return Number(major);
  const message = `The version '${text}' is not valid. Use 1, 2, 3 or Latest.`;
  throw psError(message, { id: "InvalidPSVersion", category: "InvalidArgument" });
}
