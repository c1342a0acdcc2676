import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { decodeText } from "../../src/runtime/io/decoding.ts";
import { findEncoding } from "../../src/runtime/io/encodings.ts";
import { splitLines } from "../../src/runtime/io/lines.ts";
import { readTextFile, TextReader } from "../../src/runtime/io/text-reader.ts";
import { TextWriter, writeTextFile } from "../../src/runtime/io/text-writer.ts";

const folder = fs.mkdtempSync(join(tmpdir(), "psl-io-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function linesOf(bytes, size) {
  let at = 0;
  const reader = new TextReader(() => (at < bytes.length ? bytes.subarray(at, (at += size)) : undefined));
  const lines = [];
  for (let line; (line = reader.readLine()) !== undefined;) lines.push(line);
  return lines;
}

describe("reading", () => {
  const text = "Zoë paid 5 € for „groß“\r\ncafé";

  test.each(["utf8", "utf8BOM", "unicode", "bigendianunicode", "utf32", "bigendianutf32", "1252"])(
    "%s is detected, with its mark or without",
    (name) => {
      const encoding = findEncoding(name);
      expect(decodeText(Buffer.concat([Buffer.from(encoding.mark), encoding.encode(text)]))).toBe(text);
      expect(decodeText(encoding.encode(text))).toBe(text);
    },
  );

  test("a stray byte does not spoil the UTF-8 around it", () => {
    expect(decodeText(Buffer.concat([Buffer.from("é ü "), Buffer.from([0xe9]), Buffer.from(" ö")]))).toBe("é ü é ö");
  });

  test("a given code page wins over detection", () => {
    expect(decodeText(Buffer.from("é"), findEncoding("latin1"))).toBe("Ã©");
    expect(decodeText(Buffer.from([0xc4, 0xe0]), findEncoding(1251))).toBe("Да");
    expect(findEncoding("hex")).toBeUndefined();
  });

  test("lines are the same wherever the chunks are cut", () => {
    const texts = fc.string({ unit: fc.constantFrom("a", "é", "😀", "\r", "\n", "\r\n") });
    const names = fc.constantFrom("utf8", "utf8BOM", "unicode", "bigendianunicode");
    fc.assert(
      fc.property(texts, names, fc.integer({ min: 1, max: 7 }), (text, name, size) => {
        const encoding = findEncoding(name);
        const bytes = Buffer.concat([Buffer.from(encoding.mark), encoding.encode(text)]);
        expect(linesOf(bytes, size)).toEqual(splitLines(text));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("writing", () => {
  test("a replacement keeps the mode, and both kinds of link", () => {
    const [file, soft, hard] = ["file", "soft", "hard"].map((name) => join(folder, name));
    fs.writeFileSync(file, "old", { mode: 0o640 });
    fs.symlinkSync("file", soft);
    writeTextFile(soft, "new", "replace");
    expect([readTextFile(file), fs.statSync(file).mode & 0o777]).toEqual(["new", 0o640]);
    fs.linkSync(file, hard);
    writeTextFile(file, "newer", "replace");
    expect([readTextFile(hard), readTextFile(soft)]).toEqual(["newer", "newer"]);
  });

  test("an abandoned replacement leaves the old file and names the partial output", () => {
    const file = join(folder, "kept");
    fs.writeFileSync(file, "old");
    const writer = new TextWriter(file, "replace");
    writer.write("half");
    expect([readTextFile(writer.abandon()), readTextFile(file)]).toEqual(["half", "old"]);
  });

  test("appended text takes the file's encoding", () => {
    const file = join(folder, "wide");
    writeTextFile(file, "é", "overwrite", findEncoding("unicode"));
    writeTextFile(file, "ü", "append");
    expect([...fs.readFileSync(file)]).toEqual([0xff, 0xfe, 0xe9, 0, 0xfc, 0]);
  });
});

test.each([
  ["Größe für Ação", "windows-1252", 0],
  ["名称,数量", "gb2312", 1],
  ["Москва", "windows-1251", 1],
])("%s in %s with no encoding given draws %i warnings", (text, name, count) => {
  const chunks = [findEncoding(name).encode(text), findEncoding(name).encode(text)];
  const reader = new TextReader(() => chunks.pop());
  const warnings = [];
  reader.warn = (problem) => warnings.push(problem);
  reader.readToEnd();
  expect(warnings).toHaveLength(count);
});
