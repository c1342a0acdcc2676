import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { referencePages } from "../../scripts/reference.ts";

test.each(Object.entries(referencePages()))("docs/%s is up to date (if not: npm run docs)", (file, markdown) => {
  expect(readFileSync(new URL(`../../docs/${file}`, import.meta.url), "utf8")).toBe(markdown);
});
