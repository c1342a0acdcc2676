import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { defaultPrompt } from "../../src/builtins/interactive/default-prompt.ts";
import { HistoryEntry, SessionHistory } from "../../src/builtins/interactive/history.ts";
import { LineOptions } from "../../src/builtins/interactive/line-options.ts";
import { HistoryStore } from "../../src/repl/history-store.ts";
import { Shell } from "../../src/shell.ts";
import { recordingHost } from "../support/run.ts";

let home, path, warnings;
const open = () => new HistoryStore(path, (message) => warnings.push(message));

function historyPath(HOME, XDG_STATE_HOME) {
  const { engine } = new Shell({ host: recordingHost().host, environment: { HOME, XDG_STATE_HOME } });
  return engine.attached(LineOptions).historyPath;
}

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), "psl-history-"));
  path = historyPath(home, undefined);
  warnings = [];
});
afterEach(() => rmSync(home, { recursive: true }));

describe("history", () => {
  test("lives in the XDG state folder, private to the user", () => {
    open().add("ls");
    expect(path).toBe(join(home, ".local/state/psl/history.jsonl"));
    expect(historyPath(home, "/state")).toBe("/state/psl/history.jsonl");
    expect([path, dirname(path)].map((name) => statSync(name).mode & 0o777)).toEqual([0o600, 0o700]);
    expect(warnings).toEqual([]);
  });

  test("reads version 1 records, and later ones with more fields", () => {
    write(path, '{"v":1,"time":"2026-01-01T00:00:00.000Z","command":"a\\nb"}\r\n{"v":2,"command":"c","more":1}\n');
    expect(open().commands()).toEqual(["a\nb", "c"]);
  });

  test("loses nothing to another shell or a torn line", () => {
    const [one, two] = [open(), open()];
    one.add("first");
    two.add("second");
    appendFileSync(path, '{"v":1,"comm');
    one.add("third");
    two.add("first");
    expect(open().commands()).toEqual(["second", "third", "first"]);
  });

  test("does not save a command that starts with a space", () => {
    const store = open();
    store.add("kept");
    store.add(" secret");
    expect(store.commands()).toEqual(["kept", " secret"]);
    expect(readFileSync(path, "utf8")).not.toContain("secret");
  });

  test("says once that it cannot save, and carries on", () => {
    mkdirSync(path, { recursive: true });
    const store = open();
    store.add("a");
    expect(store.commands()).toEqual(["a"]);
    expect(warnings).toHaveLength(1);
  });
});

describe("the default prompt", () => {
  function prompt(folder, { status = 0, milliseconds = 5, columns = 80 } = {}) {
    const { host } = recordingHost({ columns: () => columns });
    const { engine } = new Shell({ host, location: join(home, folder), environment: { HOME: home } });
    engine.attached(SessionHistory).add(new HistoryEntry("x", 0, milliseconds, { state: "Completed", status }));
    return defaultPrompt(engine);
  }

  test("shows the branch, from a subfolder or a worktree", () => {
    write(join(home, "repo/.git/HEAD"), "ref: refs/heads/fix/it\n");
    write(join(home, "repo/.git/worktrees/w/HEAD"), `${"0123456789".repeat(4)}\n`);
    write(join(home, "w/.git"), "gitdir: ../repo/.git/worktrees/w\n");
    expect(prompt("repo/src")).toBe("~/repo/src (fix/it)> ");
    expect(prompt("w")).toBe("~/w (0123456)> ");
  });

  test("shows a failure and a long duration", () => {
    expect(prompt("a", { status: 2, milliseconds: 75_000 })).toBe("~/a 1m15s [2]> ");
  });

  test("shortens a long path, and obeys no control character in it", () => {
    expect(prompt("projects/.hidden/a\x1b[2J", { columns: 40 })).toBe("~/p/.h/a?[2J> ");
  });
});
