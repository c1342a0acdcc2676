import fc from "fast-check";
import { expect, test } from "vitest";
import { lowerCase, upperCase } from "../../src/runtime/text/casing.ts";
import { compareText, textOrder } from "../../src/runtime/text/collation.ts";

const exact = new Intl.Collator("en-US");
const caseless = new Intl.Collator("en-US", { sensitivity: "accent" });
const ascii = fc.string({ unit: "binary-ascii", maxLength: 4 });
const similar = fc.string({ unit: fc.constantFrom(..."aAbB1_ -"), maxLength: 11 });
const accented = fc.string({ unit: fc.constantFrom(..."aAáÁe\u0301"), maxLength: 4 });
const anyText = fc.oneof(ascii, similar, accented);

test("the shortcut for ASCII orders texts as ICU does", () => {
  fc.assert(
    fc.property(anyText, anyText, (a, b) => {
      expect([compareText(a, b, true), compareText(a, b, false)]).toEqual([
        exact.compare(a, b),
        caseless.compare(a, b),
      ]);
    }),
    { numRuns: 2000 },
  );
});

test.each([true, false])(
  "the radix sort agrees with a stable sort by comparison (case-sensitive: %s)",
  (caseSensitive) => {
    const lists = [similar, anyText].map((text) => fc.array(text, { maxLength: 400, size: "max" }));
    fc.assert(
      fc.property(fc.oneof(...lists), fc.constantFrom("", "a shared start"), (ends, start) => {
        const texts = ends.map((end) => start + end);
        const expected = [...texts.keys()].sort((a, b) => compareText(texts[a], texts[b], caseSensitive));
        expect([...textOrder(texts, caseSensitive)]).toEqual(expected);
      }),
      { numRuns: 30 },
    );
  },
);

test("changing case never changes the length", () => {
  expect([upperCase("straße ﬁn"), lowerCase("İSTANBUL ΟΔΟΣ")]).toEqual(["STRAßE ﬁN", "İstanbul οδοσ"]);
});
