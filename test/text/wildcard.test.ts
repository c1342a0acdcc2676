import fc from "fast-check";
import { expect, test } from "vitest";
import {
  escapeWildcard,
  hasWildcard,
  unescapeWildcard,
  WildcardError,
  wildcardMatcher,
} from "../../src/runtime/text/wildcard.ts";

test("a wildcard matches what the same regular expression does", () => {
  const patterns = fc.array(fc.constantFrom("a", "b", "*", "*", "?", "[ab]", "[b-c]"), { maxLength: 6 });
  const texts = fc.string({ unit: fc.constantFrom(..."abcA"), maxLength: 6 });
  fc.assert(
    fc.property(patterns, texts, fc.boolean(), (parts, text, caseSensitive) => {
      const pattern = parts.join("");
      const regexp = new RegExp(`^${pattern.replaceAll("?", ".").replaceAll("*", ".*")}$`, caseSensitive ? "" : "i");
      expect(wildcardMatcher(pattern, caseSensitive)(text)).toBe(regexp.test(text));
    }),
    { numRuns: 2000 },
  );
});

test("an escaped text is a pattern for just itself", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."a*?[]`-") }), (text) => {
      const pattern = escapeWildcard(text);
      const matches = wildcardMatcher(pattern, true);
      expect([matches(text), matches(`${text}a`), hasWildcard(pattern), unescapeWildcard(pattern)]).toEqual([
        true,
        false,
        false,
        text,
      ]);
    }),
  );
});

test("many stars need no backtracking", () => {
  expect(wildcardMatcher(`${"*a".repeat(40)}*b*`, true)("a".repeat(5000))).toBe(false);
});

test.each(["[a", "[]", "[z-a]"])("%s is refused", (pattern) => {
  expect(() => wildcardMatcher(pattern, false)).toThrow(WildcardError);
});
