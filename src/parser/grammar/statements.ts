import { ParseError } from "../../lexer/parse-error.ts";
import { type Source, spanText } from "../../lexer/source.ts";
import type { TokenListener } from "../../lexer/token-stream.ts";
import * as t from "../../lexer/tokens.ts";
import type * as ast from "../ast.ts";
import type { Rule } from "./base.ts";
import { ClassGrammar } from "./classes.ts";

/** Statements and whole scripts: the last link of the grammar. */
export class Grammar extends ClassGrammar {
  /** Parses from an offset to the end of the text. */
  parseScript(source: Source, offset = 0, listener?: TokenListener): ast.ScriptBlockNode {
    this.start(source, offset, listener);
    return this.SUBRULE(this.script);
  }

  parseTypeName(source: Source): ast.TypeName {
    this.start(source, 0);
    const type = this.SUBRULE(this.qualifiedTypeName);
    this.CONSUME(t.End);
    return type;
  }

  private start(source: Source, offset: number, listener?: TokenListener): void {
    this.reset();
    this.forgetAnnotations();
    this.stream.open(source, offset, listener);
  }

  private readonly script: Rule<ast.ScriptBlockNode> = this.rule("script", () => {
    const usings: ast.UsingStatement[] = [];
    this.nextItem("clause");
    this.MANY(() => {
      usings.push(this.SUBRULE(this.usingStatement));
      this.nextItem("clause");
    });
    const body = this.SUBRULE(this.body);
    this.CONSUME(t.End);
    const { source, requires } = this.stream;
    const span = { source, start: 0, end: source.text.length };
    return { kind: "ScriptBlock", span, ...body, usings, requires: [...requires.values()], text: source.text };
  });

  protected readonly statements: Rule<ast.Block> = this.rule("statements", () => {
    const statements: ast.Statement[] = [];
    const traps: ast.TrapStatement[] = [];
    this.nextItem("statement");
    const start = this.here();
    this.MANY(() => {
      const statement = this.OR(this.blockItems);
      if (statement.kind === "Trap") traps.push(statement);
      else statements.push(statement);
      this.nextItem("statement");
    });
    this.refuseStrayToken();
    return { kind: "Block", span: this.span(start), statements, traps };
  });

  private refuseStrayToken(): void {
    const token = this.stream.peek();
    if (token.tokenType === t.Using) this.refuse("UsingMustBeAtStartOfScript", this.spanOf(token));
    if (token.tokenType === t.Pipe) this.refuse("EmptyPipeElement", this.spanOf(token));
    if (token.tokenType !== t.Reserved) return;
    const id = token.value === "workflow" ? "WorkflowNotSupportedInPowerShellCore" : "ReservedKeywordNotAllowed";
    this.refuse(id, this.spanOf(token), token.value);
  }

  private readonly blockItems: { ALT: () => ast.Statement | ast.TrapStatement }[] = [
    { ALT: () => this.SUBRULE(this.statement) },
    { ALT: () => this.SUBRULE(this.trapStatement) },
  ];

  private readonly statementKinds: { ALT: () => ast.Statement }[] = [
    { ALT: () => this.SUBRULE(this.chain) },
    { ALT: () => this.SUBRULE(this.ifStatement) },
    { ALT: () => this.SUBRULE(this.labelled) },
    { ALT: () => this.SUBRULE(this.tryStatement) },
    { ALT: () => this.SUBRULE(this.leave) },
    { ALT: () => this.SUBRULE(this.loopJump) },
    { ALT: () => this.SUBRULE(this.functionDefinition) },
    { ALT: () => this.SUBRULE(this.classDefinition) },
    { ALT: () => this.SUBRULE(this.enumDefinition) },
    { ALT: () => this.SUBRULE(this.dataStatement) },
  ];

  protected readonly statement: Rule<ast.Statement> = this.rule("statement", () => {
    const start = this.here();
    const annotations = this.OPTION({
      GATE: () => this.annotationsLeadTo("class", "enum"),
      DEF: () => this.SUBRULE(this.annotations),
    });
    this.at("statement");
    const statement = this.OR(this.statementKinds);
    if (!annotations) return statement;
    if (statement.kind === "Class" || statement.kind === "Enum") {
      return {
        ...statement,
        span: this.span(start),
        attributes: this.onlyAttributes(annotations, statement.kind.toLowerCase()),
      };
    }
    this.refuse("UnexpectedAttribute", this.span(start));
    return statement;
  });

  private readonly dataStatement: Rule<ast.DataStatement> = this.rule("dataStatement", () => {
    const start = this.take(t.Data).startOffset;
    this.onward("name");
    const variable = this.OPTION(() => this.take(t.Name).value);
    this.onward("argument");
    const commands = this.OPTION1(() => {
      const flag = this.take(t.Parameter);
      if (!"supportedcommand".startsWith(flag.value.toLowerCase())) {
        this.refuse("InvalidParameterForDataSectionStatement", this.spanOf(flag), flag.value);
      }
      this.need("value", "MissingValueForSupportedCommandInDataSectionStatement");
      return this.SUBRULE(this.argument);
    });
    const supportedCommands = commands?.kind === "ArrayLiteral" ? commands.elements : commands ? [commands] : [];
    const body = this.blockOf("data");
    return { kind: "Data", span: this.span(start), variable, supportedCommands, body };
  });

  private readonly usingStatement: Rule<ast.UsingStatement> = this.rule("usingStatement", () => {
    const start = this.take(t.Using).startOffset;
    this.at("name");
    this.stream.expect("MissingUsingStatementDirective");
    const directive = this.take(t.Name);
    this.stream.relabel("keyword");
    const what = (["namespace", "module", "assembly"] as const).find((name) => name === directive.value.toLowerCase());
    if (!what) this.refuse("MissingUsingStatementDirective", this.spanOf(directive));
    this.at("value");
    this.stream.expect("MissingUsingItemName");
    const name = this.SUBRULE(this.argumentValue);
    return this.ACTION((): ast.UsingStatement => {
      if (what && (name.kind === "String" || (name.kind === "Hashtable" && what === "module"))) {
        return { kind: "Using", span: this.span(start), what, name };
      }
      throw new ParseError("InvalidValueForUsingItemName", name.span, spanText(name.span));
    });
  });
}
