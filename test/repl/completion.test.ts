import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { Source } from "../../src/lexer/source.ts";
import { runAside } from "../../src/repl/aside.ts";
import { complete } from "../../src/repl/completion/complete.ts";
import { ShellLanguage } from "../../src/repl/language.ts";
import { Shell } from "../../src/shell.ts";
import { recordingHost } from "../support/run.ts";
import { editorOn, VirtualTerminal } from "./virtual-terminal.ts";

const folder = realpathSync(mkdtempSync(join(tmpdir(), "completion-")));
afterAll(() => rmSync(folder, { recursive: true }));

for (const name of ["My Docs", "src", "bin", "modules/Greet"]) mkdirSync(join(folder, name), { recursive: true });
const files = {
  "sales.csv": "Id,Region,Unit Price\n1,North,3\n2,South,4\n",
  "semi.txt": "Alpha;Beta\n1;2\n",
  "users.json": '[{ "login": "ann", "address": { "city": "Oslo" } }]',
  "My Docs/it's [1].txt": "",
  "src/main.ts": "",
  ".hidden": "",
  "bin/frobnicate": "#!/bin/sh\n",
  "build.ps1": "param([switch] $Release)",
  "modules/Greet/Greet.psm1": "$global:ran = 1; function Send-Greeting {}",
};
for (const [name, text] of Object.entries(files)) {
  writeFileSync(join(folder, name), text, { mode: name.startsWith("bin/") ? 0o755 : 0o644 });
}

const { host, written } = recordingHost();
const environment = { HOME: folder, PATH: `${folder}/bin:/usr/bin:/bin`, PSModulePath: `${folder}/modules` };
const shell = new Shell({ host, location: folder, environment });
shell.run(
  new Source(`
    $people = [pscustomobject]@{ Surname = 'Lee'; Born = [datetime]'2001-02-03' }, [pscustomobject]@{ Nickname = 'Al' }
    $config = @{ Server = @{ Port = 80 }; 'two words' = 2 }
    $trap = [pscustomobject]@{} | Add-Member ScriptProperty Armed { $global:ran = 1 } -PassThru
    function Get-Pet { $global:ran = 1; [pscustomobject]@{ Species = 'cat' } }
    function Get-Stamp { [OutputType([datetime])] param() $global:ran = 1 }
    class Fruits : System.Management.Automation.IArgumentCompleter {
      [object[]] CompleteArgument($command, $parameter, $word, $ast, $bound) { return 'fig' }
    }
    function deploy {
      param(
        [ValidateSet('staging', 'live site')] $Stage,
        [DayOfWeek] $Day,
        [ArgumentCompletions('eu-west', 'us-east')] $Zone,
        [ArgumentCompleter({ param($command, $parameter, $word, $ast, $bound) "$($bound.Stage)-$word-1" })] $Server,
        [ArgumentCompleter([Fruits])] $Fruit,
        [ArgumentCompleter({ Write-Host noise; throw 'broken' })] $Broken,
        [ArgumentCompleter({ while ($true) {} })] $Endless,
        $Tag, [switch] $Force
      )
    }
    Register-ArgumentCompleter -CommandName deploy -ParameterName Tag -ScriptBlock {
      [System.Management.Automation.CompletionResult]::new('v1', 'one', 'ParameterValue', 'The first')
    }
    Register-ArgumentCompleter -Native -CommandName frobnicate -ScriptBlock {
      param($word, $ast, $cursor) "$($ast.CommandElements[1].Value)-$word-$cursor"
    }`),
);
const language = new ShellLanguage(shell);

/** The screen after typing the text and Tab. */
function tab(text: string): string {
  return editorOn(new VirtualTerminal(200), { prompt: "", language }).type(`${text}\t`);
}

function offered(text: string): string[] {
  return language.complete({ text, cursor: text.length })?.candidates.map((each) => each.label ?? each.text) ?? [];
}

/** Each row has what stays as typed, the word that is typed last, and what Tab makes of it. */
function completes(rows: [string, string, string][]): void {
  test.each(rows)("%s%s", (before, word, expected) => expect(tab(before + word)).toBe(before + expected));
}

test("the session was set up", () => expect(written.stderr).toBe(""));

describe("names", () => {
  completes([
    ["", "where-o", "Where-Object |"],
    ["1 | ", "frobn", "frobnicate |"],
    ["", "Send-Gr", "Send-Greeting |"],
    ["function Use-Me {}; ", "use-m", "Use-Me |"],
    ["", "./bu", "./build.ps1 |"],
    ["", "$peo", "$people|"],
    ["$fresh = 1; ", "$fre", "$fresh|"],
    ['"in ', "$env:PSMod", "$env:PSModulePath|"],
    ["deploy ", "@peo", "@people|"],
    ["[", "timesp", "timespan]|"],
    ["[", "StringBuil", "System.Text.StringBuilder]|"],
    ["[System.Collections.Generic.List[", "timesp", "timespan]|"],
    ["1 ", "-notm", "-notmatch |"],
    ["1 | ? { 'a' ", "-cli", "-clike |"],
    ["if (", "-no", "-not |"],
  ]);
});

describe("members and keys", () => {
  completes([
    ["'text'.", "subs", "Substring(|"],
    ["[math]::", "sqr", "Sqrt(|"],
    ["[datetime]::Now.", "DayOfW", "DayOfWeek|"],
    ["$people[0].Born.", "Yea", "Year|"],
    ["$people.", "Nick", "Nickname|"],
    ["$config.Server.", "P", "Port|"],
    ["$config.", "two", "'two words'|"],
    ["$config[", "'Se", "'Server']|"],
    ["$rows = Import-Csv sales.csv; $rows[0].", "Reg", "Region|"],
    ["foreach ($one in $people) { $one.", "Sur", "Surname|"],
    ["$people.Where{ $_.", "Sur", "Surname|"],
    ["try {} catch { $_.", "Excep", "Exception|"],
    ["1 | Sort-Object @{ ", "Desc", "Descending|"],
    ["function f { param([Parameter(", "Mand", "Mandatory|"],
    ["$people[0].Born.DayOfWeek -eq ", "'Mo", "'Monday'|"],
  ]);
});

describe("parameters and their values", () => {
  completes([
    ["Sort-Object ", "-desc", "-Descending |"],
    ["Sort-Object ", "-ea", "-ErrorAction |"],
    ["./build.ps1 ", "-R", "-Release |"],
    ["function f($Width) {}; f ", "-W", "-Width |"],
    ["deploy ", "st", "staging |"],
    ["deploy -Force -Stage:", "li", "'live site' |"],
    ["deploy -Stage live ", "Fr", "Friday |"],
    ["deploy -Zone ", "e", "eu-west |"],
    ["deploy -Stage live -Server ", "db", "live-db-1 |"],
    ["deploy -Fruit ", "", "fig |"],
    ["Import-Module ", "Gre", "Greet|"],
    ["Get-Variable ", "peo", "people|"],
    ["deploy -Tag ", "", "v1 |"],
    ["frobnicate all ", "x", "all-x-16 |"],
    ["Get-Date -ErrorAction ", "Sil", "SilentlyContinue |"],
  ]);

  test("parameters that are given, or of another set, are left out", () => {
    expect(offered("deploy -Day Monday -")).not.toContain("-Day");
    expect(offered("ForEach-Object -Begin {} -")).not.toContain("-MemberName");
    expect(offered("ForEach-Object -")).toContain("-MemberName");
  });

  test("a completer that fails or hangs leaves no trace", () => {
    expect(offered("deploy -Broken ")).toEqual([]);
    const line = { text: "deploy -Endless ", cursor: 16 };
    expect(runAside(shell, (frame) => complete(line, frame), { timeLimit: 50 })).toEqual({});
    expect(written).toEqual({ stdout: "", stderr: "" });
    expect(shell.engine.errors.elements).toEqual([]);
    expect(shell.engine.frame).toBe(shell.engine.rootFrame);
  });
});

describe("paths", () => {
  completes([
    ["Get-Content ", "sa", "sales.csv |"],
    ["Get-Content ", "sr", "src/|"],
    ["Get-Content ", "my", "'My Docs/|'"],
    ["Get-Content ", "'My Docs/'", "'My Docs/it''s `[1`].txt' |"],
    ["Get-Content -LiteralPath ", '"My Docs/', '"My Docs/it\'s [1].txt" |'],
    ["Get-Content ", "~/src/m", "~/src/main.ts |"],
    ["Get-Content ", "$HOME/src/m", "$HOME/src/main.ts |"],
    ["Get-Content ", "*.json", "users.json |"],
    ["Get-Content ", ".h", ".hidden |"],
    ["Get-Item ", "env:PSM", "env:PSModulePath |"],
    ["cd ", "s", "src/|"],
    ["1 > ", "sem", "semi.txt |"],
    ["unknown-program ", "sem", "semi.txt |"],
  ]);
});

describe("properties down the pipeline", () => {
  completes([
    ["Get-ChildItem | Sort-Object ", "Le", "Length|"],
    ["Get-ChildItem | Where-Object { $_.", "Exte", "Extension|"],
    ["Get-ChildItem | Sort-Object Name | Select-Object Name, ", "Leng", "Length|"],
    ["Get-ChildItem | ForEach-Object LastWriteTime | Select-Object ", "DayOfY", "DayOfYear|"],
    ["Get-ChildItem | Group-Object Extension | Sort-Object ", "C", "Count|"],
    ["Get-ChildItem | Group-Object Extension | % { $_.Group[0].", "Exte", "Extension|"],
    ["Get-ChildItem | Select-Object @{ n = 'Size'; e = { $_.", "Leng", "Length|"],
    ["1..3 | Measure-Object | Select-Object -ExpandProperty ", "Av", "Average |"],
    ["1..3 | % { [pscustomobject]@{ Twice = $_ * 2 } } | Where-Object ", "T", "Twice |"],
    ["$people | Format-Table ", "Sur", "Surname|"],
    ["$config.GetEnumerator() | Sort-Object ", "V", "Value|"],
    [`'{"depth": 1}' | ConvertFrom-Json | Sort-Object `, "d", "depth|"],
    ["Get-Pet | Sort-Object ", "S", "Species|"],
    ["Get-Stamp | Sort-Object ", "Ye", "Year|"],
    ["Import-Csv sales.csv | Group-Object ", "Re", "Region|"],
    ["Import-Csv sales.csv | Measure-Object -Sum ", "U", "'Unit Price'|"],
    ["Import-Csv sales.csv | Where-Object Region -eq ", "N", "North |"],
    ["Import-Csv semi.txt -Delimiter ';' | Sort-Object ", "B", "Beta|"],
    ["Get-Content users.json | ConvertFrom-Json | % { $_.address.", "c", "city|"],
  ]);

  test("Select-Object decides what is left", () => {
    expect(offered("Import-Csv sales.csv | select R*, @{ Name = 'Tax'; Expression = {} } | Sort-Object ")).toEqual([
      "Region",
      "Tax",
    ]);
    expect(offered("Import-Csv sales.csv | select -ExcludeProperty Id | Sort-Object ")).toEqual([
      "Region",
      "Unit Price",
    ]);
  });

  test("nothing of the user's is run", () => {
    const lines = [
      "(Get-Pet).",
      "$trap.Armed.",
      "Send-Greeting -",
      "Import-Csv (Get-Pet) | Sort-Object ",
      'gc "$(Get-Pet)/',
    ];
    for (const line of [
      ...lines,
      "Import-Csv sales.csv -OutVariable ran > made | Sort-Object ",
      "New-Item made | Sort-Object ",
    ]) {
      offered(line);
    }
    expect(shell.engine.global.get("ran")).toBeNull();
    expect(existsSync(join(folder, "made"))).toBe(false);
  });
});

test.skipIf(!existsSync("/usr/share/bash-completion/completions/tar"))("bash-completion, where it is installed", () => {
  expect(offered("env --unse")).toContain("--unset=");
});

test("any line can be completed, and a candidate replaces text around the cursor", () => {
  const pieces =
    "gci ,Sort-Object ,deploy ,$people,$config,$_,.,::,[,],(,),{,},@{,',\",|, ,-,-eq ,=,;,\n,a,1,/,`,#,$(,>,&".split(
      ",",
    );
  const holds = (parts: string[], place: number) => {
    const text = parts.join("");
    const cursor = text.length - (place % (text.length + 1));
    const { result, error } = runAside(shell, (frame) => complete({ text, cursor }, frame), { timeLimit: 5000 });
    expect(error?.id).not.toBe("InternalFault");
    const { start = cursor, end = cursor } = result ?? {};
    expect(0 <= start && start <= cursor && cursor <= end && end <= text.length).toBe(true);
  };
  const line = fc.array(fc.constantFrom(...pieces), { maxLength: 8 });
  fc.assert(fc.property(line, fc.nat(2), holds), { seed: 7, numRuns: 150 });
});
