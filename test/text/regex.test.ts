import fc from "fast-check";
import { expect, test } from "vitest";
import { escapeRegex, getRegex, Pattern, RegexError, unescapeRegex } from "../../src/runtime/text/regex.ts";
import { regexSamples } from "./regex-samples.ts";

function everythingFound(pattern, text) {
  const groups = pattern
    .matches(text)
    .map((match) => [match.index, ...pattern.groups.map(({ number }) => match.group(number))]);
  return { groups, test: pattern.test(text), replaced: pattern.replace(text, "<$1$&>"), parts: pattern.split(text) };
}

function isValid({ pattern, options }) {
  try {
    return getRegex(pattern, options) instanceof Pattern;
  } catch (error) {
    if (error instanceof RegexError) return false;
    throw error;
  }
}

test("a translation for JavaScript's engine finds what the backtracker does", () => {
  fc.assert(
    fc.property(regexSamples.filter(isValid), ({ pattern, options, text }) => {
      // A time limit rules out the translation.
      const backtracking = new Pattern(pattern, options, 60_000);
      expect(everythingFound(getRegex(pattern, options), text)).toEqual(everythingFound(backtracking, text));
    }),
    { numRuns: 1000, seed: 1 },
  );
});

test("an escaped text is a pattern for just itself", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary-ascii" }), (text) => {
      expect(getRegex(escapeRegex(text), 0).match(text)?.value).toBe(text);
      expect(unescapeRegex(escapeRegex(text))).toBe(text);
    }),
  );
});

test("the backtracker is not limited by the stack", () => {
  const match = getRegex("^(?:(?<open>a)|(?<-open>b))*$", 0).match("ab".repeat(50_000));
  expect(match?.value).toHaveLength(100_000);
});
