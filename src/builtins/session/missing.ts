// What PowerShell has and psl lacks, with what to use instead. It is asked only after a lookup has failed.
import { lazy } from "../../runtime/lazy.ts";

type Table = readonly (readonly [names: RegExp, advice: string])[];

const useJavaScript = "Write the code in JavaScript, and load it with Import-Module ./tools.mjs.";
const noDotNet = `psl has no .NET, so no C#, assemblies or reflection. ${useJavaScript}`;
const noRemoting = "psl has no remoting. Use ssh.";
const noXml =
  "Of XML, psl has [xml] with XPath, and Select-Xml. For the rest, use a program such as xmllint or xsltproc.";
const partOfDotNet = `psl has only a part of .NET's library, and this type is not in it. ${useJavaScript}`;
const noDebugger = "psl has no debugger. Trace-Pipeline shows what a pipeline does.";
const noRunspaces = "psl has no runspaces. Use ForEach-Object -Parallel or Start-ThreadJob.";
const windowsOnly = "PowerShell has this only on Windows, and psl does not have it.";
const useProgram = (program: string): string => `psl does not have this command of PowerShell's. Use ${program}.`;

const commands = lazy((): Table => [
  [/^Add-Type$/i, noDotNet],
  [/-PS(Session|HostProcess|Transport|RoleCapability|Remoting)|-WSMan/i, noRemoting],
  [/^ConvertTo-Xml$/i, noXml],
  [/^Export-FormatData$/i, "psl reads .ps1xml files, but does not write them."],
  [/-CmsMessage$|^Get-PfxCertificate$/i, useProgram("openssl")],
  [
    /-PSBreakpoint$|-RunspaceDebug$|^Debug-(Job|Process|Runspace)$|^(Wait-Debugger|Set-PSDebug|Trace-Command)$|-TraceSource$/i,
    noDebugger,
  ],
  [/^Get-Runspace$/i, noRunspaces],
  [
    /^(Get|New|Remove|Wait|Unregister)-Event(Subscriber)?$|^Register-(Engine|Object)Event$/i,
    "psl has no events. Poll with New-Tick, or use a job.",
  ],
  [
    /^(Find|Install|Update|Uninstall|Save|Publish)-(Module|Script|Package)$|PSResource|-PSRepository$/i,
    "psl has no package manager. Copy a script module into a folder of $env:PSModulePath.",
  ],
  [
    /-(Cim|Wmi)\w+$|-(Service|Acl|WinEvent|EventLog|ComputerInfo|HotFix|Counter|AuthenticodeSignature)$|^Out-(GridView|Printer)$/i,
    windowsOnly,
  ],
  [/-ExecutionPolicy$|^Unblock-File$/i, "psl has no execution policy: every script may run."],
  [/^(Update|Save)-Help$/i, "psl's help is built in, and needs no update."],
  [/-PSReadLine\w+$/i, "psl has a line editor of its own, with only some of PSReadLine's commands."],
  [/-Clipboard$/i, useProgram("xclip, wl-copy or pbcopy")],
  [/^Test-Connection$/i, useProgram("ping")],
  [/^Send-MailMessage$/i, useProgram("sendmail or curl")],
  [/^(Start|Stop)-Transcript$/i, useProgram("script, or Tee-Object")],
  [/^(Restart|Stop)-Computer$/i, useProgram("shutdown")],
  [/^Set-Date$/i, useProgram("date")],
  [/^Switch-Process$/i, useProgram("the program by its name, then exit")],
  [/-Markdown(Option)?$/i, useProgram("pandoc")],
  [/^Update-List$/i, useProgram("the list's Add and Remove methods")],
  [
    /-(ExperimentalFeature|PSSubsystem|PSScriptFileInfo)$|^Update-(PS)?ModuleManifest$/i,
    "psl does not have this command of PowerShell's.",
  ],
]);

const types = lazy((): Table => [
  [/^xml(\.|$)|^Xml[A-Z]|^X(Document|Element)$/i, noXml],
  [/^Reflection\.|^(AppDomain|Assembly|BindingFlags)$|^Runtime\.InteropServices\.DllImport/i, noDotNet],
  [/^(UIntPtr|WeakReference|(ReadOnly)?(Span|Memory)|EventArgs|EventHandler|Half|U?Int128)$/i, partOfDotNet],
  [/Runspace|InitialSessionState|^(Management\.Automation\.)?PowerShell$|^Threading\.Tasks\./i, noRunspaces],
  [
    /^Management\.Automation\.Language\.|Ast$/i,
    "psl has the common classes of the syntax tree, and no visitors. Use FindAll.",
  ],
  [
    /^Net\.((Http)?WebRequest|Http\.)|^HttpClient$/i,
    "psl does not have this .NET type. Use Invoke-WebRequest or Invoke-RestMethod.",
  ],
  [/^IO\.Compression\./i, "psl does not have this .NET type. Use Compress-Archive, ZipFile or GZipStream."],
  [/^(Windows|Drawing|Microsoft\.Win32|DirectoryServices)\.|^(wmi|adsi|cim)\w*$/i, windowsOnly],
  [
    /^(Buffers|Collections|ComponentModel|Data|Diagnostics|Globalization|IO|Linq|Management|Microsoft|Net|Numerics|Runtime|Security|Text|Threading|Timers|Web)\./i,
    partOfDotNet,
  ],
]);

export function explainMissing(kind: "command" | "type", name: string): string | undefined {
  const [table, text] = kind === "command" ? [commands(), name] : [types(), name.replace(/^System\./i, "")];
  return table.find(([names]) => names.test(text))?.[1];
}
