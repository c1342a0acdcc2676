// Generates functions and calls of them, and has compare-expressions.ts ask both psl and pwsh what was bound.
// Usage: npx tsx tools/compare-bindings.ts [--count N] [--seed N]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import fc from "fast-check";

const NAMES = ["Name", "Number", "Path"];
const sometimes = (...choices: string[]): fc.Arbitrary<string> => fc.constantFrom("", "", ...choices);

const use = fc.tuple(
  sometimes("", "Mandatory"),
  sometimes("", "", "Position = 0", "Position = 1"),
  sometimes("", "", "ParameterSetName = 'A'", "ParameterSetName = 'B'"),
  sometimes(
    "ValueFromPipeline",
    "ValueFromPipelineByPropertyName",
    "ValueFromPipeline, ValueFromPipelineByPropertyName",
  ),
);

const parameter = fc.record({
  use: fc.option(use, { freq: 3 }),
  type: fc.constantFrom("", "[int]", "[string]", "[string[]]", "[int[]]", "[switch]", "[double]", "[hashtable]"),
});

const value = fc.constantFrom("1", "2.5", "'7'", "text", "$null", "''", "(1, 2)", "@()", "@{ k = 1 }");
const name = fc.constantFrom("-Name", "-Number", "-Path", "-N", "-Nu", "-P", "-Other");
const argument = fc.oneof(
  value,
  value,
  fc.tuple(name, value).map((parts) => parts.join(" ")),
  name,
);
const item = fc.constantFrom(
  "1",
  "'7'",
  "'text'",
  "2.5",
  "@{ Name = 1 }",
  "[pscustomobject]@{ Name = 'n'; Number = '3' }",
  "[pscustomobject]@{ Path = 4 }",
);

const binding = fc
  .record({
    heading: sometimes("[CmdletBinding()]", "[CmdletBinding(DefaultParameterSetName = 'A')]"),
    parameters: fc.array(parameter, { minLength: 1, maxLength: NAMES.length }),
    args: fc.array(argument, { maxLength: 2 }),
    input: fc.option(fc.array(item, { minLength: 1, maxLength: 2 }), { freq: 2 }),
  })
  .filter(({ parameters }) => !hasClash(parameters.map(({ use }) => use)))
  .map(({ heading, parameters, args, input }) => {
    const declarations = parameters.map(
      ({ use, type }, at) => `${use ? `[Parameter(${use.filter(Boolean).join(", ")})]` : ""}${type}$${NAMES[at]}`,
    );
    const shown = parameters.map((_, at) => `(Show $${NAMES[at]})`).join(", ");
    const definition = `function f { ${heading} param(${declarations.join(", ")}) process { $PSCmdlet.ParameterSetName, ${shown}, (Show $args) -join '|' } }`;
    const call = `${input ? `${input.join(", ")} | ` : ""}f ${args.join(" ")}`;
    return `${definition};; @(try { & { ${call} } 2>&1 | % { $_ -is [string] ? $_ : 'skipped' } } catch { 'refused' }) -join ';'`;
  });

/** Two parameters of one set that share a position make a function that PowerShell rejects. */
function hasClash(uses: (string[] | null)[]): boolean {
  const clash = ([, position, set]: string[], [, otherPosition, otherSet]: string[]): boolean =>
    position !== "" && position === otherPosition && (set === otherSet || set === "" || otherSet === "");
  return uses.some((one, at) => one && uses.slice(at + 1).some((other) => other && clash(one, other)));
}

const { values: options } = parseArgs({
  options: { count: { type: "string", default: "1000" }, seed: { type: "string", default: "1" } },
});
const lines = new Set(
  fc.sample(binding, { numRuns: Number(options.count), seed: Number(options.seed), unbiased: true }),
);
const folder = mkdtempSync(join(tmpdir(), "bindings-"));
try {
  const file = join(folder, "bindings.txt");
  writeFileSync(file, [...lines].join("\n"));
  const comparer = join(import.meta.dirname, "compare-expressions.ts");
  process.exitCode =
    spawnSync(process.execPath, [...process.execArgv, comparer, "--file", file], { stdio: "inherit" }).status ?? 1;
} finally {
  rmSync(folder, { recursive: true });
}
