import assert from "node:assert/strict";
import fc from "fast-check";
import { Source } from "../../src/lexer/source.ts";
import { analyze, parseUnfinished } from "../../src/parser/parse.ts";
import { walk } from "../../src/parser/walk.ts";

const fragments = [
  ..."(){}[]\"'`$@#.,;:|&<>=+-*/%!?\\ \n\r\t\u2013\u201c",
  ..."$a ${a} $( @( @{ @a @\" \"@ @' '@ <# #> 1 0x1 1.5 .. :: ?. ?? ++ -eq -not -p -p: -- --% 2>&1 && a a-b `u{".split(
    " ",
  ),
  ..."[int] [a()] (1) {} :l".split(" "),
  ..."if else switch while do for foreach in try catch finally trap return break function param"
    .split(" ")
    .map((word) => `${word} `),
  ..."begin class enum static data using namespace default".split(" ").map((word) => `${word} `),
];

export const scriptLikeText = fc.oneof(
  { weight: 9, arbitrary: fc.array(fc.constantFrom(...fragments), { maxLength: 14 }).map((parts) => parts.join("")) },
  { weight: 1, arbitrary: fc.string({ unit: "binary" }) },
);

/** Any text gives a tree or a placed error, and tokens that cover it in order. */
export function checkParserLaws(text: string): void {
  const { tokens, tree, error } = analyze(new Source(text));
  const isWithin = ({ start, end }: { start: number; end: number }) => start >= 0 && start <= end && end <= text.length;
  assert(tree ?? error, "neither a tree nor an error");
  if (error) assert(isWithin(error.span), "the error lies outside the text");
  if (tree) walk(tree, (node) => assert(isWithin(node.span), `a ${node.kind} lies outside the text`));
  let covered = 0;
  for (const { span } of [...tokens, { span: { start: text.length, end: text.length } }]) {
    assert(span.start >= covered && isWithin(span), "tokens overlap");
    assert.match(text.slice(covered, span.start), /^[\s`\0\x85]*$/, "some text has no token");
    covered = span.end;
  }
  if (!error?.incomplete) assert.equal(Boolean(parseUnfinished(text)), Boolean(tree));
}
