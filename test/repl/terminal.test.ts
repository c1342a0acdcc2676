// The built program, on a pseudo-terminal that `script` provides.
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { keys, VirtualTerminal } from "./virtual-terminal.ts";

const { ctrl, alt, up, right, paste } = keys;
const hasScript = spawnSync("script", ["-qec", "test -t 0", "/dev/null"], { timeout: 10_000 }).status === 0;

beforeEach(({ skip }) => skip(!hasScript, "util-linux's script is not installed, so there is no pseudo-terminal"));

/** Runs a line of sh, in which `psl` is this project's. */
function open(commandLine, profile = "") {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "terminal-")));
  mkdirSync(join(home, ".config/psl"), { recursive: true });
  writeFileSync(join(home, ".config/psl/profile.psl"), profile);
  const env = { HOME: home, PATH: process.env.PATH, TERM: "xterm", SHELL: "/bin/sh", PSL: resolve("bin/psl.js") };
  const line = `stty cols 100 rows 40; trap : INT; psl() { "$PSL" -NoLogo "$@"; }; ${commandLine}`;
  const child = spawn("script", ["-qec", line, "/dev/null"], { cwd: home, env });
  const ended = new Promise((done) => child.on("close", done));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
    rmSync(home, { recursive: true, force: true });
  });
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (output += text));

  const screen = () => {
    const terminal = new VirtualTerminal(100, 40);
    terminal.write(output);
    return terminal.show();
  };
  /** Types, then waits until the screen matches. */
  const type = (typed, expected) => {
    child.stdin.write(typed);
    return vi.waitFor(() => expect(screen()).toMatch(expected), { timeout: 20_000, interval: 20 });
  };
  return { home, type, ended, output: () => output };
}

test("a session: profile, editing, completion, history and exit", async () => {
  const { home, type, ended } = open("psl", "$env:EDITOR = 'sed -i s/1/7/'; throw 'bad profile'");
  await type("", /bad profile[^]*\n~> \|$/);
  await type("'ab' | where-o\tLen\t-eq 2\r", /~> 'ab' \| Where-Object Length -eq 2\nab\n~> \|$/);
  await type(paste("if ($true) {\n$__ * 2\n}\n"), /\n {2}\}\|$/);
  await type("\r", /\nabab\n~> \|$/);
  await type("'a", /~> 'a\|b' \| Where-Object Length -eq 2$/);
  await type(right + ctrl("c"), /-eq 2\^C\n~> \|$/);
  await type(` 1 + 2${alt("e")}`, /~> {2}7 \+ 2\|$/);
  await type("\r", /\n9\n~> \|$/);
  await type(up, /~> {2}7 \+ 2\|$/);
  await type(`${ctrl("u")}exit 5\r`, /exit 5/);
  expect(await ended).toBe(5);

  const file = join(home, ".local/state/psl/history.jsonl");
  const saved = readFileSync(file, "utf8").trim().split("\n");
  expect(saved.map((line) => JSON.parse(line).command.slice(0, 4))).toEqual(["'ab'", "if (", "exit"]);
  expect(statSync(file).mode & 0o077).toBe(0);
});

test("Ctrl-C stops a command, a program or a question, and the session lives", async () => {
  const { type, ended } = open("psl");
  await type("", /~> \|$/);
  await type("try { 'busy'; while ($true) {} } finally { $x = 'kept' }\r", /\nbusy\n\|$/);
  await type(ctrl("c"), /\[130\]> \|$/);
  await type("sh -c 'echo waiting; exec sleep 60'; 'not reached'\r", /\nwaiting\n\|$/);
  await type(ctrl("c"), /\^C.*\n~.* \[130\]> \|$/);
  await type("Read-Host Name; 'not reached'\r", /\nName: \|$/);
  await type(ctrl("c"), /\nName: \^C\n~.* \[130\]> \|$/);
  await type("$x + (Read-Host Key -MaskInput)\r", /\nKey: \|$/);
  await type("abc\r", /\nKey: \*\*\*\nkeptabc\n~.*> \|$/);
  await type(ctrl("d"), /> ?\n\|$/);
  expect(await ended).toBe(0);
});

test("the terminal is mended after a program, and left as it was found", async () => {
  const { type, output } = open('found=$(stty -g); psl; [ "$found" = "$(stty -g)" ] && echo restored');
  await type("", /~> \|$/);
  await type("stty raw -echo\r", /-echo\n~.*> \|$/);
  await type("(stty -a) -join ' ' -match ' icanon .* echo '\r", /\nTrue\n~.*> \|$/);
  await type('sh -c "(sleep 0.3; kill $PID) &"\r', /restored/);
  expect(output().lastIndexOf("\x1b[?2004l")).toBeGreaterThan(output().lastIndexOf("\x1b[?2004h"));
});

test("a script asks for what it lacks, and shows progress", async () => {
  const script =
    "function f([Parameter(Mandatory)] $Who) { Write-Progress Greeting -Percent 50; sleep 0.1; $Who * 2 }; f;" +
    " 1..2 | % { Write-Progress Paging; Start-Sleep 0.1 } | cat";
  const { type, ended, output } = open(`psl -c '${script}'`);
  await type("", /Who: \|$/);
  await type("ann\r", /annann/);
  expect(await ended).toBe(0);
  expect(output()).toMatch(/Greeting.* 50%[^]*annann[^]*\x1b\[r/);
  expect(output(), "no bar is drawn over a program, which may be a pager").not.toContain("Paging");
});
