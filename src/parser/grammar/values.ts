import type { ModeName } from "../../lexer/modes.ts";
import * as t from "../../lexer/tokens.ts";
import type * as ast from "../ast.ts";
import { variableNode } from "../nodes.ts";
import type { Rule } from "./base.ts";
import { TypeGrammar } from "./types.ts";

/** Literals, variables, bracketed values, and the members and indexes that follow them. */
export abstract class ValueGrammar extends TypeGrammar {
  protected abstract readonly expression: Rule<ast.Expression>;
  protected abstract readonly unary: Rule<ast.Expression>;
  protected abstract readonly chain: Rule<ast.PipelineStatement>;
  protected abstract readonly statement: Rule<ast.Statement>;
  protected abstract readonly statements: Rule<ast.Block>;
  protected abstract readonly scriptBlock: Rule<ast.ScriptBlockNode>;

  private readonly primaries: { ALT: () => ast.Expression }[] = [
    { ALT: () => this.variable(this.take(t.Variable)) },
    { ALT: () => this.number(this.take(t.Numeral)) },
    { ALT: () => this.text(this.take(t.Quoted)) },
    { ALT: () => this.SUBRULE(this.parenthesized) },
    { ALT: () => this.SUBRULE(this.blockExpression) },
    { ALT: () => this.SUBRULE(this.hashtable) },
    { ALT: () => this.SUBRULE(this.scriptBlock) },
  ];

  protected readonly primary: Rule<ast.Expression> = this.rule("primary", () => this.OR(this.primaries));

  private variable(token: t.Token): ast.Expression {
    return variableNode(token.value, this.spanOf(token));
  }

  private number(token: t.Token): ast.NumberLiteral {
    return { kind: "Number", span: this.spanOf(token), text: token.value };
  }

  /** The string or word that starts with a token. */
  protected text(head: t.Token): ast.Expression {
    if (head.resume || this.RECORDING_PHASE) return this.SUBRULE(this.expansions, { ARGS: [head] });
    return { kind: "String", span: this.spanOf(head), value: head.value, bare: head.tokenType === t.Word };
  }

  private readonly expansions: Rule<ast.Expression, [t.Token]> = this.rule(
    "expansions",
    (head = this.stream.peek()) => {
      const bare = head.tokenType === t.Word;
      const parts: (string | ast.Expression)[] = [head.value];
      let { resume } = head;
      const { inString } = this.stream;
      this.stream.inString = resume === "string";
      this.at("expansion");
      this.MANY(() => {
        parts.push(
          this.OR([
            { ALT: () => this.variable(this.take(t.Variable)) },
            { ALT: () => this.SUBRULE(this.blockExpression) },
          ]),
        );
        this.at(resume ?? "string");
        const more = this.take(t.MoreText);
        if (bare) this.stream.relabel("argument");
        parts.push(more.value);
        resume = more.resume;
        this.at(resume ? "expansion" : "argumentSuffix");
      });
      this.stream.inString = inString;
      return {
        kind: "ExpandableString",
        span: this.span(head.startOffset),
        parts: parts.filter((part) => part !== ""),
        bare,
      };
    },
  );

  private readonly parenthesized: Rule<ast.ParenExpression> = this.rule("parenthesized", () => {
    const start = this.take(t.LParen).startOffset;
    this.need("pipeline", "ExpectedExpression");
    const statement = this.SUBRULE(this.chain);
    this.punctuation(t.RParen, "MissingEndParenthesisInExpression");
    return { kind: "Paren", span: this.span(start), statement };
  });

  private readonly blockExpression: Rule<ast.BlockExpression> = this.rule("blockExpression", () => {
    const open = this.take(t.BlockOpen);
    const body = this.SUBRULE(this.statements);
    this.punctuation(t.RParen, "MissingEndParenthesisInSubexpression");
    return { kind: open.image === "$(" ? "SubExpression" : "ArrayExpression", span: this.span(open.startOffset), body };
  });

  private readonly hashtable: Rule<ast.HashtableExpression> = this.rule("hashtable", () => {
    const start = this.take(t.HashOpen).startOffset;
    const entries: ast.HashtableExpression["entries"][number][] = [];
    this.nextItem("name");
    this.MANY(() => {
      const key = this.SUBRULE(this.nameOrValue);
      this.at("operator");
      this.stream.expect("MissingEqualsInHashLiteral");
      const equals = this.take(t.Assign);
      if (equals.image !== "=") this.refuse("MissingEqualsInHashLiteral", this.spanOf(equals));
      this.need("statement", "MissingStatementInHashLiteral");
      entries.push({ key, value: this.SUBRULE(this.statement) });
      this.nextItem("name");
    });
    this.punctuation(t.RCurly, "IncompleteHashLiteral");
    return { kind: "Hashtable", span: this.span(start), entries };
  });

  /** A hashtable's key, or the label after `break`. */
  protected readonly nameOrValue: Rule<ast.Expression> = this.rule("nameOrValue", () =>
    this.OR([{ ALT: () => this.bareString(this.take(t.Name)) }, { ALT: () => this.SUBRULE(this.unary) }]),
  );

  /** Members, calls and indexes after a value, each looked for in the given mode. */
  protected readonly suffixes = this.rule("suffixes", (value: ast.Expression, mode: ModeName): ast.Expression => {
    let result = value;
    this.at(mode);
    this.MANY(() => {
      const options = { ARGS: [result] satisfies [ast.Expression] };
      result = this.OR([
        { ALT: () => this.SUBRULE(this.member, options) },
        { ALT: () => this.SUBRULE(this.index, options) },
      ]);
      this.at(mode);
    });
    return result;
  });

  private readonly index: Rule<ast.Expression, [ast.Expression]> = this.rule("index", (target: ast.Expression) => {
    const nullConditional = this.take(t.IndexOpen).image === "?[";
    this.need("operand", "MissingArrayIndexExpression");
    const index = this.SUBRULE(this.expression);
    this.punctuation(t.RBracket, "MissingEndSquareBracket");
    return this.ACTION((): ast.Expression => ({
      kind: "Index",
      span: this.span(target.span.start),
      target,
      index,
      nullConditional,
    }));
  });

  private readonly member: Rule<ast.Expression, [ast.Expression]> = this.rule("member", (target: ast.Expression) => {
    const { image } = this.take(t.Accessor);
    this.need("member", "MissingPropertyName");
    const member = this.OR([
      { ALT: () => this.bareString(this.take(t.Name)) },
      { ALT: () => this.SUBRULE(this.primary) },
    ]);
    let typeArguments: ast.TypeName[] = [];
    this.at("call");
    this.OPTION(() => {
      this.CONSUME(t.LBracket);
      this.need("type", "MissingTypename");
      typeArguments = this.SUBRULE(this.typeArguments);
      this.punctuation(t.RBracket, "EndSquareBracketExpectedAtEndOfType");
      this.at("call");
    });
    const list = this.OPTION1(() =>
      this.OR1([{ ALT: () => this.SUBRULE(this.argumentList) }, { ALT: () => [this.SUBRULE(this.scriptBlock)] }]),
    );
    return this.ACTION((): ast.Expression => {
      const span = this.span(target.span.start);
      const isStatic = image === "::";
      const nullConditional = image === "?.";
      if (list) {
        return { kind: "Invoke", span, target, member, isStatic, nullConditional, typeArguments, arguments: list };
      }
      // `$a.b[c]` is a slip for an index far more often than it is a generic method with no call.
      if (typeArguments[0]) this.refuse("MissingArrayIndexExpression", typeArguments[0].span);
      return { kind: "Member", span, target, member, isStatic, nullConditional };
    });
  });

  protected readonly argumentList: Rule<ast.Expression[]> = this.rule("argumentList", () => {
    const list: ast.Expression[] = [];
    this.CONSUME(t.LParen);
    this.onward("operand");
    this.MANY_SEP({
      SEP: t.Comma,
      DEF: () => {
        this.need("operand", "MissingExpressionAfterToken", ",");
        list.push(this.SUBRULE(this.item));
        this.onward("clause");
      },
    });
    this.punctuation(t.RParen, "MissingEndParenthesisInMethodCall");
    return list;
  });
}
