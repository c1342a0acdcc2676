import { describe, expect, test } from "vitest";
import { topics } from "../src/builtins/index.ts";
import { run } from "./support/run.ts";

describe("past a limit comes an error that a script can catch", () => {
  test.each([
    ["function f { f }; f", "call depth"],
    ["$block = { 1 | ForEach-Object $block }; & $block", "call depth"],
    ["class A { [void] F() { $this.F() } }; [A]::new().F()", "call depth"],
    ["Invoke-Expression ('(' * 100000)", "nested too deeply"],
    ["'[' * 100000 | ConvertFrom-Json", "nesting"],
    ["$a = @{}; $a.a = $a; ConvertTo-Json $a", "contains itself"],
    ["$all = 1..2000000000", "at most"],
    ["'abc' * 2000000000", "at most"],
    ["$s = 'a'; while ($true) { $s += $s }", "at most"],
  ])("%s", (script, words) => {
    const { stdout, exit } = run(`try { ${script} } catch { "caught: $_" }; 'alive'`);
    expect(stdout).toMatch(new RegExp(`^caught: .*${words}.*\\nalive$`, "s"));
    expect(exit).toBe(0);
  });
});

test("recursion 5,000 calls deep works", () => {
  expect(run("function f($n) { if ($n) { 1 + (f ($n - 1)) } else { 0 } }; f 5000").stdout).toBe("5000");
});

describe("JavaScript never shows through", () => {
  test("no value has its members", () => {
    const script = `
      foreach ($value in 1, 'a', (, @()), @{}, [pscustomobject]@{}, { }, [int], (Get-Date), $Host, (Get-Command Get-Date)) {
        foreach ($name in 'constructor', '__proto__', 'prototype', 'valueOf', 'hasOwnProperty') {
          if ($null -ne $value.$name -or $null -ne $value::$name) { "$name of $value" }
        }
      }`;
    expect(run(script)).toEqual({ stdout: "", stderr: "", exit: 0 });
  });

  test("any name or literal stays text", () => {
    const script = `
      \${__proto__} = 1; \${a"; process.exit(1); //} = 2; $table = @{ __proto__ = 3; 'constructor' = 4 }
      function \`\`constructor { '\${frame}\\' }
      \${__proto__}; \${a"; process.exit(1); //}; $table.__proto__; ([pscustomobject] $table).constructor; \`\`constructor
      :frame foreach ($engine in 5) { $engine; break frame }`;
    expect(run(script).stdout).toBe("1\n2\n3\n4\n${frame}\\\n5");
  });

  // These wait, ask, start threads or reach outside the folder.
  const leftOut =
    /^(New-Tick|Start-|Wait-|Stop-Process|Invoke-(Item|RestMethod|WebRequest)|Read-Host|Remove-|Move-|Copy-|Clear-Host|New-TemporaryFile)/;
  const names = topics
    .flatMap(({ commands }) => commands.map(({ name }) => name))
    .filter((name) => !leftOut.test(name));

  test.each(names)("%s, given odd values", (name) => {
    const script = `
      foreach ($value in $null, '', 'constructor', -1, 1.5, (, @()), @{ __proto__ = $null }, { }, [pscustomobject]@{ A = $null }) {
        try { ${name} $value } catch { "$_" }
        try { $value | ${name} } catch { "$_" }
        try { $value | ${name} $value } catch { "$_" }
      }`;
    const { stdout, stderr } = run(script);
    expect(stdout + stderr).not.toMatch(/has a fault|undefined|\[object |\bat .*\.ts:/);
  });
});
