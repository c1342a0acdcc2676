import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { explainMissing } from "./missing.ts";

const ownAssembly = /^System(?!\.(Windows|Speech|DirectoryServices))(\.|,|$)/i;

function needsDotNet(what: string): PsError {
  const error = psError(`psl cannot ${what}.`, {
    id: "NeedsDotNet",
    type: exceptionTypes.psNotSupported,
    category: "NotImplemented",
  });
  error.record.hint = explainMissing("command", "Add-Type");
  return error;
}

export function acceptAssembly(name: string): void {
  if (!ownAssembly.test(name)) throw needsDotNet(`load the assembly '${name}'`);
}

export const addType = defineCommand({
  name: "Add-Type",
  summary: "Accepts the name of one of .NET's own assemblies, whose types psl has built in as far as it has them.",
  description: "C# and other assemblies need .NET itself, and are refused.",
  parameters: {
    AssemblyName: { type: arg.strings, aliases: ["AN"], help: "Names such as `System.Web`." },
    Source: { type: arg.values, position: 0, remaining: true, help: "C# or a file, which is an error." },
  },
  examples: [
    {
      about: "Run a script that was written for Windows PowerShell.",
      code: "Add-Type -AssemblyName System.Web; [Web.HttpUtility]::UrlEncode('a&b')",
      output: "a%26b",
    },
  ],
  process({ AssemblyName, Source }) {
    if (Source !== undefined || AssemblyName === undefined) throw needsDotNet("compile C# or load a file");
    AssemblyName.forEach(acceptAssembly);
  },
});
