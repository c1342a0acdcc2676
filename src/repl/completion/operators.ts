import { type BinaryOperator, comparisonOperators } from "../../parser/operators.ts";
import type { Candidate } from "../editor/state.ts";

type NamedOperator = Exclude<BinaryOperator, "+" | "-" | "*" | "/" | "%" | ".." | "??">;

const binary: Readonly<Record<NamedOperator, string>> = {
  eq: "equal to",
  ne: "not equal to",
  gt: "greater than",
  ge: "greater than or equal to",
  lt: "less than",
  le: "less than or equal to",
  like: "matches a wildcard pattern",
  notlike: "does not match a wildcard pattern",
  match: "matches a regular expression",
  notmatch: "does not match a regular expression",
  contains: "the collection has the value",
  notcontains: "the collection lacks the value",
  in: "is in the collection",
  notin: "is not in the collection",
  replace: "replaces what a regular expression matches",
  split: "splits text",
  join: "joins items into one text",
  f: "fills in a format string",
  is: "is of the type",
  isnot: "is not of the type",
  as: "converts to the type, or gives $null",
  and: "both are true",
  or: "either is true",
  xor: "exactly one is true",
  band: "bitwise and",
  bor: "bitwise or",
  bxor: "bitwise exclusive or",
  shl: "shifts bits left",
  shr: "shifts bits right",
};

const unary = { not: "is false", bnot: "flips every bit", split: "splits at white space", join: binary.join };

/** The variants that mind case are offered only once their `c` has been typed, to keep the list short. */
export function operatorCandidates(place: "Binary" | "Unary", typed: string): Candidate[] {
  const rows = Object.entries(place === "Binary" ? binary : unary);
  if (place === "Binary" && /^-c/i.test(typed)) {
    for (const name of comparisonOperators) rows.push([`c${name}`, `${binary[name]}, minding case`]);
  }
  return rows.map(([name, description]) => ({ text: `-${name}`, description, suffix: " " }));
}
