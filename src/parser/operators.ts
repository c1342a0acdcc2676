// The names that operators have in the AST: lower case, with no dash and no `i` or `c` prefix.

/** These take an `i` or `c` prefix in source. */
export const comparisonOperators = [
  ...(["eq", "ne", "gt", "ge", "lt", "le", "like", "notlike", "match", "notmatch"] as const),
  ...(["contains", "notcontains", "in", "notin", "replace", "split"] as const),
] as const;

type ComparisonOperator = (typeof comparisonOperators)[number];
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
type BitwiseOperator = "band" | "bor" | "bxor" | "shl" | "shr";

/** Operators that always evaluate both sides. */
export type EagerOperator =
  ComparisonOperator | ArithmeticOperator | BitwiseOperator | "is" | "isnot" | "as" | "join" | "f" | ".." | "xor";

export type BinaryOperator = EagerOperator | "and" | "or" | "??";

/** `!` is `not`. A leading comma is an ArrayLiteral of one element. */
export type UnaryOperator = "+" | "-" | "not" | "bnot" | "split" | "join";
