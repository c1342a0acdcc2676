import type { SyntaxErrorId } from "../../lexer/messages.ts";
import { ParseError } from "../../lexer/parse-error.ts";
import * as t from "../../lexer/tokens.ts";
import type * as ast from "../ast.ts";
import { plainVariable, spelled } from "../nodes.ts";
import type { Rule } from "./base.ts";
import { PipelineGrammar } from "./pipelines.ts";

const switchOptions = ["regex", "wildcard", "exact", "casesensitive", "file"] as const;

/** Branches, loops, jumps and error handling. */
export abstract class ControlFlowGrammar extends PipelineGrammar {
  /** Statements in braces. The argument names what they belong to, for errors. */
  protected readonly block: Rule<ast.Block, [string]> = this.rule("block", (owner: string) => {
    this.need("clause", missingBlockErrors[owner] ?? "MissingStatementBlock", owner);
    const start = this.take(t.LCurly).startOffset;
    const { statements, traps } = this.SUBRULE(this.statements);
    this.closeBrace(start);
    return { kind: "Block", span: this.span(start), statements, traps };
  });

  /** Takes the `}` for the `{` at an offset, which is where an error points. */
  protected closeBrace(open: number): void {
    this.onward("clause");
    if (this.sees(t.End) && !this.RECORDING_PHASE) {
      throw new ParseError(
        "MissingEndCurlyBrace",
        { source: this.stream.source, start: open, end: open + 1 },
        "",
        "\n}",
      );
    }
    this.CONSUME(t.RCurly);
  }

  protected blockOf(owner: string, occurrence = 0): ast.Block {
    return this.subrule(occurrence, this.block, { ARGS: [owner] });
  }

  private readonly condition: Rule<ast.PipelineStatement, [string]> = this.rule("condition", (keyword: string) => {
    const isIf = keyword === "if" || keyword === "elseif";
    this.punctuation(
      t.LParen,
      isIf ? "MissingOpenParenthesisInIfStatement" : "MissingOpenParenthesisAfterKeyword",
      keyword,
    );
    this.need("pipeline", isIf ? "IfStatementMissingCondition" : "MissingExpressionAfterKeyword", keyword);
    const condition = this.SUBRULE(this.chain);
    this.punctuation(t.RParen, "MissingEndParenthesisAfterStatement", keyword);
    return condition;
  });

  protected readonly ifStatement: Rule<ast.IfStatement> = this.rule("ifStatement", () => {
    const clauses: ast.IfStatement["clauses"][number][] = [];
    const clause = (keyword: string, occurrence: number): void => {
      const condition = this.subrule(occurrence, this.condition, { ARGS: [keyword] });
      clauses.push({ condition, body: this.blockOf(keyword, occurrence) });
      this.stream.skipLinesBefore(t.ElseIf, t.Else);
    };
    const start = this.take(t.If).startOffset;
    clause("if", 0);
    this.MANY(() => clause(this.take(t.ElseIf).value, 1));
    const elseBody = this.OPTION(() => this.blockOf(this.take(t.Else).value, 2));
    return { kind: "If", span: this.span(start), clauses, elseBody };
  });

  /** A loop or a switch, with its label if it has one. */
  protected readonly labelled = this.rule("labelled", (): ast.LoopStatement | ast.SwitchStatement => {
    const label = this.OPTION(() => this.take(t.Label));
    this.onward("statement");
    const statement = this.OR<ast.LoopStatement | ast.SwitchStatement>([
      { ALT: () => this.SUBRULE(this.forEachLoop) },
      { ALT: () => this.SUBRULE(this.forLoop) },
      { ALT: () => this.SUBRULE(this.whileLoop) },
      { ALT: () => this.SUBRULE(this.doLoop) },
      { ALT: () => this.SUBRULE(this.switchStatement) },
    ]);
    return label ? { ...statement, span: this.span(label.startOffset), label: label.value } : statement;
  });

  private readonly whileLoop: Rule<ast.WhileStatement> = this.rule("whileLoop", () => {
    const start = this.take(t.While).startOffset;
    const condition = this.SUBRULE(this.condition, { ARGS: ["while"] });
    const body = this.blockOf("while");
    return { kind: "While", span: this.span(start), condition, body };
  });

  private readonly doLoop: Rule<ast.DoStatement> = this.rule("doLoop", () => {
    const start = this.take(t.Do).startOffset;
    const body = this.blockOf("do");
    this.need("clause", "MissingWhileOrUntilInDoWhile");
    const keyword = this.stream.peek().value;
    this.OR([{ ALT: () => this.CONSUME(t.While) }, { ALT: () => this.CONSUME(t.Until) }]);
    const condition = this.SUBRULE(this.condition, { ARGS: [keyword] });
    return { kind: "Do", span: this.span(start), until: keyword === "until", condition, body };
  });

  private readonly forLoop: Rule<ast.ForStatement> = this.rule("forLoop", () => {
    const start = this.take(t.For).startOffset;
    this.punctuation(t.LParen, "MissingOpenParenthesisAfterKeyword", "for");
    const [initializer, condition, step] = [0, 1, 2].map((index) => {
      if (index > 0) this.option(index + 2, () => this.consume(index, t.Semicolon));
      this.onward("pipeline");
      return this.option(index, () => this.subrule(index, this.chain));
    });
    this.punctuation(t.RParen, "MissingEndParenthesisAfterStatement", "for");
    const body = this.blockOf("for");
    return { kind: "For", span: this.span(start), initializer, condition, step, body };
  });

  private readonly forEachLoop: Rule<ast.ForEachStatement> = this.rule("forEachLoop", () => {
    const start = this.take(t.ForEach).startOffset;
    this.punctuation(t.LParen, "MissingOpenParenthesisAfterKeyword", "foreach");
    this.need("operand", "MissingVariableNameAfterForeach");
    const name = this.take(t.Variable);
    this.need("clause", "MissingInInForeach");
    this.CONSUME(t.In);
    this.need("pipeline", "MissingForeachExpression");
    const collection = this.SUBRULE(this.chain);
    this.punctuation(t.RParen, "MissingEndParenthesisAfterForeach");
    const body = this.blockOf("foreach");
    return {
      kind: "ForEach",
      span: this.span(start),
      variable: plainVariable(name.value, this.spanOf(name)),
      collection,
      body,
    };
  });

  private readonly switchStatement: Rule<ast.SwitchStatement> = this.rule("switchStatement", () => {
    const start = this.take(t.Switch).startOffset;
    let mode: ast.SwitchStatement["mode"] = "exact";
    let caseSensitive = false;
    let file: ast.Expression | undefined;
    this.onward("argument");
    this.MANY(() => {
      const flag = this.take(t.Parameter);
      const option = switchOptions.find((name) => name.startsWith(flag.value.toLowerCase()));
      if (!option) this.refuse("InvalidSwitchFlag", this.spanOf(flag), flag.value);
      else if (option === "casesensitive") caseSensitive = true;
      else if (option !== "file") mode = option;
      if (option === "file" || this.RECORDING_PHASE) {
        this.need("value", "MissingFilenameOption");
        file = this.SUBRULE(this.argumentValue);
      }
      this.onward("argument");
    });
    if (!file && !this.sees(t.LParen)) {
      this.stream.expect("PipelineValueRequired");
      this.stream.reject("(");
    }
    const value = this.OPTION({ GATE: () => !file, DEF: () => this.SUBRULE(this.condition, { ARGS: ["switch"] }) });
    const cases = this.SUBRULE(this.switchClauses);
    const subject = value ?? this.asStatement(file ?? this.stream.reject("("));
    return { kind: "Switch", span: this.span(start), mode, caseSensitive, fromFile: !value, subject, ...cases };
  });

  private readonly switchClauses = this.rule(
    "switchClauses",
    (): Pick<ast.SwitchStatement, "clauses" | "defaultBody"> => {
      const clauses: ast.SwitchStatement["clauses"][number][] = [];
      let defaultBody: ast.Block | undefined;
      this.need("clause", "MissingCurlyBraceInSwitchStatement");
      const open = this.take(t.LCurly).startOffset;
      this.nextItem("value");
      if (this.sees(t.RCurly)) this.refuse("MissingSwitchConditionExpression", this.span(open));
      this.MANY(() => {
        const condition = this.SUBRULE(this.argumentValue);
        const isDefault = condition.kind === "String" && condition.bare && condition.value.toLowerCase() === "default";
        if (isDefault) this.stream.relabel("keyword");
        if (isDefault && defaultBody) this.refuse("MultipleSwitchDefaultClauses", condition.span);
        const body = this.blockOf("switch");
        if (isDefault) defaultBody = body;
        else clauses.push({ condition, body });
        this.nextItem("value");
      });
      this.closeBrace(open);
      return { clauses, defaultBody };
    },
  );

  protected readonly tryStatement: Rule<ast.TryStatement> = this.rule("tryStatement", () => {
    const start = this.take(t.Try).startOffset;
    const body = this.blockOf("try");
    const catches: ast.TryStatement["catches"][number][] = [];
    this.need("clause", "MissingCatchOrFinally");
    if (!this.sees(t.Catch) && !this.sees(t.Finally)) this.ACTION(() => this.stream.reject("finally"));
    this.MANY(() => {
      const keyword = this.take(t.Catch);
      if (catches.at(-1)?.types.length === 0) this.refuse("EmptyCatchNotLast", this.spanOf(keyword));
      const types: ast.TypeName[] = [];
      this.onward("type");
      this.MANY_SEP({
        SEP: t.Comma,
        DEF: () => {
          this.need("type", "MissingTypeLiteralToken");
          types.push(this.SUBRULE(this.typeLiteral));
          this.onward("type");
        },
      });
      catches.push({ types, body: this.blockOf("catch", 1) });
      this.stream.skipLinesBefore(t.Catch, t.Finally);
    });
    const finallyBody = this.OPTION(() => this.blockOf(this.take(t.Finally).value, 2));
    return { kind: "Try", span: this.span(start), body, catches, finallyBody };
  });

  protected readonly trapStatement: Rule<ast.TrapStatement> = this.rule("trapStatement", () => {
    const start = this.take(t.Trap).startOffset;
    this.onward("type");
    const type = this.OPTION(() => this.SUBRULE(this.typeLiteral));
    const body = this.blockOf("trap");
    return { kind: "Trap", span: this.span(start), type, body };
  });

  protected readonly leave: Rule<ast.JumpStatement> = this.rule("leave", () => {
    const token = this.take(t.Leave);
    this.at("pipeline");
    const value = this.OPTION(() => this.SUBRULE(this.chain));
    return {
      kind: "Jump",
      span: this.span(token.startOffset),
      keyword: spelled(token.value, ["return", "throw", "exit"]),
      value,
    };
  });

  protected readonly loopJump: Rule<ast.JumpStatement> = this.rule("loopJump", () => {
    const token = this.take(t.LoopJump);
    this.at("name");
    const value = this.OPTION(() => this.asStatement(this.SUBRULE(this.nameOrValue)));
    return {
      kind: "Jump",
      span: this.span(token.startOffset),
      keyword: spelled(token.value, ["break", "continue"]),
      value,
    };
  });

  private asStatement(expression: ast.Expression): ast.ExpressionStatement {
    return { kind: "ExpressionStatement", span: expression.span, expression };
  }
}

const missingBlockErrors: Readonly<Record<string, SyntaxErrorId>> = {
  else: "MissingStatementBlockAfterElse",
  while: "MissingLoopStatement",
  do: "MissingLoopStatement",
  for: "MissingLoopStatement",
  foreach: "MissingForeachStatement",
  switch: "MissingSwitchStatementClause",
  try: "MissingTryStatementBlock",
  catch: "MissingCatchHandlerBlock",
  finally: "MissingFinallyStatementBlock",
  trap: "MissingTrapStatement",
  data: "MissingStatementBlockForDataSection",
  begin: "MissingNamedStatementBlock",
  process: "MissingNamedStatementBlock",
  end: "MissingNamedStatementBlock",
  clean: "MissingNamedStatementBlock",
  dynamicparam: "MissingNamedStatementBlock",
};
