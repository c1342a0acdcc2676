// Compares psl with an installed pwsh on generated operators, conversions and format strings. Build psl first.
// Usage: npx tsx tools/compare-expressions.ts [--count N] [--seed N] [--kind NAME] [--messages] [--file LINES]
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import fc from "fast-check";

const words = (list: string): fc.Arbitrary<string> => fc.constantFrom(...list.trim().split(/\s+/));
const joined = (...parts: (fc.Arbitrary<string> | string)[]): fc.Arbitrary<string> =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));

const number = words(`
  0 1 2 3 -1 -7 10 255 1000 2147483647 -2147483648 0.0 1.0 2.5 -0.5 3.5 0.1 1234.5678 0.000012345 1e10 1e20 0.125 999.995
  1l -5l 4294967296 9007199254740993 9223372036854775807 3u 4294967295u 7ul 18446744073709551615ul 200uy 5y 300s 9us
  0d 1.50d -2.5d 1234567.891d 3n -12345678901234567890123n [float]1.5 [float]0.1 [double]::NaN [double]::PositiveInfinity
`);
const other = words(`
  $null $true $false '' '0' '1' '2.5' '-3' '0x10' '1e3' '1kb' '10' 'a' 'A' 'abc' 'true' [char]'a' [char]'B' [char]'1'
  @() @(1) @(0) (1,2,3) ('a','B',1) (,$null) @{} @{a=1} [pscustomobject]@{a=1} [int[]](1,2) [DayOfWeek]::Monday [int]
`);
const operand = joined("(", fc.oneof(number, other), ")");
const numeric = joined("(", number, ")");
const type = words(`
  int long byte sbyte int16 uint16 uint32 uint64 double float decimal bigint bool char string array int[] string[] char[]
  DayOfWeek Collections.Generic.List[int] Collections.ArrayList hashtable
`);
const customFormat = fc.string({ unit: words("0 0 0 # # . , , % ; - x E+0 e00 'a' \\#"), minLength: 2, maxLength: 7 });
const format = fc.oneof(
  joined(words("C D E e F G g N P R X x B"), fc.constantFrom("", "0", "1", "2", "5", "18")),
  customFormat,
);

const kinds: Record<string, fc.Arbitrary<string>> = {
  arithmetic: joined(numeric, " ", words("+ - * / %"), " ", numeric),
  mixed: joined(operand, " ", words("+ - / %"), " ", operand),
  repetition: joined(operand, " * (", words("0 2 -1 2.5 '2' $null $true 'a' @(2)"), ")"),
  bitwise: joined(operand, " ", words("-band -bor -bxor -shl -shr"), " ", operand),
  comparison: joined(operand, " ", words("-eq -eq -ne -ceq -lt -le -gt -cge -contains -in"), " ", operand),
  text: joined(operand, " ", words("-like -match -notmatch -join -split -replace -xor"), " ", operand),
  unary: joined(words("- + -bnot -not -join -split"), " ", operand),
  conversion: joined("[", type, "]", operand),
  index: joined(operand, "[", operand, "]"),
  format: joined(numeric, '.ToString("', format, '")'),
  math: fc.oneof(
    joined("[Math]::", words("Abs Floor Ceiling Round Truncate Sqrt Sign"), "(", operand, ")"),
    joined("[Math]::", words("Max Min Pow Round"), "(", numeric, ",", numeric, ")"),
    joined("[Convert]::To", words("Int32 Int64 Byte Double Decimal Boolean String Char"), "(", operand, ")"),
  ),
};

const { values: options } = parseArgs({
  options: {
    count: { type: "string", default: "2000" },
    seed: { type: "string", default: "1" },
    kind: { type: "string", multiple: true, default: Object.keys(kinds) },
    messages: { type: "boolean", default: false },
    file: { type: "string" },
  },
});

function expressions(): string[] {
  if (options.file) return readFileSync(options.file, "utf8").split("\n").filter(Boolean);
  const chosen = Object.entries(kinds).flatMap(([name, kind]) => (options.kind.includes(name) ? [kind] : []));
  return [
    ...new Set(
      fc.sample(fc.oneof(...chosen), { numRuns: Number(options.count), seed: Number(options.seed), unbiased: true }),
    ),
  ];
}

/** Prints one line for each expression: its type and value, or that it failed. */
const prelude = `
function Show($x) {
  if ($null -eq $x) { return 'null' }
  if ($x -is [Collections.IList]) { return $x.GetType().Name + '(' + $(foreach ($item in $x) { Show $item }) + ')' }
  $x.GetType().Name + ':' + $(if ($x -is [ValueType]) { $x.ToString() } else { "$x" })
}
function Check($block) {
  $result = try { . $block; Show $value }
  catch { ${options.messages ? `"error $($_.FullyQualifiedErrorId) $($_.Exception.Message)"` : "'error'"} }
  $result -join ' ' -replace '\\r?\\n', '\\n'
}
`;

/** In a line of a file, statements before `;; ` only prepare. */
function check(expression: string): string {
  const start = expression.lastIndexOf(";; ") + 1;
  const source = `${expression.slice(0, start)} $value = ${expression.slice(start && start + 1)}`;
  return `Check { ${source} }`;
}

function answers(program: string, args: string[]): string[] {
  const env = { ...process.env, LC_ALL: "en_US.UTF-8" };
  return execFileSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, env, timeout: 300_000 }).split("\n");
}

const all = expressions();
const folder = mkdtempSync(join(tmpdir(), "expressions-"));
try {
  const script = join(folder, "all.ps1");
  writeFileSync(script, prelude + all.map(check).join("\n"));
  const expected = answers("pwsh", ["-NoProfile", "-NonInteractive", "-File", script]);
  const actual = answers(join(import.meta.dirname, "../bin/psl.js"), [
    "-NoProfile",
    "-NonInteractive",
    "-File",
    script,
  ]);
  const differences = all.flatMap((expression, i) =>
    expected[i] === actual[i] ? [] : [`${expression}   pwsh: ${expected[i]}   psl: ${actual[i]}`],
  );
  console.log([...differences.sort(), `${differences.length} of ${all.length} differ`].join("\n"));
  process.exitCode = differences.length === 0 ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
