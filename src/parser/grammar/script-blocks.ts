import { spanText } from "../../lexer/source.ts";
import * as t from "../../lexer/tokens.ts";
import type * as ast from "../ast.ts";
import { spelled } from "../nodes.ts";
import type { Rule } from "./base.ts";
import { ControlFlowGrammar } from "./control-flow.ts";

type Body = Omit<ast.ScriptBlockNode, "kind" | "span" | "text">;
type NamedBlocks = Partial<Record<"dynamicparam" | "begin" | "process" | "end" | "clean", ast.Block>>;

/** Script blocks, functions and their parameters. */
export abstract class ScriptBlockGrammar extends ControlFlowGrammar {
  protected readonly scriptBlock: Rule<ast.ScriptBlockNode> = this.rule("scriptBlock", () => {
    const start = this.take(t.LCurly).startOffset;
    const body = this.SUBRULE(this.body);
    this.closeBrace(start);
    const span = this.span(start);
    return { kind: "ScriptBlock", span, ...body, text: span.source.text.slice(start + 1, span.end - 1) };
  });

  protected readonly body: Rule<Body> = this.rule("body", () => {
    this.nextItem("type");
    const annotations = this.OPTION({
      GATE: () => this.annotationsLeadTo("param"),
      DEF: () => this.SUBRULE(this.annotations),
    });
    this.at("clause");
    const paramBlock = this.OPTION1((): ast.ParamBlock => {
      const keyword = this.take(t.Param);
      const attributes = this.onlyAttributes(annotations, "param");
      const parameters = this.SUBRULE(this.parameterList);
      return { kind: "ParamBlock", span: this.span(keyword.startOffset), attributes, parameters };
    });
    let named: NamedBlocks | undefined;
    this.nextItem("clause");
    this.MANY(() => {
      const keyword = this.take(t.BlockName);
      const name = spelled(keyword.value, ["dynamicparam", "begin", "process", "end", "clean"]);
      named ??= {};
      if (named[name]) this.refuse("DuplicateScriptCommandClause", this.spanOf(keyword), name);
      named[name] = this.blockOf(name);
      this.nextItem("clause");
    });
    const end = this.SUBRULE(this.statements);
    if (!named) return { usings: [], paramBlock, end, hasNamedBlocks: false };
    this.ACTION(() => {
      const stray = end.statements[0] ?? end.traps[0];
      if (stray) this.refuse("MissingNamedBlocks", stray.span);
    });
    return { usings: [], paramBlock, ...named, hasNamedBlocks: true };
  });

  protected readonly parameterList: Rule<ast.ParameterNode[]> = this.rule("parameterList", () => {
    const parameters: ast.ParameterNode[] = [];
    this.punctuation(t.LParen, "MissingOpenParenthesisAfterKeyword", "param");
    this.onward("operand");
    this.MANY_SEP({
      SEP: t.Comma,
      DEF: () => {
        this.onward("operand");
        const start = this.here();
        const attributes = this.SUBRULE(this.annotations);
        this.need("operand", attributes.length > 0 ? "InvalidFunctionParameter" : "MissingExpressionAfterToken", ",");
        const name = this.take(t.Variable).value;
        this.onward("operator");
        const defaultValue = this.SUBRULE(this.initializer);
        parameters.push({ kind: "Parameter", span: this.span(start), name, attributes, defaultValue });
        this.onward("clause");
      },
    });
    this.punctuation(t.RParen, "MissingEndParenthesisInFunctionParameterList");
    return parameters;
  });

  /** The parameters in `function f( )` or after a method's name. */
  protected readonly signature: Rule<ast.ParamBlock> = this.rule("signature", () => {
    const start = this.here();
    const parameters = this.SUBRULE(this.parameterList);
    return { kind: "ParamBlock", span: this.span(start), attributes: [], parameters };
  });

  protected readonly functionDefinition: Rule<ast.FunctionDefinition> = this.rule("functionDefinition", () => {
    const keyword = this.take(t.FunctionKeyword);
    this.need("functionName", "MissingNameAfterKeyword", keyword.value);
    const name = this.take(t.Word);
    if (name.resume || /^['"]/.test(name.image)) {
      this.refuse("MissingNameAfterKeyword", this.spanOf(name), keyword.value);
    }
    this.stream.relabel("command");
    this.onward("clause");
    const signature = this.OPTION(() => this.SUBRULE(this.signature));
    this.need("clause", "MissingFunctionBody");
    const block = this.SUBRULE(this.scriptBlock);
    return this.ACTION((): ast.FunctionDefinition => {
      const isFilter = keyword.value === "filter";
      let body = block;
      if (signature?.parameters.length) {
        if (block.paramBlock) this.refuse("OnlyOneParameterListAllowed", block.paramBlock.span);
        const parameters = signature.parameters.map((parameter) => spanText(parameter.span)).join(", ");
        body = { ...body, paramBlock: signature, text: `param(${parameters})\n${block.text}` };
      }
      if (isFilter && !body.hasNamedBlocks) body = { ...body, process: body.end, end: undefined };
      return { kind: "Function", span: this.span(keyword.startOffset), name: name.value, isFilter, body };
    });
  });
}
