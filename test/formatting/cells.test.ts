import stringWidth from "string-width";
import { expect, test } from "vitest";
import { cut, widthOf, wrap } from "../../src/builtins/formatting/printing/cells.ts";

const samples = [
  "plain",
  "héllo…",
  "e\u0301e\u0301",
  "日本語",
  "한글".normalize("NFD"),
  "👩‍👩‍👧 🇯🇵🇫🇷 👍🏽 1️⃣",
  "\x1b[31mred\x1b[0m",
];

test.each(samples)("the width of %j is a terminal's", (text) => {
  expect(widthOf(text)).toBe(stringWidth(text));
});

test("cutting and wrapping keep a character whole", () => {
  expect(cut("👩‍👩‍👧👍🏽👍🏽", 4, "left")).toBe("👩‍👩‍👧…");
  expect(cut("日本語", 5, "right")).toBe("…本語");
  expect(wrap("🇯🇵🇫🇷e\u0301", 3)).toEqual(["🇯🇵", "🇫🇷e\u0301"]);
});
