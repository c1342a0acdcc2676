import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "./support/run.ts";

const examples = join(import.meta.dirname, "../examples");
const output = (script: string) => {
  const { stdout, stderr } = run(`$examples = '${examples.replaceAll("'", "''")}'\n${script}`);
  return [stdout, stderr].filter(Boolean).join("\n");
};

test("folder-sizes", () => {
  const script = `
    $null = New-Item big/inner/a, small/b -Value ('x' * 1MB) -Force; $null = New-Item big/c -Value ('x' * 1MB); $null = New-Item empty -Type Directory
    & $examples/folder-sizes.psl | ForEach-Object { "$($_.Name) $($_.Files) $($_.MB)" }`;
  expect(output(script)).toBe("big 2 2\nsmall 1 1\nempty 0 0");
});

test("from-access-log", () => {
  const script = `
    'c1 - - [09/Mar/2024:10:11:00 +0100] "GET /a HTTP/1.1" 404 -', 'noise' | & $examples/from-access-log.psl |
      ForEach-Object { "$($_.Time.UtcDateTime.Hour) $($_.Url) $($_.Status + 1) $($_.Bytes)" }`;
  expect(output(script)).toBe("9 /a 405 0\nWARNING: Not a request: noise");
});

test("duplicate-files", () => {
  const script = `
    'same' | Set-Content a, b; 'else' | Set-Content c
    & $examples/duplicate-files.psl | ForEach-Object { "$($_.Wasted) $($_.Paths | Split-Path -Leaf)" }`;
  expect(output(script)).toBe("5 a b");
});

test("wait-until", () => {
  const script = `
    $state = @{ Tries = 0 }; & $examples/wait-until.psl { ++$state.Tries -eq 3 } -Every 1; $state.Tries
    try { & $examples/wait-until.psl { $false } -Seconds 0.02 -Every 5 } catch { "$_" }`;
  expect(output(script)).toBe("3\nThe test did not pass within 0.02 seconds.");
});
