import fc from "fast-check";
import { expect, test } from "vitest";
import { Source } from "../../src/lexer/source.ts";
import { Shell } from "../../src/shell.ts";
import { inEmptyFolder, recordingHost } from "../support/run.ts";

const seeded = { seed: 5, numRuns: 120 };

/** Gives a function that runs a script on the text in `$text`, and gives the one string that it writes. */
function converter(script, location) {
  const shell = new Shell({ host: recordingHost().host, location });
  const source = new Source(`$ErrorActionPreference = 'Stop'; ${script}`);
  return (text) => {
    const written = [];
    shell.engine.global.set("text", text);
    const outcome = shell.run(source, { output: { write: (value) => written.push(value) } });
    return outcome.ending === "failed" ? { failure: outcome.error.toString() } : written.join("\n");
  };
}

const awkward = fc.string({ unit: fc.constantFrom(..."a1 ,;|\t\"'\n\r#:-é😀\\[{&*!") });
const text = fc.oneof(awkward, fc.string({ unit: "binary" }), fc.constantFrom("NO", "null", "1.0", "~", "<<", "---"));
const date = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
const offset = fc.constantFrom("", "Z", "+05:30", "-08:00");

/** JSON as psl spells it, made as text so that no JavaScript object reorders keys or rounds numbers. */
const { json } = fc.letrec((tie) => {
  const quoted = (value) =>
    JSON.stringify(value).replace(
      /[\x85\u2028\u2029]/g,
      (raw) => `\\u${raw.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  const key = fc.oneof(text, fc.nat().map(String), fc.constant("__proto__"));
  const members = fc.uniqueArray(fc.tuple(key, tie("json").map(String)), {
    selector: ([name]) => name.toLowerCase(),
    maxLength: 4,
  });
  return {
    json: fc.oneof(
      { maxDepth: 5 },
      text.map(quoted),
      fc.constantFrom("null", "true", "false", "1.0", "-0.0", "1E+100"),
      fc.bigInt().map(String),
      fc.integer().map((whole) => `${whole}.25`),
      fc.tuple(date, offset).map(([time, zone]) => quoted(time.toISOString().replace("Z", zone))),
      fc.array(tie("json"), { maxLength: 4 }).map((items) => `[${items.join()}]`),
      members.map((pairs) => `{${pairs.map(([name, value]) => `${quoted(name)}:${value}`).join()}}`),
    ),
  };
});

const read = "$text | ConvertFrom-Json -NoEnumerate";

test.each([
  ["JSON", `${read} | ConvertTo-Json -Compress`],
  [
    "indented JSON, line by line",
    `(${read} -AsHashtable | ConvertTo-Json) -split '\\n' | ConvertFrom-Json -NoEnumerate | ConvertTo-Json -Lines`,
  ],
  ["YAML", `${read} | ConvertTo-Yaml | ConvertFrom-Yaml -NoEnumerate | ConvertTo-Json -Compress`],
])("a round trip through %s changes nothing", (_, script) => {
  const convert = converter(script);
  fc.assert(
    fc.property(json, (document) => {
      expect(convert(document)).toBe(document);
    }),
    seeded,
  );
});

test("a double reads as JavaScript reads it", () => {
  const convert = converter(`${read} | ConvertTo-Json`);
  const decimal = fc.tuple(fc.integer(), fc.nat()).map(([whole, fraction]) => `${whole}.${fraction}`);
  const spelling = fc.oneof(
    decimal,
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n.toExponential()),
  );
  fc.assert(
    fc.property(spelling, (number) => {
      expect(Number(convert(number))).toBe(Number(number));
    }),
    seeded,
  );
});

test("any text is read as JSON or YAML, or gets a placed error", () => {
  const readers = ["Json", "Yaml"].map((format) => converter(`$null = $text | ConvertFrom-${format}`));
  const isSound = (result) => result === "" || /at line \d+, column \d+/.test(result.failure);
  fc.assert(
    fc.property(text, (input) => {
      expect(readers.map((reader) => reader(input)).filter((result) => !isSound(result))).toEqual([]);
    }),
    { ...seeded, numRuns: 400 },
  );
});

test.each(["Always", "AsNeeded"])("a round trip through a CSV file with -UseQuotes %s changes nothing", (quotes) => {
  const names = fc.uniqueArray(awkward.filter(Boolean), {
    minLength: 1,
    maxLength: 4,
    selector: (name) => name.toLowerCase(),
  });
  const table = names.chain((columns) =>
    fc.array(fc.record(Object.fromEntries(columns.map((name) => [name, awkward])), { noNullPrototype: true }), {
      minLength: 1,
    }),
  );
  inEmptyFolder((folder) => {
    const save = `$text | ConvertFrom-Json | Export-Csv t.csv -UseQuotes ${quotes}`;
    const convert = converter(`${save}; Import-Csv t.csv | ConvertTo-Json -AsArray -Compress`, folder);
    fc.assert(
      fc.property(table, (rows) => {
        expect(convert(JSON.stringify(rows))).toBe(JSON.stringify(rows));
      }),
      seeded,
    );
  });
});
