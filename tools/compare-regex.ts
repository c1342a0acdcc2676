// Compares psl's regular expressions with those of an installed pwsh, on generated patterns and texts.
// Usage: npx tsx tools/compare-regex.ts [count] [seed]
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { getRegex, RegexError, RegexOptions } from "../src/runtime/text/regex.ts";

interface Sample {
  pattern: string;
  options: number;
  text: string;
}

const words = (list: string): fc.Arbitrary<string> => fc.constantFrom(...list.split(" "));

const atom = fc.oneof(
  { weight: 6, arbitrary: words("a b a b A c é 1 . - \\n") },
  { weight: 3, arbitrary: words(String.raw`\w \W \d \s \S [ab] [^a] [a-c-[b]] [\w-[a]] [^\W\d] \p{Lu} \P{L} \x61`) },
  { weight: 2, arbitrary: words(String.raw`^ $ \b \B \A \z \Z \G (?i) (?-i) (?m) (?s)`) },
  { weight: 1, arbitrary: words(String.raw`\1 \1 \2 \k<x>`) },
);
const opener = words("( ( ( (?: (?: (?<x> (?<y> (?= (?! (?<= (?<! (?> (?i: (?<-x> (?<y-x> (?(1) (?(x) (?(?=a)");
const quantifier = fc.oneof(fc.constant(""), words("* + ? *? +? ?? {2} {1,2} {0,2}? {2,}"));

function patterns(depth: number): fc.Arbitrary<string> {
  const group = (): fc.Arbitrary<string> => fc.tuple(opener, patterns(depth - 1)).map((parts) => `${parts.join("")})`);
  const item = fc.tuple(depth === 0 ? atom : fc.oneof(atom, group()), quantifier).map((parts) => parts.join(""));
  const sequence = fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(""));
  return fc.oneof(
    sequence,
    sequence,
    fc.tuple(sequence, sequence).map((branches) => branches.join("|")),
  );
}

const { IgnoreCase, Multiline, RightToLeft, ExplicitCapture } = RegexOptions;
const samples = fc.record({
  pattern: fc.oneof(patterns(1), patterns(2), fc.string({ unit: words("( ) [ ] { } ? * \\ < > - ^ a 1 , k p ' #") })),
  options: fc.constantFrom(0, 0, IgnoreCase, IgnoreCase, Multiline, RightToLeft, ExplicitCapture),
  text: fc.oneof(...["aaabbAB1 -\n", "aabbéÉя٣ \n"].map((letters) => fc.string({ unit: fc.constantFrom(...letters) }))),
});

const describeInPwsh = `
  $answers = foreach ($sample in [Console]::In.ReadToEnd() | ConvertFrom-Json) {
    try {
      $regex = [regex]::new($sample.pattern, $sample.options, [timespan]::FromMilliseconds(300))
      [void]$regex.Matches($sample.text).Count
      $found = foreach ($match in $regex.Matches($sample.text)) {
        foreach ($group in $match.Groups) {
          $group.Name + '=' + $group.Value + '@' + ($group.Captures.ForEach{ "$($_.Index)+$($_.Length)" } -join ',')
        }
      }
      (@($found) + $regex.Replace($sample.text, '<$1$+>') + $regex.Split($sample.text)) -join ';'
    } catch {
      $failure = $_.Exception.InnerException
      $failure -is [Text.RegularExpressions.RegexParseException] ? $failure.Message : 'no answer'
    }
  }
  ConvertTo-Json @($answers)`;

function describe({ pattern, options, text }: Sample): string {
  try {
    const regex = getRegex(pattern, options);
    const found = regex.matches(text).flatMap((match) =>
      regex.groups.map(({ name, number }) => {
        const spans = match.captures(number).map(({ start, end }) => `${start}+${end - start}`);
        return `${name}=${match.group(number) ?? ""}@${spans.join(",")}`;
      }),
    );
    return [...found, regex.replace(text, "<$1$+>"), ...regex.split(text)].join(";");
  } catch (error) {
    if (error instanceof RegexError) return error.message;
    throw error;
  }
}

const [count = 3000, seed = 1] = process.argv.slice(2).map(Number);
const batch = fc.sample(samples, { numRuns: count, seed });
const output = execFileSync("pwsh", ["-NoProfile", "-Command", describeInPwsh], {
  input: JSON.stringify(batch),
  encoding: "utf8",
  maxBuffer: Infinity,
});
const answers: string[] = JSON.parse(output);
const differences = batch
  .map((sample, index) => ({ ...sample, pwsh: answers[index], psl: describe(sample) }))
  .filter(({ pwsh, psl }) => pwsh !== psl && pwsh !== "no answer")
  .sort((a, b) => a.pattern.length - b.pattern.length);
for (const difference of differences.slice(0, 20)) console.log(JSON.stringify(difference));
console.log(`${differences.length} of ${count} differ`);
process.exitCode = differences.length === 0 ? 0 : 1;
