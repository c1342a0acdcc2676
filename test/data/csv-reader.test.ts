import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CsvReader } from "../../src/builtins/data/csv/reader.ts";

function read(text, options = {}, size = text.length) {
  const rows = [];
  const warnings = [];
  let names;
  const reader = new CsvReader(options, {
    columns: (given) => (names = given),
    row: (fields) => rows.push(Object.fromEntries(names.map((name, index) => [name, fields[index]]))),
    warn: (message, line) => warnings.push(`${line}: ${message}`),
  });
  for (let at = 0; at < text.length; at += size) reader.push(text.slice(at, at + size));
  reader.end();
  return { rows, warnings };
}

function lineOfError(text) {
  try {
    read(text);
  } catch (error) {
    return [error.id, error.line];
  }
}

const stock = [
  { Item: "bolt", Qty: "40" },
  { Item: "nut", Qty: "15" },
];

describe("layouts", () => {
  test.each([
    "Item,Qty\nbolt,40\nnut,15",
    "Item;Qty\r\nbolt;40\r\nnut;15\r\n",
    "Item\tQty\rbolt\t40\rnut\t15\r",
    '"Item"|"Qty"\n"bolt"|"40"\n"nut"|"15"\n',
    "sep=:\r\nItem:Qty\r\nbolt:40\r\nnut:15\r\n",
    "\n\n# stock\nItem , Qty\n\nbolt, 40\n   \nnut, 15\n\n",
    "Item,Qty,\nbolt,40,\nnut,15,\n",
    "#Version: 1\n#Fields: Item,Qty\nbolt,40\nnut,15\n",
  ])("%j reads as the clean file", (text) => {
    expect(read(text)).toEqual({ rows: stock, warnings: [] });
    expect(read(text, {}, 1)).toEqual({ rows: stock, warnings: [] });
  });

  test.each([
    "Stock\nItem,Qty\nbolt,40\nnut,15\n",
    "Stock\nItem;Qty\nbolt;40\nnut;15\n",
    "Stock, March\n\nItem;Qty\nbolt;40\nnut;15\n",
    "Stock,\n,\nItem,Qty\nbolt,40\nnut,15\n",
  ])("the title of %j is skipped with a warning", (text) => {
    expect(read(text)).toEqual({ rows: stock, warnings: [expect.stringMatching(/^1: Skipped the title 'Stock/)] });
  });

  test.each(["Tags\na;b\nc;d\n", "Tags\na;b\nc\n", "Command\nls | wc\nps | less\n", "a|b\nx\ny\n"])(
    "the single column of %j is not split",
    (text) => {
      const [name, ...values] = text.trimEnd().split("\n");
      expect(read(text)).toEqual({ rows: values.map((value) => ({ [name]: value })), warnings: [] });
    },
  );

  test("decimal commas do not hide semicolons", () => {
    expect(read("Item;Price, net;Qty\nbolt;1,5;2\n").rows).toEqual([{ Item: "bolt", "Price, net": "1,5", Qty: "2" }]);
  });

  test("a given delimiter or header wins", () => {
    expect(read("a;b\n1;2\n", { delimiter: "," }).rows).toEqual([{ "a;b": "1;2" }]);
    expect(read("Stock\nbolt,40\n", { header: ["Item", "Qty"] }).rows[0]).toEqual({ Item: "Stock", Qty: null });
    expect(read("bolt,40,x\nnut,15,y\n", { header: ["Item", "Qty"] })).toEqual({ rows: stock, warnings: [] });
  });
});

describe("faults name their line", () => {
  test("extra fields are kept", () => {
    const { rows, warnings } = read('a,b\n"1\n1",2\n3,4,5\n6,7\n');
    expect(rows.slice(1)).toEqual([
      { a: "3", b: "4", H1: "5" },
      { a: "6", b: "7" },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^4: The row has 3 fields/)]);
  });

  test("an unclosed quote", () => {
    expect(lineOfError('a,b\n1,2\n3,"x\n4,5\n')).toEqual(["CsvUnclosedQuote", 3]);
    expect(lineOfError('a,b\n1,"x\n2,"y"\n')).toEqual(["CsvUnclosedQuote", 2]);
  });

  test("a repeated column", () => {
    expect(lineOfError("\na,A\n1,2\n")).toEqual(["AlreadyPresentPSMemberInfoInternalCollectionAdd", 2]);
  });
});

test("quoted fields read back wherever the chunks are cut", () => {
  const field = fc.string({ unit: fc.constantFrom("a", "1", " ", ",", ";", "|", "\t", '"', "\n", "\r", "#", "é") });
  const table = fc.array(fc.record({ a: field, b: field }, { noNullPrototype: true }));
  const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
  fc.assert(
    fc.property(table, fc.constantFrom(",", ";", "\t"), fc.integer({ min: 1, max: 90 }), (rows, delimiter, size) => {
      const lines = [{ a: "a", b: "b" }, ...rows].map(({ a, b }) => quoted(a) + delimiter + quoted(b));
      expect(read(lines.join("\r\n"), {}, size)).toEqual({ rows, warnings: [] });
    }),
    { seed: 1, numRuns: 300 },
  );
});
