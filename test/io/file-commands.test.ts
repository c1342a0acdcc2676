import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import type { Progress } from "../../src/runtime/host.ts";
import { inEmptyFolder, run } from "../support/run.ts";

afterEach(() => void vi.restoreAllMocks());

test("-WhatIf says what each command would do, and does none of it", () => {
  const { stdout, stderr } = run(`
    Set-Content a one
    $WhatIfPreference = $true
    Set-Content a two; Add-Content a two; Clear-Content a; 'two' | Out-File a
    Copy-Item a b; Move-Item a b; Rename-Item a b; New-Item b; Remove-Item a; Set-ItemProperty a IsReadOnly $true
    "$(Get-Content a) $(Test-Path b) $((Get-Item a).IsReadOnly)"`);
  expect(stderr).toBe("");
  expect(stdout.split("\n").map((line) => /operation "(.*?)"/.exec(line)?.[1] ?? line)).toEqual([
    "Set Content",
    "Add Content",
    "Clear Content",
    "Output to File",
    "Copy File",
    "Move File",
    "Rename File",
    "Create File",
    "Remove File",
    "Set Property File",
    "one False False",
  ]);
});

test("-Confirm asks for each item, and so does a full folder without -Recurse", () => {
  const answers = ["n", "y", "y"];
  const { stdout } = run(
    "$null = New-Item a, b, d/c -Force; Remove-Item a, b -Confirm; Remove-Item d; (Test-Path a, b, d) -join ' '",
    { host: { readLine: () => answers.shift() } },
  );
  expect(stdout.split("\n").at(-1)).toBe("True False False");
  expect(answers).toEqual([]);
});

function barsOf(script: string): Progress[] {
  const bars: Progress[] = [];
  run(`Set-Content big ('x' * 300KB); ${script}`, { host: { showProgress: (bar) => void bars.push(bar) } });
  return bars;
}

function stepClock(secondsPerReading: number): void {
  let seconds = 0;
  vi.spyOn(process, "uptime").mockImplementation(() => (seconds += secondsPerReading));
}

test("a long read draws a progress bar and takes it away", () => {
  stepClock(1);
  const bars = barsOf("$null = Get-Content big");
  expect(bars[1]).toMatchObject({ activity: "Reading big", percent: 21, completed: false });
  expect(bars.at(-1)?.completed).toBe(true);
  expect(barsOf("$ProgressPreference = 'SilentlyContinue'; $null = Get-FileHash big")).toEqual([]);
});

test("a quick read draws none", () => {
  stepClock(0);
  expect(barsOf("$null = Get-Content big")).toEqual([]);
});

test("a writer that a script never closes is flushed when the session ends", () => {
  inEmptyFolder((folder) => {
    const path = join(folder, "log");
    run(`[IO.StreamWriter]::new('${path}').WriteLine('kept')`);
    expect(readFileSync(path, "utf8")).toBe("kept\n");
  });
});

test("a wildcard that is really a name with brackets gets a hint", () => {
  expect(run("$null = New-Item 'a[1]'; Get-Content 'a[1]'").stderr).toContain("use -LiteralPath");
});

test.each(["Get-Item 'a['", 'Get-Content "a`0b"', "Get-ChildItem -Attributes Nope", "Set-Content a x -Encoding nope"])(
  "%s is refused in words",
  (script) => expect(run(script).stderr).toMatch(/not valid|null character|not a file attribute|not a supported/),
);

test("text in a code page that cannot be detected gets a warning, unless -Encoding names it", () => {
  const save = "Set-Content a 'Привет, мир. Как дела?' -Encoding 1251";
  expect(run(`${save}; $null = Get-Content a`).stderr).toContain("name its code page with -Encoding");
  expect(run(`${save}; Get-Content a -Encoding 1251`)).toMatchObject({ stdout: "Привет, мир. Как дела?", stderr: "" });
});
