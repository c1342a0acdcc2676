import { describe, expect, test } from "vitest";
import { run } from "./support/run.ts";

describe("an error", () => {
  test("shows its file, its line and a mark under the place", () => {
    const { stderr } = run("'first'\n1 | Select-Object -Frist 1", { asFile: true });
    expect(stderr.replace(/\/\S*\//, "").split("\n")).toEqual([
      "Select-Object: A parameter cannot be found that matches parameter name 'Frist'.",
      "  at case.psl:2:19",
      "  2 | 1 | Select-Object -Frist 1",
      "    |                   ~~~~~~",
      "  Did you mean -First?",
    ]);
  });

  test.each([
    ["Get-Procss", "Did you mean Get-Process?"],
    ["1 | ForEach-Object { } -Begn { }", "Did you mean -Begin?"],
    ["1 | Select-Object -First 1 -Index 0", "-Index cannot be used together with -First"],
    ["$ErrorView = 'CategoryView'; Write-Error a -Category InvalidData", "InvalidData: (:) [Write-Error]"],
  ])("in %s says more", (script, words) => {
    expect(run(script).stderr).toContain(words);
  });

  test("of syntax runs nothing, and fails", () => {
    expect(run("'ran'; if (1 { }")).toEqual({ stdout: "", stderr: expect.stringMatching(/^Syntax error/), exit: 1 });
  });
});

test("warnings, verbose and debug text stay out of the output", () => {
  const script = "Write-Warning w; Write-Verbose v -Verbose; Write-Debug d -Debug; 'data'";
  expect(run(script)).toEqual({ stdout: "data", stderr: "WARNING: w\nVERBOSE: v\nDEBUG: d", exit: 0 });
});

test("$PSStyle.OutputRendering decides whether Write-Host keeps colours", () => {
  const script = `$red = "\`e[31mred"; Write-Host $red; $PSStyle.OutputRendering = 'Ansi'; Write-Host $red`;
  expect(run(script).stdout).toBe("red\n\x1b[31mred");
});
