import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as library from "../src/index.ts";

const { Session } = library;

function failureOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof Session.Error) return error;
    throw error;
  }
  throw new Error("Nothing was thrown.");
}

describe("the library", () => {
  test("exports two names", () => {
    expect(Object.keys(library).sort()).toEqual(["Session", "defineCommand"]);
  });

  test("gives output as plain values", () => {
    const output = new Session().run(
      `1; 2.5; 'a'; $null; 5L; 9007199254740993; , (1, 2); @{ k = [datetime]'2024-01-02Z' }; [pscustomobject]@{ A = $true }`,
    );
    expect(output).toEqual([
      1,
      2.5,
      "a",
      null,
      5,
      9007199254740993n,
      [1, 2],
      { k: new Date("2024-01-02Z") },
      { A: true },
    ]);
  });

  test("reads an endless input only as far as the script asks, and closes it", () => {
    const seen: unknown[] = [];
    function* count() {
      try {
        for (let n = 1; ; n++) yield { n: seen.push(n) };
      } finally {
        seen.push("closed");
      }
    }
    expect(new Session().run("$input | Select-Object -First 2 -ExpandProperty n", { input: count() })).toEqual([1, 2]);
    expect(seen).toEqual([1, 2, "closed"]);
  });

  test("binds input to pipeline parameters", () => {
    const script = "param([Parameter(ValueFromPipelineByPropertyName)] [int] $Qty) process { $Qty * 2 }";
    expect(new Session().run(script, { input: new Set([{ qty: "4" }]) })).toEqual([8]);
  });

  test("passes on what the input throws, past the script's catch", () => {
    const broken = new TypeError("no more");
    const input = {
      [Symbol.iterator]: () => ({
        next: (): never => {
          throw broken;
        },
      }),
    };
    expect(() => new Session().run("try { $input } catch { 'caught' }", { input })).toThrow(broken);
  });

  test("keeps variables as data", () => {
    const text = `'; throw "x" #$(1)`;
    const session = new Session({ variables: { first: text } });
    expect(session.run("$first; $second.List[1]", { variables: { second: { list: [1, 2] } } })).toEqual([text, 2]);
    expect(failureOf(() => session.run("", { variables: { true: 1 } })).id).toBe("VariableNotWritable");
  });

  test("throws an error with its place and the output before it", () => {
    const session = new Session();
    expect(failureOf(() => session.run("'ok'\n  Get-Nothing"))).toMatchObject({
      id: "CommandNotFoundException",
      line: 2,
      column: 3,
      output: ["ok"],
    });
    expect(failureOf(() => session.run("'ran'; 1 +"))).toMatchObject({ category: "ParserError", output: [] });
    expect(session.run("'alive'")).toEqual(["alive"]);
  });

  test("keeps the other streams", () => {
    const session = new Session();
    session.run(
      "Write-Error e; Write-Warning w; Write-Verbose v -Verbose; Write-Debug d -Debug; Write-Host h; Write-Information @{ i = 1 }; sh -c 'echo p >&2'",
    );
    const { error, ...others } = session.streams;
    expect(error.map(({ message }) => message)).toEqual(["e", "p"]);
    expect(others).toEqual({ warning: ["w"], verbose: ["v"], debug: ["d"], information: ["h", { i: 1 }] });
  });

  test("exit ends only the run", () => {
    const session = new Session();
    expect(session.run("1; exit 3; 2")).toEqual([1]);
    expect(session.exitCode).toBe(3);
  });

  test("sessions share no state, with each other or with the process", () => {
    const before = process.cwd();
    new Session().run(`
      $x = 1; function f { }; $env:PSL_OWN = 'a'; Set-Location /; class Own { }; Set-Alias echo Get-Date -Force
      Update-TypeData -TypeName System.String -MemberType NoteProperty -MemberName Own -Value 1
      [cultureinfo]::CurrentCulture = 'de-DE'; $PSStyle.OutputRendering = 'PlainText'; $ErrorActionPreference = 'Stop'; $null = Get-Random -SetSeed 1`);
    const probe = `
      $x; @(Get-Command f -ErrorAction Ignore).Count; $env:PSL_OWN; "$PWD"; 'Own' -as [type]; echo e; 'a'.Own
      1.5.ToString(); "$($PSStyle.OutputRendering) $ErrorActionPreference"`;
    expect(new Session().run(probe)).toEqual([
      null,
      0,
      null,
      before,
      null,
      "e",
      null,
      "1.5",
      expect.stringMatching(/ Continue$/),
    ]);
    expect([process.cwd(), process.env.PSL_OWN]).toEqual([before, undefined]);
  });

  test("the built package runs programs and threads for a host that then ends", () => {
    const host = `
      import { Session } from "psl-shell";
      console.log(new Session().run("seq 2 | ForEach-Object -Parallel { [int]$_ * 2 } -KeepOrder").join());`;
    const options = { cwd: join(import.meta.dirname, ".."), encoding: "utf8" } as const;
    expect(execFileSync(process.execPath, ["--input-type=module", "-e", host], options)).toBe("2,4\n");
  });
});
