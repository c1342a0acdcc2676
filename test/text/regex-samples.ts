import fc from "fast-check";
import { RegexOptions } from "../../src/runtime/text/regex.ts";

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
export const regexSamples = fc.record({
  pattern: fc.oneof(patterns(1), patterns(2), fc.string({ unit: words("( ) [ ] { } ? * \\ < > - ^ a 1 , k p ' #") })),
  options: fc.constantFrom(0, 0, IgnoreCase, IgnoreCase, Multiline, RightToLeft, ExplicitCapture),
  text: fc.oneof(...["aaabbAB1 -\n", "aabbéÉя٣ \n"].map((letters) => fc.string({ unit: fc.constantFrom(...letters) }))),
});
