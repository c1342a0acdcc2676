import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { Source } from "../src/lexer/source.ts";
import { parse } from "../src/parser/parse.ts";
import { tidy } from "./support/cases.ts";
import { run } from "./support/run.ts";

const root = join(import.meta.dirname, "..");
// The reference's examples come from the declarations, and examples.test.ts runs those.
const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md") && page !== "docs/commands.md",
);

/** A `powershell` block, and the `text` block right after it if there is one: what it prints. */
const EXAMPLE = /^```powershell\n((?:(?!```)[^])*)```\n(?:\n```text\n([^]*?)```\n)?/gm;

describe.each(pages)("%s", (page) => {
  const text = readFileSync(join(root, page), "utf8");

  test("links to files that exist", () => {
    const targets = Array.from(text.matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g), ([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });

  const examples = Array.from(text.matchAll(EXAMPLE), ({ 1: code, 2: output, index }) => ({
    title: `the example at line ${text.slice(0, index).split("\n").length}`,
    code,
    output,
  }));

  for (const { title, code } of examples.filter(({ output }) => output === undefined)) {
    test(`${title} parses`, () => expect(() => parse(new Source(code))).not.toThrow());
  }

  for (const { title, code, output } of examples.filter(({ output }) => output !== undefined)) {
    test(`${title} prints what the page says`, () => {
      const { stdout, stderr } = run(code);
      expect(stdout, `standard error: ${stderr}`).toBe(tidy(output));
    });
  }
});
