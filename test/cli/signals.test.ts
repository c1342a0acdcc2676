import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { listProcesses } from "../../src/runtime/external/process-table.ts";
import { clean, eventually, processes, pslPath } from "./psl.ts";

const { start } = processes();

const isRunning = (id: string) => listProcesses(Number(id)).some(({ isZombie }) => !isZombie);
const sleeper = "sh -c 'sleep 60 & echo ready $!; wait'";

describe.concurrent("Ctrl-C", () => {
  test.each([
    ["a busy loop", "'ready'; while ($true) { }"],
    ["a sleep", "'ready'; Start-Sleep 60"],
    ["a program", sleeper],
    ["a read of standard input", "'ready'; Read-Host 2>$null"],
    ["workers", "1..2 | % -Parallel { 'ready'; while ($true) { } } | select -Unique"],
  ])("stops %s, and finally and clean blocks run", async (_, work) => {
    const script = `function Work { end { try { ${work} } finally { Write-Host finally } } clean { Write-Host clean } } Work; 'after'`;
    const { child, shows, ended } = start(pslPath, ["-c", script], { input: { open: true } });
    await shows(/ready/);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ stdout: expect.stringMatching(/\nfinally\nclean\n$/), status: 130 });
  });

  test("a second time gets out of a runaway regular expression", async () => {
    const script = "try { 'ready'; Start-Sleep -Milliseconds 1; ('a' * 50 + '!') -match '^(a+)+$' } finally { }";
    const { child, shows, ended } = start(pslPath, ["-c", script]);
    await shows(/ready/);
    const pressing = setInterval(() => child.kill("SIGINT"), 300);
    const result = await ended.finally(() => clearInterval(pressing));
    expect(result).toEqual(clean("ready\n", 130));
  });
});

describe.concurrent("a signal that ends psl", () => {
  test.each(["SIGTERM", "SIGHUP"] as const)("%s leaves no child or grandchild", async (signal) => {
    const { child, shows, ended } = start(pslPath, ["-c", `${sleeper} | % { $_; while ($true) { } }`]);
    const grandchild = await shows(/ready (\d+)\n/);
    expect(isRunning(grandchild)).toBe(true);
    child.kill(signal);
    expect((await ended).status).toBe(signal);
    await eventually(() => !isRunning(grandchild));
  });
});

const hasScript = spawnSync("script", ["--version"]).status === 0;

describe.concurrent.skipIf(!hasScript)("at a terminal", () => {
  const atTerminal = (text: string, env = {}) =>
    start("script", ["-qec", "exec psl a.psl", "/dev/null"], { files: { "a.psl": text }, env, input: { open: true } });

  test("a last program gets the terminal, and any other does not", async () => {
    const probe = "sh -c 'test -t 0 -a -t 1 && echo terminal || echo pipe'";
    const { stdout } = await atTerminal(`'before'; ${probe}; ${probe} | % { $_ }; 'after'`).ended;
    expect(stdout).toBe("before\r\nterminal\r\npipe\r\nafter\r\n");
  });

  test("a program may use Ctrl-C for itself", async () => {
    const { child, shows, ended } = atTerminal(
      `sh -c 'trap "echo handled" INT; echo ready; read x; sleep 1.5'; 'after'`,
    );
    await shows(/ready/);
    child.stdin.write("\x03");
    await shows(/handled/);
    child.stdin.write("\n");
    expect(await ended).toMatchObject({ stdout: expect.stringContaining("after"), status: 0 });
  });

  test("Ctrl-C that ends a program ends the script", async () => {
    const { child, shows, ended } = atTerminal("sh -c 'echo ready; exec sleep 60'; 'after'");
    await shows(/ready/);
    child.stdin.write("\x03");
    expect(await ended).toMatchObject({ stdout: expect.not.stringMatching(/after|signal/), status: 130 });
  });

  test("a program that suspends itself does not leave the terminal stuck", async () => {
    expect((await atTerminal("sh -c 'kill -STOP $$; echo resumed'").ended).stdout).toBe("resumed\r\n");
  });

  test("there is colour, unless NO_COLOR is set", async () => {
    const script = "Write-Host red -ForegroundColor Red";
    expect((await atTerminal(script).ended).stdout).toContain("\x1b[91mred");
    expect((await atTerminal(script, { NO_COLOR: "1" }).ended).stdout).toBe("red\r\n");
    expect(await start(pslPath, ["-c", script]).ended).toEqual(clean("red\n"));
  });
});
