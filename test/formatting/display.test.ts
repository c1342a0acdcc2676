import { describe, expect, test } from "vitest";
import { run } from "../support/run.ts";

/** Runs a script at a terminal, and gives what it wrote there, write by write. */
function atTerminal(script: string, columns: number, hasColour = false) {
  const writes: string[] = [];
  const output = { write: (text: string) => void writes.push(text), isTerminal: true, hasColour };
  const { stderr } = run(script, { host: { output, columns: () => columns } });
  expect(stderr).toBe("");
  return writes.join("").replace(/^\n+|\s+$/g, "");
}

describe("at a terminal", () => {
  test("a long value is narrowed, so that later columns still show", () => {
    expect(atTerminal("[pscustomobject]@{ Id = 1; Text = 'word ' * 30; Last = 'end' }", 30)).toBe(
      ["Id Text                   Last", "-- ----                   ----", " 1 word word word word w… end"].join("\n"),
    );
  });

  test("a narrow window keeps a file's name", () => {
    const shown = atTerminal("'abc' | Set-Content a-long-file-name.txt; Get-ChildItem", 30);
    expect(shown).toMatch(/^Size Name\n---- ----\n {3}4 a-long-file-name.txt$/m);
  });

  test.each([1, 2, 7, 20, 41])("no line is wider than a window of %i", (columns) => {
    const shown = atTerminal(
      `$o = [pscustomobject]@{ Alpha = 'a' * 50; Number = 1234567; Text = 'one two three ' * 9 }
       $o; $o | Format-Table -Wrap; $o | Format-Wide Text; @{ key = 'v' * 50 }; 'bytes' | Format-Hex | Format-Table -GroupBy Nothing`,
      columns,
    );
    expect(Math.max(...shown.split("\n").map((line) => line.length))).toBeLessThanOrEqual(columns);
  });

  test("headings and folders are coloured, but not in a string", () => {
    expect(atTerminal("(New-Item -Type Directory sub) | Format-Wide", 80, true)).toContain("\x1b[34;1msub\x1b[0m");
    expect(atTerminal("[pscustomobject]@{ A = 1 }", 80, true)).toContain("\x1b[32;1mA\x1b[0m");
    expect(atTerminal("New-Item -Type Directory sub | Format-Table | Out-String", 80, true)).not.toContain("\x1b");
    expect(atTerminal("$PSStyle.OutputRendering = 'PlainText'; @{ A = 1 }", 80, true)).not.toContain("\x1b");
  });

  test("rows are printed during a wait, and a later, longer value widens its column", () => {
    const script =
      "[pscustomobject]@{ A = 'x'; B = 1 }; Start-Sleep -Milliseconds 350; [pscustomobject]@{ A = 'long'; B = 2 }";
    expect(atTerminal(script, 80)).toBe("A B\n- -\nx 1\nlong 2");
  });
});

describe("in a pipe", () => {
  test("nothing is cut to a width", () => {
    expect(run("[pscustomobject]@{ A = 'x' * 300; B = 'end' }").stdout).toContain(`${"x".repeat(300)} end`);
  });

  test("an object that shares no column starts a new table", () => {
    expect(run("[pscustomobject]@{ A = 1 }; [pscustomobject]@{ B = 2 }").stdout).toBe("A\n-\n1\n\n\nB\n-\n2");
  });

  test("a short wait does not spoil the measuring", () => {
    const script =
      "[pscustomobject]@{ A = 'x'; B = 1 }; Start-Sleep -Milliseconds 1; [pscustomobject]@{ A = 'long'; B = 2 }";
    expect(run(script).stdout).toBe("A    B\n-    -\nx    1\nlong 2");
  });

  test("a table of an endless source streams", () => {
    const script =
      "& { while ($true) { [pscustomobject]@{ N = 1 } } } | Format-Table | Out-String -Stream | Select-Object -First 4";
    expect(run(script).stdout).toBe("N\n-\n1");
  });

  test("a part of a table's records still prints", () => {
    const script = "1..9 | ForEach-Object { [pscustomobject]@{ N = $_ } } | Format-Table | Select-Object -First 4";
    expect(run(script).stdout).toBe("N\n-\n1\n2");
  });

  test("-ShowError reports what a calculated column throws", () => {
    expect(run("[pscustomobject]@{ A = 1 } | Format-Table { throw 'oops' } -ShowError").stderr).toContain("oops");
  });

  test("-RepeatHeader prints the headings for each screenful", () => {
    const { stdout } = run("1..50 | ForEach-Object { [pscustomobject]@{ N = $_ } } | Format-Table -RepeatHeader");
    expect(stdout.match(/^ N$/gm)).toHaveLength(3);
  });
});

describe("Out-Chart", () => {
  test("negative values run to the left of zero", () => {
    expect(run("[ordered]@{ up = 6; down = -4; flat = 0 } | Out-Chart -Width 18").stdout).toBe(
      ["up    6     ██████", "down -4 ████", "flat  0"].join("\n"),
    );
  });

  test("labels and values may be script blocks, and text from a CSV counts as a number", () => {
    const script = "'n,v', 'a,2', 'b,1' | ConvertFrom-Csv | Out-Chart { $_.n.ToUpper() } v -Width 10";
    expect(run(script).stdout).toBe("A 2 ██████\nB 1 ███");
  });

  test("an object that cannot be charted is reported, and the rest are drawn", () => {
    const { stdout, stderr } = run(
      "@{ n = 'a'; v = 1 }, @{ n = 'b' }, @{ n = 'c'; v = 'many' } | Out-Chart n v -Width 10",
    );
    expect(stdout).toBe("a 1 ██████");
    expect(stderr).toMatch(/no property 'v'.*"many"/s);
  });

  test("no input draws nothing", () => {
    expect(run("@() | Out-Chart")).toEqual({ stdout: "", stderr: "", exit: 0 });
  });
});
