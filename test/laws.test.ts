import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Session } from "../src/index.ts";

const seeded = { seed: 7, numRuns: 150 };
const session = new Session();
const run = (script: string, variables: Record<string, unknown>) => session.run(script, { variables });

const keys = fc.oneof(
  fc.array(fc.integer({ min: -5, max: 20 }), { maxLength: 60 }),
  fc.array(
    fc.double({ noNaN: true, min: -1e6, max: 1e6 }).map((number) => number + 0),
    { maxLength: 60 },
  ),
  fc.array(fc.string({ unit: fc.constantFrom(..."aAbBéZ _-"), maxLength: 3 }), { maxLength: 60 }),
);
const rows = keys.map((all) => all.map((Key, Id) => ({ Key, Id })));
const ids = (found: unknown[]) => (found as { Id: number }[]).map(({ Id }) => Id);
const ascending = (numbers: number[]) => numbers.toSorted((a, b) => a - b);

describe("sorting", () => {
  test("gives the same objects, each not greater than the next", () => {
    const script = `
      $sorted = @($rows | Sort-Object Key -Descending:$down); $sorted
      for ($i = 1; $i -lt $sorted.Count; $i++) {
        $low, $high = $down ? $sorted[$i, ($i - 1)] : $sorted[($i - 1), $i]
        if ($low.Key -gt $high.Key) { throw "out of order at $i" }
      }`;
    fc.assert(
      fc.property(rows, fc.boolean(), (rows, down) => {
        expect(ascending(ids(run(script, { rows, down })))).toEqual(ids(rows));
      }),
      seeded,
    );
  });

  test("-Stable is sorting by the key and then by position, and -Top is its start", () => {
    fc.assert(
      fc.property(rows, fc.boolean(), (rows, down) => {
        const expected = run("$rows | Sort-Object @{ Expression = 'Key'; Descending = $down }, Id", { rows, down });
        expect(run("$rows | Sort-Object Key -Stable -Descending:$down", {})).toEqual(expected);
        expect(run("$rows | Sort-Object Key -Top 3 -Descending:$down", {})).toEqual(expected.slice(0, 3));
      }),
      seeded,
    );
  });
});

describe("grouping", () => {
  test("puts each object in the one group whose key equals its own, in order", () => {
    const script = `
      $groups = @($rows | Group-Object Key)
      foreach ($group in $groups) {
        if (Compare-Object $group.Group.Id @($rows | Where-Object Key -eq $group.Values[0]).Id -SyncWindow 0) { throw "wrong members" }
        $group.Group
      }
      if ($groups.Count -ne @($rows | Sort-Object Key -Unique).Count) { throw "wrong number of groups" }`;
    fc.assert(
      fc.property(rows, (rows) => {
        expect(ascending(ids(run(script, { rows })))).toEqual(ids(rows));
      }),
      seeded,
    );
  });
});

describe("a pipeline", () => {
  const mishaps = [
    "throw 'failed'",
    "Stop-Pipeline",
    "break",
    "exit",
    "Write-Error 'failed' -ErrorAction Stop",
    "$PSCmdlet.ThrowTerminatingError((Write-Error x 2>&1))",
  ];
  const stage = fc.record({
    mishap: fc.option(
      fc.record({
        block: fc.constantFrom("begin", "process", "end", "clean"),
        code: fc.constantFrom(...mishaps),
        after: fc.nat(2),
      }),
    ),
    writesIn: fc.constantFrom("begin", "process", "end"),
    suffix: fc.constantFrom("", "", "| Select-Object -First 1", "| Sort-Object", "-OutBuffer 1"),
  });

  test("cleans each stage that began exactly once, wherever it stops or fails", () => {
    fc.assert(
      fc.property(fc.array(stage, { minLength: 1, maxLength: 4 }), (stages) => {
        const functions = stages.map(({ mishap, writesIn }, id) => {
          const blocks = ["begin", "process", "end", "clean"].map((block) => {
            const trouble =
              mishap?.block === block
                ? `if ($block -ne 'process' -or $seen++ -ge ${mishap.after}) { ${mishap.code} }`
                : "";
            return `${block} { $block = '${block}'; $log.Add('${block} ${id}'); ${block === writesIn ? "1; 2" : ""}; ${trouble} }`;
          });
          return `function s${id} { param([Parameter(ValueFromPipeline)] $Item) ${blocks.join(" ")} }`;
        });
        const pipeline = stages.map(({ suffix }, id) => `| s${id} ${suffix}`).join(" ");
        session.run(
          `$log = [Collections.Generic.List[string]]::new(); ${functions.join("\n")}\ntry { 1..3 ${pipeline} } catch { }`,
        );
        const log = session.run("$log") as string[];
        const having = (step: string) => log.filter((entry) => entry.startsWith(step)).map((entry) => entry.slice(-1));
        expect(having("clean")).toEqual(having("begin").sort());
        expect(new Set(having("clean")).size).toBe(having("clean").length);
        expect(log.slice(-having("clean").length).every((entry) => entry.startsWith("clean"))).toBe(true);
      }),
      { ...seeded, numRuns: 300 },
    );
  });
});
