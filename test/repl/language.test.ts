import { describe, expect, test } from "vitest";
import { usualTheme } from "../../src/builtins/interactive/theme.ts";
import { ShellLanguage } from "../../src/repl/language.ts";
import { Shell } from "../../src/shell.ts";
import { recordingHost } from "../support/run.ts";
import { editorOn, VirtualTerminal } from "./virtual-terminal.ts";

const { host } = recordingHost({ output: { write() {}, isTerminal: true, hasColour: true } });
const language = new ShellLanguage(new Shell({ host }));

describe("highlighting", () => {
  test.each([
    ["Write-Output 1 | nosuch -x", "Command", ["Write-Output"]],
    ["Write-Output 1 | nosuch -x", "UnknownCommand", ["nosuch"]],
    ["sh -c x; echo", "Command", ["sh", "echo"]],
    ["function mine {}; mine", "UnknownCommand", []],
    [`"a $b" + 'unfinished`, "String", ['"a ', '"', "'unfinished"]],
    ["1 + ) 2", "Error", ["+"]],
    ["1 2", "Error", ["2"]],
    ["if (1) { 'short", "Error", []],
    ["1 -not", "Error", []],
  ])("%s has the %s", (text, role, expected) => {
    const marked = language.highlight({ text, cursor: text.length }).filter(({ style }) => style === usualTheme[role]);
    expect(marked.map(({ start, end }) => text.slice(start, end))).toEqual(expected);
  });
});

describe("Enter continues incomplete input", () => {
  test.each([
    ["if (1) {\r@(\r'}'\r)\r}", "if (1) {\n    @(\n      '}'\n    )\n  }|"],
    ["1 |\rx", "1 |\n    x|"],
    ["& {\r'one\rtwo", "& {\n    'one\n  two|"],
    ["& {\r@'\rtext\r'@", "& {\n    @'\n  text\n  '@|"],
  ])("%j", (typed, screen) => {
    const editor = editorOn(new VirtualTerminal(), { prompt: "", language });
    expect(editor.type(typed)).toBe(screen);
    expect(editor.outcome).toBeUndefined();
  });

  test("but runs input that is wrong, to show why", () => {
    const editor = editorOn(new VirtualTerminal(), { prompt: "", language });
    editor.type("{ 1 2\r");
    expect(editor.outcome).toEqual({ kind: "accept", text: "{ 1 2" });
  });
});
