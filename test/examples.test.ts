import { describe, expect, test } from "vitest";
import { topics } from "../src/builtins/index.ts";
import { Source } from "../src/lexer/source.ts";
import { parse } from "../src/parser/parse.ts";
import { tidy } from "./support/cases.ts";
import { run } from "./support/run.ts";

const commands = topics.flatMap((topic) => topic.commands);

describe.each(commands.map(({ declaration }) => declaration))("$name", ({ summary, parameters, examples }) => {
  test("has help", () => {
    for (const text of [
      summary,
      ...Object.values(parameters).map(({ help }) => help),
      ...examples.map(({ about }) => about),
    ]) {
      expect(text).toMatch(/\S.*\.$/s);
    }
    expect(examples).not.toHaveLength(0);
  });

  test.each(examples.filter(({ needs }) => needs === undefined))("example: $about", ({ code, output }) => {
    const { stdout, stderr, exit } = run(code);
    expect({ stdout, stderr, exit }).toEqual({
      stdout: output === undefined ? stdout : tidy(output),
      stderr: "",
      exit: 0,
    });
  });

  test.each(examples.filter(({ needs }) => needs !== undefined))("example parses: $about", ({ code }) => {
    expect(() => parse(new Source(code))).not.toThrow();
  });
});

test("no name or alias is taken twice", () => {
  const names = commands
    .flatMap(({ declaration: { name, aliases = [] } }) => [name, ...aliases])
    .map((name) => name.toLowerCase());
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
