import type { TokenType } from "chevrotain";
import { vocabulary } from "../../lexer/tokens.ts";
import { lookaheadTable } from "./lookahead-table.ts";

/** Chevrotain's kinds of decision, in the order in which its lookahead keys number them. */
export const decisionKinds = [
  "Alternation",
  "Option",
  "Repetition",
  "RepetitionMandatory",
  "RepetitionWithSeparator",
  "RepetitionMandatoryWithSeparator",
] as const;

interface Decision {
  readonly isAlternation: boolean;
  /** For each token that can start the decision, the alternative that it picks. */
  readonly choices: ReadonlyMap<TokenType, number>;
}

let typesByName: Map<string, TokenType> | undefined;

/** Reads a decision from the table. The low byte of a key is its occurrence in the rule, and the next four bits its kind. */
export function readDecision(rule: string, key: number): Decision {
  const kind = decisionKinds[((key >> 8) & 0xf) - 1];
  const alternatives = lookaheadTable[`${rule} ${kind} ${key & 0xff}`];
  if (!alternatives) throw new Error(`The lookahead table is out of date for the rule ${rule}.`);
  typesByName ??= new Map(vocabulary.map((type) => [type.name, type]));
  const choices = new Map<TokenType, number>();
  for (const [index, names] of alternatives.split(" | ").entries()) {
    for (const name of names.split(" ")) {
      const type = typesByName.get(name);
      if (type) choices.set(type, index);
    }
  }
  return { isAlternation: kind === "Alternation", choices };
}
