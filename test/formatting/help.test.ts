import { expect, test } from "vitest";
import { manualTopics } from "../../src/builtins/help/manual.ts";
import { markdownLines } from "../../src/builtins/help/markdown-text.ts";
import { run } from "../support/run.ts";

const headings = (script: string) => run(script).stdout.match(/^[A-Z][A-Z ]+$/gm);
const documented = "# .SYNOPSIS\n# Short.\n# .EXAMPLE\n# f 1\n# .NOTES\n# Noted.\nfunction f ($a) { }\n";

test("a built-in's help has its parameters and examples, and -? shows the same", () => {
  expect(headings("help ft")).toEqual([
    "NAME",
    "SYNOPSIS",
    "SYNTAX",
    "ALIASES",
    "DESCRIPTION",
    "PARAMETERS",
    "EXAMPLES",
  ]);
  expect(run("Format-Table -?").stdout).toBe(run("help ft").stdout);
});

test.each([
  ["", ["NAME", "SYNOPSIS", "SYNTAX", "REMARKS"]],
  ["-Examples", ["NAME", "SYNOPSIS", "EXAMPLES"]],
  ["-Detailed", ["NAME", "SYNOPSIS", "SYNTAX", "PARAMETERS", "EXAMPLES"]],
  ["-Full", ["NAME", "SYNOPSIS", "SYNTAX", "PARAMETERS", "NOTES", "EXAMPLES"]],
])("comment-based help with '%s'", (option, expected) => {
  expect(headings(`${documented}Get-Help f ${option}`)).toEqual(expected);
});

test("a word finds commands by name, and then by summary", () => {
  expect(run("(help csv).Name").stdout).toContain("Import-Csv");
  expect(run("(help 'bar chart').Name").stdout).toBe("Out-Chart");
});

test("a misspelt name gets the nearest one, and a program its own help", () => {
  expect(run("help Formt-Table").stderr).toContain("Did you mean Format-Table?");
  expect(run("help sh").stderr).toContain("sh --help");
});

test("the overview lists every topic, and each opens with or without its prefix", () => {
  const overview = run("help").stdout;
  expect(manualTopics().map(({ name }) => name)).toContain("about_prompt");
  for (const { name } of manualTopics()) expect(overview).toContain(name);
  expect(run("help prompt").stdout).toMatch(/^The prompt\n/);
  expect(run("help about_prompt").stdout).toBe(run("help prompt").stdout);
});

test("Markdown is wrapped and loses its marks, but code stays as it is", () => {
  const markdown = [
    "# Title",
    "See `a|b` and **[the data](data.md)**\nfor more.",
    "- one item that wraps around\n- two",
    "```powershell\n$a = 'a line that is too long'\n\n# **kept**\n```",
    "| A | B |\n| - | - |\n| `x\\|y` | z |",
  ].join("\n\n");
  expect(markdownLines(markdown, { width: 24, accent: "" }).join("\n").split("\n\n")).toEqual([
    "Title",
    "See a|b and the data\n(about_data) for more.",
    "- one item that wraps\n  around\n- two",
    "    $a = 'a line that is too long'",
    "    # **kept**",
    "A    B\nx|y  z",
  ]);
});
