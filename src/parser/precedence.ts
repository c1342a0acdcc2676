import type { Expression } from "./ast.ts";
import { type BinaryOperator, comparisonOperators } from "./operators.ts";

interface OperatorInfo {
  readonly operator: BinaryOperator;
  readonly caseSensitive: boolean;
  readonly precedence: number;
}

let operators: Map<string, OperatorInfo> | undefined;

/** Looks an operator up by its lower-case spelling, without its dash. */
export function binaryOperator(spelling: string): OperatorInfo | undefined {
  return (operators ??= operatorTable()).get(spelling);
}

function operatorTable(): Map<string, OperatorInfo> {
  const loosestFirst: (readonly BinaryOperator[])[] = [
    ["and", "or", "xor"],
    ["band", "bor", "bxor"],
    [...comparisonOperators, "is", "isnot", "as", "join", "shl", "shr"],
    ["??"],
    ["+", "-"],
    ["*", "/", "%"],
    ["f"],
    [".."],
  ];
  const table = new Map<string, OperatorInfo>();
  loosestFirst.forEach((level, precedence) => {
    for (const operator of level) table.set(operator, { operator, caseSensitive: false, precedence });
  });
  for (const operator of comparisonOperators) {
    const precedence = table.get(operator)?.precedence ?? 0;
    table.set(`i${operator}`, { operator, caseSensitive: false, precedence });
    table.set(`c${operator}`, { operator, caseSensitive: true, precedence });
  }
  return table;
}

/** A left operand and its operator, waiting for the right operand. */
export interface PendingOperation {
  readonly left: Expression;
  readonly info: OperatorInfo;
}

/** Completes the waiting operations that bind at least as tightly as `precedence`, which makes all left-associative. */
export function reduce(pending: PendingOperation[], operand: Expression, precedence: number): Expression {
  let right = operand;
  for (let top = pending.at(-1); top && top.info.precedence >= precedence; top = pending.at(-1)) {
    pending.pop();
    const { left, info } = top;
    const span = { source: left.span.source, start: left.span.start, end: right.span.end };
    right = { kind: "Binary", span, operator: info.operator, caseSensitive: info.caseSensitive, left, right };
  }
  return right;
}
