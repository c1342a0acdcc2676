// PowerShell's own modules, whose commands psl has from the start. Scripts import them and ask for commands by them.
import type { Command } from "../../runtime/commands/command.ts";
import { lazy } from "../../runtime/lazy.ts";
import { Module } from "../../runtime/modules/module.ts";
import { hashtable } from "../../runtime/values/dictionary.ts";
import type { PsObject } from "../../runtime/values/value.ts";

/** Each with the names of its commands. The last takes all the others. */
const modules = lazy(() =>
  Object.entries({
    PSReadLine: /-PSReadLine\w+$/,
    ThreadJob: /-ThreadJob$/,
    Core: /-(Job|Module\w*|History|Help|Command|StrictMode|ArgumentCompleter)(?<!^Measure-Command)$|^(ForEach|Where)-Object$|^Out-(Null|Host|Default)$/,
    Management: /-(Content|ChildItem|Item\w*|Location|Path|Process|PSDrive|PSProvider|TimeZone)$/,
    Security: /-(Credential|SecureString)$/,
    Host: /-Transcript$/,
    Utility: /^/,
  }).map(([part, commands]) => {
    const name = part === "PSReadLine" ? part : `Microsoft.PowerShell.${part}`;
    return { commands, module: new Module(name, name, hashtable({ ModuleVersion: "7.0.0.0" })) };
  }),
);

export function builtInModule(name: string): Module | undefined {
  const wanted = name.toLowerCase().replace(/^threadjob$/, "microsoft.powershell.$&");
  return modules().find(({ module }) => module.name.toLowerCase() === wanted)?.module;
}

/** The module that a command comes from, or that PowerShell has it in. */
export function moduleOf({ module, kind, name }: Command): PsObject | undefined {
  return module ?? (kind === "Cmdlet" ? modules().find(({ commands }) => commands.test(name))?.module : undefined);
}
