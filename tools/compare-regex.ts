// Compares psl's regular expressions with those of an installed pwsh, on generated patterns and texts.
// Usage: npx tsx tools/compare-regex.ts [count] [seed]
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { getRegex, RegexError } from "../src/runtime/text/regex.ts";
import { regexSamples } from "../test/text/regex-samples.ts";

interface Sample {
  pattern: string;
  options: number;
  text: string;
}

const describeInPwsh = `
  $answers = foreach ($sample in [Console]::In.ReadToEnd() | ConvertFrom-Json) {
    try {
      $regex = [regex]::new($sample.pattern, $sample.options, [timespan]::FromMilliseconds(300))
      # .NET finds the same match for ever with some lazy loops in a lookbehind.
      $match = $regex.Match($sample.text)
      for ($seen = 0; $match.Success; $match = $match.NextMatch()) { if (++$seen -gt 100) { throw } }
      $found = foreach ($match in $regex.Matches($sample.text)) {
        foreach ($group in $match.Groups) {
          $group.Name + '=' + $group.Value + '@' + ($group.Captures.ForEach{ "$($_.Index)+$($_.Length)" } -join ',')
        }
      }
      (@($found) + $regex.Replace($sample.text, '<$1$+>') + $regex.Split($sample.text)) -join ';'
    } catch {
      $failure = $_.Exception.InnerException
      $failure -is [Text.RegularExpressions.RegexParseException] ? 'invalid' : 'no answer'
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
    if (error instanceof RegexError) return "invalid";
    throw error;
  }
}

const [count = 3000, seed = 1] = process.argv.slice(2).map(Number);
const batch = fc.sample(regexSamples, { numRuns: count, seed });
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
