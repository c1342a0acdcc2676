import { expect, test } from "vitest";
import { run } from "../support/run.ts";

test.each([
  ["Add-Type 'class A { }'", "Import-Module ./tools.mjs"],
  ["[Reflection.Assembly]::Load('a')", "no .NET"],
  ["using assembly ./a.dll", "no .NET"],
  ["'' > a.dll; Import-Module ./a.dll", "no .NET"],
  ["New-PSSession host", "Use ssh"],
  ["Invoke-Command -ComputerName host { 1 }", "use ssh"],
  ["Set-PSBreakpoint -Line 1", "no debugger"],
  ["[runspacefactory]::CreateRunspacePool()", "-Parallel"],
  ["Install-Module Pester", "PSModulePath"],
  ["class A { [IntPtr] $Handle }; [A]::new().Handle = 1", "IntPtr"],
])("%s says what psl lacks", (script, advice) => {
  expect(run(script).stderr).toContain(advice);
});
