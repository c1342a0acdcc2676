import { getLookaheadPaths, NonTerminal } from "chevrotain";
import { expect, test } from "vitest";
import { decisionKinds } from "../../src/parser/grammar/lookahead.ts";
import { Grammar } from "../../src/parser/grammar/statements.ts";

function productionsIn(parent) {
  const parts = parent instanceof NonTerminal ? [] : (parent.definition ?? []);
  return parts.flatMap((part) => [part, ...productionsIn(part)]);
}

test("the grammar is valid with one token of lookahead, and its table is up to date", async () => {
  const grammar = new Grammar();
  grammar.analyze();
  const rows = Object.values(grammar.getGAstProductions()).flatMap((rule) =>
    productionsIn(rule).flatMap((production) => {
      const prodType = decisionKinds.find((kind) => kind === production.constructor.name);
      if (!prodType) return [];
      const paths = getLookaheadPaths({ rule, prodType, occurrence: production.idx, maxLookahead: 1 });
      const alternatives = prodType === "Alternation" ? paths : paths.slice(0, 1);
      const names = alternatives.map((path) =>
        path
          .flat()
          .map(({ name }) => name)
          .join(" "),
      );
      return `  "${rule.name} ${prodType} ${production.idx}": "${names.join(" | ")}",`;
    }),
  );
  const file = [
    "// Made from the grammar by Chevrotain. After changing a rule, run `npx vitest run test/parser/grammar -u`.",
    "",
    "/** For each decision in the grammar, the tokens that start each of its alternatives. */",
    "// prettier-ignore",
    "export const lookaheadTable: Readonly<Record<string, string>> = {",
    ...rows,
    "};\n",
  ];
  await expect(file.join("\n")).toMatchFileSnapshot("../../src/parser/grammar/lookahead-table.ts");
});
