import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { clean, processes, pslPath } from "./psl.ts";

const { psl, sh, start } = processes();

const double = "param([Parameter(ValueFromPipeline)] [int] $N, [int] $By = 1) process { $N * $By }";

describe.concurrent("standard input", () => {
  test("binds to a script's pipeline parameter, unless an argument has", async () => {
    const line = "seq 3 | psl double.psl -By 2; yes | psl double.psl 7; psl double.psl; : | psl double.psl";
    expect(await sh(line, { files: { "double.psl": double } })).toEqual(clean("2\n4\n6\n7\n0\n"));
  });

  test("streams into $input, which may be endless", async () => {
    expect(await sh("yes | psl -c '$input | select -First 2'")).toEqual(clean("y\ny\n"));
  });

  test("is left to programs by a script that does not read it", async () => {
    expect(await psl(["-c", "'first'; cat; 'last'"], { input: "a\nb\n" })).toEqual(clean("first\na\nb\nlast\n"));
  });

  test("can hold the script, which is parsed whole", async () => {
    expect(await psl(["-", "x"], { input: "if (1) {\n\n$args }\n\nelse { 2 }" })).toEqual(clean("x\n"));
    expect(await psl([], { input: "'ran'\n(" })).toMatchObject({ stdout: "", status: 1 });
  });
});

describe.concurrent("scripts", () => {
  test("with any name take named and positional arguments", async () => {
    const tool = `#!/usr/bin/env psl
      param($Name, [int] $Count, [switch] $Loud, [switch] $Quiet, $Mode) "$Name|$Count|$Loud|$Quiet|$Mode|$args"`;
    const line = "./tool 'a b' -Count -3 -Loud '-Quiet:$false' --mode=fast -- -x";
    expect(await sh(line, { files: { tool } })).toEqual(clean("a b|-3|True|False|fast|-x\n"));
  });

  test("with no parameters get their arguments as written", async () => {
    const files = { "a.ps1": "$args -join '|'; Split-Path -Leaf $PSCommandPath" };
    expect(await psl(["a.ps1", "-x:1", "", "--", "--y"], { files })).toEqual(clean("-x:1||--|--y\na.ps1\n"));
  });

  test.each([
    [[pslPath]],
    [[process.execPath, pslPath]],
    [["/bin/sh", "-c", 'ulimit -S -s 1024; exec "$0" "$@"', pslPath]],
  ])("recurse 5,000 calls deep when started as %j", async ([program, ...args]) => {
    const script = `function Get-Depth { [CmdletBinding()] param($n) if ($n) { 1 + (Get-Depth ($n - 1)) } else { 0 } }
        Get-Depth 5000
        function g($n) { if ($n) { 1 | ForEach-Object { g ($n - 1) } } else { 'bottom' } }; g 5000
        function f { f }; try { f } catch { 'caught' }`;
    expect(await start(program, [...args, "-c", script]).ended).toEqual(clean("5000\nbottom\ncaught\n"));
  });
});

describe.concurrent("standard output", () => {
  test("is not held while psl waits or computes", async () => {
    const script = "$input | % { \"got $_\" }; 'busy'; while (-not (Test-Path go)) { }; 'asleep'; Start-Sleep 60";
    const { child, shows, ended, folder } = start(pslPath, ["-c", script], { input: { open: true } });
    child.stdin.write("one\n");
    await shows(/got one/);
    child.stdin.end();
    await shows(/busy/);
    await sh(`touch ${folder}/go`);
    await shows(/asleep/);
    child.kill();
    expect((await ended).status).toBe("SIGTERM");
  });

  test("loses nothing to a slow reader", async () => {
    expect((await sh("psl -c '1..200000' | { sleep 1; tail -n 1; }")).stdout).toBe("200000\n");
  });

  test("ends psl quietly when the reader leaves, and finally blocks run", async () => {
    const own = `psl -c 'try { while ($true) { "x" } } finally { touch cleaned }' | head -n 1; ls`;
    expect(await sh(own)).toEqual(clean("x\ncleaned\n"));
    expect(await sh("psl -c 'while ($true) { yes }' | head -n 1")).toEqual(clean("y\n"));
  });

  test.skipIf(!existsSync("/dev/full"))("on a full disk is an error", async () => {
    const stderr = "psl: cannot write to standard output: no space left on device.\n";
    expect(await sh("psl -c 1 > /dev/full")).toEqual({ stdout: "", stderr, status: 1 });
  });

  test("stays in order with errors and with programs", async () => {
    const { stdout } = await sh(`psl -c '1; Write-Warning 2; sh -c "echo 3; echo 4 >&2"; 5' 2>&1`);
    expect(stdout).toBe("1\nWARNING: 2\n3\n4\n5\n");
  });
});

describe.concurrent("the exit status", () => {
  test.each([
    ["exit 42", 42],
    ["throw 'no'", 1],
    ["sh -c 'exit 3'", 3],
    ["sh -c 'exit 3'; 'recovered'", 0],
    ["sh -c 'exit 3'; Get-Item missing", 1],
  ])("of -c %j is %i", async (command, status) => {
    expect((await psl(["-c", command])).status).toBe(status);
  });

  test("of a script does not follow its last program", async () => {
    expect((await psl(["a.psl"], { files: { "a.psl": "false" } })).status).toBe(0);
  });

  test("of a wrong command line is 64", async () => {
    expect(await psl(["missing.psl"])).toMatchObject({ stderr: expect.stringContaining("does not exist"), status: 64 });
  });
});

describe.concurrent("flags", () => {
  const files = {
    ".config/psl/profile.psl": "$from = 'profile'; throw 'broken'",
    ".profile": "export WHO=login",
    "sub/x": "",
  };

  test("the profile runs first, and an error in it ends nothing else", async () => {
    const result = await psl(["-c", "$from; Split-Path -Leaf $PROFILE"], { files });
    expect(result).toEqual({ stdout: "profile\nprofile.psl\n", stderr: expect.stringContaining("broken"), status: 0 });
  });

  test("those of pwsh work together", async () => {
    const flags = ["-l", "-nop", "-NOLOGO", "-noni", "-ExecutionPolicy", "Bypass", "-wd", "sub", "-cwa"];
    const script = '"$from|$env:WHO|$(Split-Path -Leaf $PWD)|$args"; try { Read-Host } catch { "refused" }';
    expect(await psl([...flags, script, "a", "b"], { files })).toEqual(clean("|login|sub|a b\nrefused\n"));
  });

  test("-NoExit goes on to the prompt", async () => {
    const encoded = Buffer.from("$x = 6", "utf16le").toString("base64");
    const result = await psl(["-NoExit", "-e", encoded], { input: "exit ($x + 1)\n" });
    expect(result.status).toBe(7);
  });

  test("--version and --help", async () => {
    expect((await sh("psl --version; psl --help")).stdout).toMatch(/^psl \d+\.\d+\.\d+\nUsage: psl/);
  });
});
