import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ParseError } from "../../src/lexer/parse-error.ts";
import { Source, spanText } from "../../src/lexer/source.ts";
import { analyze, parse, parseTypeName, parseUnfinished } from "../../src/parser/parse.ts";
import { childrenOf, type SyntaxNode, walk } from "../../src/parser/walk.ts";
import { checkParserLaws, scriptLikeText } from "./laws.ts";

/** A tree in brief: `1+2` is `(+ 1 2)`. */
function sketch(node: SyntaxNode): string {
  const children = childrenOf(node).map(sketch);
  if (node.kind === "String") return `'${node.value}'`;
  if (node.kind === "ExpandableString") {
    return `<${node.parts.map((p) => (typeof p === "string" ? p : sketch(p))).join("|")}>`;
  }
  if (["ExpressionStatement", "Block"].includes(node.kind)) return children.join("; ");
  if (node.kind === "Pipeline") return children.join(" | ");
  if (children.length === 0) return spanText(node.span);
  return `(${("operator" in node && node.operator) || node.kind} ${children.join(" ")})`;
}

const errorOf = (text: string) => analyze(new Source(text)).error;

test.each([
  ["1+2*3-4", "(- (+ 1 (* 2 3)) 4)"],
  ["1,2+3 -eq $a ?? 4", "(eq (+ (ArrayLiteral 1 2) 3) (?? $a 4))"],
  ["-not $a -and $b ? 1:2", "(Ternary (and (not $a) $b) 1 2)"],
  ["1..infinity", "(.. 1 infinity)"],
  ["$a \u2013eq \u201cx\u201d", "(eq $a 'x')"],
  ["[int]-1; [int]::A; [int],1", "(Cast int -1); (Member (Type int) 'A'); (ArrayLiteral (Type int) 1)"],
  ["$a.M(1,2)[3,4].$b", "(Member (Index (Invoke $a 'M' 1 2) (ArrayLiteral 3 4)) $b)"],
  ["$a.M[int](1).Where{2}", "(Invoke (Invoke $a 'M' int 1) 'Where' (ScriptBlock 2))"],
  ["7z 1+2 1kb a>b --k=v", "(Command '7z' '1+2' 1kb 'a>b' '--k=v')"],
  ["a $b/c $b.c d'e f'$g", "(Command 'a' <$b|/c> (Member $b 'c') <de f|$g>)"],
  ["a -b:1,2 -- -c 2>&1", "(Command 'a' (CommandParameter (ArrayLiteral 1 2)) -- '-c' 2>&1)"],
  ["java -Dx.y=$z", "(Command 'java' <-Dx.y=|$z>)"],
  ["a\n  # why\n  | foreach b", "(Command 'a') | (Command 'foreach' 'b')"],
  ["$a = b && c &", "(Assignment $a (Background (&& (Command 'b') (Command 'c'))))"],
  ['"a`t$b.c $("d$(")")")"', "<a\t|$b|.c |(SubExpression <d|(SubExpression ')')>)>"],
  ['"$(`"a`")$(""b"")"', "<(SubExpression 'a')|(SubExpression 'b')>"],
  ['@"\r\n"$a"\r\n"@', '<"|$a|">'],
  ["@'\n'@; 'it''s'", "''; 'it's'"],
  ["if (1) {2}\n\nelse {3}\n4", "(If 1 2 3); 4"],
  [":a while (1) { break a }; :a b", "(While 1 (Jump 'a')); (Command ':a' 'b')"],
  ["[a()]\nclass b : c { [int] $d = 1 }", "(Class (Attribute a) c (Property int 1))"],
  ["[int]\n[int]$a = 1", "(Type int); (Assignment (Cast int $a) 1)"],
])("%j", (text, expected) => {
  expect(
    childrenOf(parse(new Source(text)))
      .map(sketch)
      .join(),
  ).toBe(expected);
});

test.each([
  ["1 + 2 3", "UnexpectedToken", "3"],
  ["if (1) { 2", "MissingEndCurlyBrace", "{"],
  ["1 + 1 = 2", "InvalidLeftHandSide", "1 + 1"],
  ["@{ a = 1; A = 2 }", "DuplicateKeyInHashLiteral", "A"],
  ["param($a, $A)", "DuplicateFormalParameter", "$A"],
  ["try {} finally { while (1) { break }; return }", "ControlLeavingFinally", "return"],
  ["1; using namespace a", "UsingMustBeAtStartOfScript", "using"],
  ['"$a: b"', "InvalidVariableReferenceWithDrive", "$a:"],
  ["$a.b[c]", "MissingArrayIndexExpression", "c"],
  ["class a { b() { return 1 } }", "VoidMethodHasReturn", "return 1"],
  ["class a { [int] b() { if (1) { return 1 } } }", "MethodHasCodePathNotReturn", "[int] b() { if (1) { return 1 } }"],
])("%j is refused", (text, id, place) => {
  expect(() => parse(new Source(text))).toThrow(ParseError);
  expect([errorOf(text)?.id, spanText(errorOf(text).span)]).toEqual([id, place]);
});

describe("unfinished input", () => {
  test.each([
    "a |",
    "a &&",
    "1 +",
    "(1",
    "@{ a =",
    "'a",
    '"$(1',
    "@'\na",
    "<#",
    "a `",
    "try {}",
    "do {}",
    "foreach ($a",
    "[a(",
    "$a ? 1",
  ])("%j can be finished", (text) => {
    expect(errorOf(text)?.incomplete).toBe(true);
    expect(parseUnfinished(text)).toBeDefined();
  });

  test.each(["1 + )", "a | | b", "}"])("%j cannot", (text) => {
    expect(errorOf(text)?.incomplete).toBe(false);
  });

  test("keeps the tree around the end", () => {
    expect(sketch(parseUnfinished("gci | ? { $_."))).toBe(
      "(ScriptBlock (Command 'gci') | (Command '?' (ScriptBlock (Member $_ '_'))))",
    );
  });
});

test("tokens have roles, also after an error", () => {
  const { tokens } = analyze(new Source("a -b c) [int]::D # e\nif 'f"));
  expect(tokens.map(({ role, span }) => `${role} ${spanText(span)}`).join()).toBe(
    "command a,parameter -b,argument c,punctuation ),punctuation [,type int,punctuation ],operator ::,member D,comment # e,keyword if,string 'f",
  );
});

test("type names", () => {
  expect(parseTypeName("Dictionary[string, int[]][,]")).toMatchObject({
    name: "Dictionary",
    arrayRanks: [2],
    typeArguments: [{ name: "string" }, { name: "int", arrayRanks: [1] }],
  });
  expect(parseTypeName("a b")).toBeUndefined();
});

test.each(["(", "{", "@{a=", '"$(', "[a[", "!", "$a="])("100,000 of %j give a placed error", (opener) => {
  expect(() => parse(new Source(opener.repeat(100_000)))).toThrow("nested too deeply");
});

test("a long chain of operators is no deep nesting", () => {
  let numbers = 0;
  walk(parse(new Source(`1${"+1".repeat(20_000)}`)), (node) => {
    if (node.kind === "Number") numbers++;
  });
  expect(numbers).toBe(20_001);
});

test("attributes nested in attributes are parsed once", () => {
  expect(errorOf(`${"[a({".repeat(40)}${"})]$b".repeat(40)}`)).toBeUndefined();
});

test("any text gives a tree or a placed error", () => {
  expect(() => fc.assert(fc.property(scriptLikeText, checkParserLaws), { seed: 1, numRuns: 1500 })).not.toThrow();
});
