// Feeds the parser random and mutated scripts for as long as you like: `npx tsx tools/fuzz-parser.ts [seconds] [files…]`.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { checkParserLaws, scriptLikeText } from "../test/parser/laws.ts";

const [seconds = "30", ...files] = process.argv.slice(2);
const samples = files.map((file) => readFileSync(file, "utf8"));

function mutated(): fc.Arbitrary<string> {
  return fc
    .tuple(fc.constantFrom(...samples), fc.nat(), fc.nat(20), scriptLikeText)
    .map(([sample, place, cut, patch]) => {
      const start = place % (sample.length + 1);
      return sample.slice(0, start) + patch.slice(0, 8) + sample.slice(start + cut);
    });
}

const texts = samples.length > 0 ? fc.oneof(scriptLikeText, mutated()) : scriptLikeText;
const result = fc.check(fc.property(texts, checkParserLaws), {
  numRuns: 1e9,
  interruptAfterTimeLimit: Number(seconds) * 1000,
});
console.log(fc.defaultReportMessage(result) ?? `${result.numRuns} texts, no faults`);
if (result.failed) {
  console.log(result.errorInstance);
  process.exitCode = 1;
}
