import type { TokenType } from "chevrotain";
import * as t from "../../lexer/tokens.ts";
import type * as ast from "../ast.ts";
import { plainVariable, redirectionNode, spelled } from "../nodes.ts";
import type { Rule } from "./base.ts";
import { ExpressionGrammar } from "./expressions.ts";

const pipelineEnders: readonly TokenType[] = [
  t.Newline,
  t.RCurly,
  t.RParen,
  t.Semicolon,
  t.End,
  t.ChainOperator,
  t.Ampersand,
];

/** Pipelines, assignments, commands and their arguments. */
export abstract class PipelineGrammar extends ExpressionGrammar {
  protected readonly chain: Rule<ast.PipelineStatement> = this.rule("chain", () => {
    const start = this.here();
    let left = this.SUBRULE(this.pipeline);
    this.at("clause");
    this.MANY(() => {
      const operator = spelled(this.take(t.ChainOperator).image, ["&&", "||"]);
      this.need("pipeline", "EmptyPipelineChainElement", operator);
      const right = this.SUBRULE1(this.pipeline);
      left = { kind: "Chain", span: this.span(start), operator, left, right };
    });
    const background = this.OPTION(() => this.take(t.Ampersand));
    if (!background) return left;
    if (this.sees(t.ChainOperator)) this.refuse("BackgroundOperatorInPipelineChain", this.spanOf(background));
    return { kind: "Background", span: this.span(start), statement: left };
  });

  private readonly pipelines: { ALT: () => ast.PipelineStatement }[] = [
    { ALT: () => this.SUBRULE(this.expressionPipeline) },
    { ALT: () => this.SUBRULE(this.commandPipeline) },
  ];

  private readonly pipeline: Rule<ast.PipelineStatement> = this.rule("pipeline", () => this.OR(this.pipelines));

  private readonly commandPipeline: Rule<ast.Pipeline> = this.rule("commandPipeline", () => {
    const start = this.here();
    const commands = this.laterCommands([this.SUBRULE(this.command)]);
    return { kind: "Pipeline", span: this.span(start), input: undefined, commands };
  });

  private readonly expressionPipeline = this.rule("expressionPipeline", (): ast.PipelineStatement => {
    const start = this.here();
    const expression = this.SUBRULE(this.expression);
    const assignment = this.OPTION((): ast.Assignment => {
      const token = this.take(t.Assign);
      const operator = token.value === "" ? undefined : spelled(token.value, ["+", "-", "*", "/", "%", "??"]);
      this.need("statement", "ExpectedValueExpression", token.image);
      const value = this.SUBRULE(this.statement);
      return { kind: "Assignment", span: this.span(start), target: expression, operator, value };
    });
    if (assignment && !this.RECORDING_PHASE) return assignment;
    const redirections: ast.Redirection[] = [];
    this.MANY1(() => {
      redirections.push(this.SUBRULE(this.redirection));
      this.at("operator");
    });
    const commands = this.laterCommands([]);
    const span = this.span(start);
    if (commands.length + redirections.length === 0) return { kind: "ExpressionStatement", span, expression };
    return { kind: "Pipeline", span, input: { expression, redirections }, commands };
  });

  /** Adds each `| command` to the list, and makes sure that the pipeline ends there. */
  private laterCommands(commands: ast.CommandNode[]): ast.CommandNode[] {
    this.stream.skipLinesBefore(t.Pipe);
    this.MANY(() => {
      this.CONSUME(t.Pipe);
      this.onward("pipeline");
      const { tokenType } = this.stream.peek();
      this.stream.expect(
        pipelineEnders.includes(tokenType) || tokenType === t.Pipe
          ? "EmptyPipeElement"
          : "ExpressionsMustBeFirstInPipeline",
      );
      commands.push(this.SUBRULE1(this.command));
      this.stream.skipLinesBefore(t.Pipe);
    });
    if (!pipelineEnders.includes(this.stream.peek().tokenType)) this.stream.rejectUnexpected();
    return commands;
  }

  private readonly command: Rule<ast.CommandNode> = this.rule("command", () => {
    const { startOffset, image, tokenType } = this.stream.peek();
    const invocation = tokenType === t.Word ? undefined : spelled(image, ["&", "."]);
    const name = this.OR([
      {
        ALT: () => {
          const word = this.take(t.Word);
          this.stream.relabel("command");
          return this.text(word);
        },
      },
      { ALT: () => this.SUBRULE(this.invocationTarget) },
    ]);
    const elements: ast.CommandElement[] = [];
    const redirections: ast.Redirection[] = [];
    let mode: "argument" | "value" = "argument";
    this.at(mode);
    this.MANY(() => {
      const element = this.OR1(this.commandElements);
      if (element.kind === "Redirection") redirections.push(element);
      else elements.push(element);
      // After `--`, nothing is a parameter.
      if (element.kind === "CommandParameter" && element.name === "-") mode = "value";
      this.at(mode);
    });
    if (this.sees(t.Comma)) this.refuse("MissingArgument", this.spanOf(this.stream.peek()));
    return { kind: "Command", span: this.span(startOffset), invocation, name, elements, redirections };
  });

  private readonly invocationTarget: Rule<ast.Expression> = this.rule("invocationTarget", () => {
    const { image } = this.OR([{ ALT: () => this.CONSUME(t.Ampersand) }, { ALT: () => this.CONSUME(t.DotSource) }]);
    this.at("value");
    this.stream.expect("MissingExpression", image);
    const name = this.SUBRULE(this.argumentValue);
    if (name.kind === "String" && name.bare) this.stream.relabel("command");
    return name;
  });

  private readonly commandElements: { ALT: () => ast.CommandElement | ast.Redirection }[] = [
    { ALT: () => this.SUBRULE(this.argument) },
    { ALT: () => this.commandParameter(this.take(t.Parameter), undefined) },
    {
      ALT: () => {
        const token = this.take(t.ColonParameter);
        this.need("value", "ParameterRequiresArgument", token.image);
        return this.commandParameter(token, this.SUBRULE1(this.argument));
      },
    },
    { ALT: () => this.SUBRULE(this.redirection) },
    {
      ALT: () => {
        const token = this.take(t.Splat);
        const span = this.spanOf(token);
        if (/[.[]/.test(span.source.text.charAt(span.end))) this.refuse("SplattingNotPermitted", span, token.value);
        return { kind: "Splat", span, variable: plainVariable(token.value, span) };
      },
    },
    {
      ALT: () => {
        const token = this.take(t.Verbatim);
        return { kind: "Verbatim", span: this.spanOf(token), text: token.value };
      },
    },
  ];

  private commandParameter(token: t.Token, argument: ast.Expression | undefined): ast.CommandParameter {
    return { kind: "CommandParameter", span: this.span(token.startOffset), name: token.value, argument };
  }

  /** One value, or several with commas between them. */
  protected readonly argument: Rule<ast.Expression> = this.rule("argument", () => {
    const start = this.here();
    const first = this.SUBRULE(this.argumentValue);
    const elements = [first];
    this.at("clause");
    this.MANY(() => {
      this.CONSUME(t.Comma);
      this.need("value", "MissingExpression", ",");
      elements.push(this.SUBRULE1(this.argumentValue));
      this.at("clause");
    });
    return elements.length === 1 ? first : { kind: "ArrayLiteral", span: this.span(start), elements };
  });

  private readonly argumentValues: { ALT: () => ast.Expression }[] = [
    { ALT: () => this.text(this.take(t.Word)) },
    { ALT: () => this.SUBRULE(this.suffixes, { ARGS: [this.SUBRULE(this.primary), "argumentSuffix"] }) },
  ];

  protected readonly argumentValue: Rule<ast.Expression> = this.rule("argumentValue", () =>
    this.OR(this.argumentValues),
  );

  private readonly redirection: Rule<ast.Redirection> = this.rule("redirection", () => {
    const { image, startOffset } = this.stream.peek();
    const target = this.OR([
      { ALT: () => void this.CONSUME(t.MergeRedirection) },
      {
        ALT: () => {
          this.CONSUME(t.FileRedirection);
          this.at("value");
          this.stream.expect("MissingFileSpecification");
          return this.SUBRULE(this.argumentValue);
        },
      },
    ]);
    return this.ACTION(() => redirectionNode(image, target, this.span(startOffset)));
  });
}
