import * as t from "../../lexer/tokens.ts";
import type { Expression } from "../ast.ts";
import { spelled } from "../nodes.ts";
import { binaryOperator, type PendingOperation, reduce } from "../precedence.ts";
import type { Rule } from "./base.ts";
import { ValueGrammar } from "./values.ts";

/** Operators and casts. */
export abstract class ExpressionGrammar extends ValueGrammar {
  protected readonly expression: Rule<Expression> = this.rule("expression", () =>
    this.ternary(this.array, this.expression),
  );

  protected readonly item: Rule<Expression> = this.rule("item", () => this.ternary(this.unary, this.item));

  /** The body of `expression` and `item`, which differ only in whether an operand may have commas. */
  private ternary(operand: Rule<Expression>, branch: Rule<Expression>): Expression {
    const start = this.here();
    const condition = this.binary(operand);
    const ternary = this.OPTION((): Expression => {
      this.CONSUME(t.Question);
      this.need("operand", "ExpectedValueExpression", "?");
      const whenTrue = this.SUBRULE(branch);
      this.need("operator", "MissingColonInTernaryExpression");
      this.CONSUME(t.Colon);
      this.need("operand", "ExpectedValueExpression", ":");
      const whenFalse = this.SUBRULE1(branch);
      return { kind: "Ternary", span: this.span(start), condition, whenTrue, whenFalse };
    });
    return ternary ?? condition;
  }

  private binary(operand: Rule<Expression>): Expression {
    const pending: PendingOperation[] = [];
    let right = this.SUBRULE(operand);
    this.MANY(() => {
      const token = this.take(t.Binary);
      this.ACTION(() => {
        const info = binaryOperator(token.value);
        if (info) pending.push({ left: reduce(pending, right, info.precedence), info });
        else this.refuse("UnexpectedToken", this.spanOf(token), token.image);
      });
      this.need(token.value === ".." ? "rangeEnd" : "operand", "ExpectedValueExpression", token.image);
      right = this.SUBRULE1(operand);
    });
    return reduce(pending, right, 0);
  }

  private readonly array: Rule<Expression> = this.rule("array", () => {
    const start = this.here();
    const first = this.SUBRULE(this.unary);
    const elements = [first];
    this.MANY(() => {
      this.CONSUME(t.Comma);
      this.need("operand", "MissingExpressionAfterToken", ",");
      elements.push(this.SUBRULE1(this.unary));
    });
    return elements.length === 1 ? first : { kind: "ArrayLiteral", span: this.span(start), elements };
  });

  private readonly unaries: { ALT: () => Expression }[] = [
    { ALT: () => this.postfix(this.SUBRULE(this.primary)) },
    { ALT: () => this.SUBRULE(this.prefixed) },
    { ALT: () => this.SUBRULE(this.annotated) },
    { ALT: () => this.misplacedSplat(this.take(t.Splat)) },
  ];

  /** Leaves the stream in the operator mode. */
  protected readonly unary: Rule<Expression> = this.rule("unary", () => this.OR(this.unaries));

  private misplacedSplat(token: t.Token): Expression {
    this.refuse("SplattingNotPermitted", this.spanOf(token), token.value);
    return this.bareString(token);
  }

  private postfix(value: Expression): Expression {
    const target = this.SUBRULE(this.suffixes, { ARGS: [value, "operator"] });
    const increment = this.OPTION(() => this.take(t.Increment));
    if (!increment || this.RECORDING_PHASE) return target;
    const by = increment.value === "+" ? 1 : -1;
    return { kind: "Increment", span: this.span(target.span.start), by, prefix: false, target };
  }

  private readonly prefixed: Rule<Expression> = this.rule("prefixed", () => {
    const { tokenType, image, value, startOffset } = this.stream.peek();
    this.OR([
      { ALT: () => this.CONSUME(t.Unary) },
      { ALT: () => this.CONSUME(t.Increment) },
      { ALT: () => this.CONSUME(t.Comma) },
    ]);
    this.need("operand", "MissingExpressionAfterOperator", image);
    const operand = this.SUBRULE(this.unary);
    const span = this.span(startOffset);
    if (tokenType === t.Comma) return { kind: "ArrayLiteral", span, elements: [operand] };
    if (tokenType === t.Increment) {
      return { kind: "Increment", span, by: value === "+" ? 1 : -1, prefix: true, target: operand };
    }
    return { kind: "Unary", span, operator: spelled(value, ["+", "-", "not", "bnot", "split", "join"]), operand };
  });

  /** A cast, an attribute on a variable, or a type as a value. */
  private readonly annotated: Rule<Expression> = this.rule("annotated", () => {
    const start = this.here();
    const node = this.SUBRULE(this.annotation);
    if (node.kind === "Attribute") this.need("operand", "UnexpectedAttribute", node.type.name);
    else this.at("cast");
    const operand = this.OPTION1({ GATE: () => !this.sees(t.Comma), DEF: () => this.SUBRULE(this.unary) });
    const span = this.span(start);
    if (node.kind === "Attribute") {
      return { kind: "Attributed", span, attribute: node, operand: operand ?? this.stream.reject(" $_") };
    }
    if (operand && !this.RECORDING_PHASE) return { kind: "Cast", span, type: node, operand };
    return this.postfix({ kind: "Type", span, type: node });
  });
}
