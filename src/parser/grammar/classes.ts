import * as t from "../../lexer/tokens.ts";
import type * as ast from "../ast.ts";
import type { Rule } from "./base.ts";
import { ScriptBlockGrammar } from "./script-blocks.ts";

type MemberHead = Pick<ast.ClassProperty, "attributes" | "type" | "isStatic" | "isHidden">;

/** Classes and enums. Their leading attributes are read with the statement. */
export abstract class ClassGrammar extends ScriptBlockGrammar {
  protected readonly classDefinition: Rule<ast.ClassDefinition> = this.rule("classDefinition", () => {
    const start = this.take(t.Class).startOffset;
    const { name, bases, open } = this.SUBRULE(this.typeHeader, { ARGS: ["class"] });
    const members: (ast.ClassProperty | ast.ClassMethod)[] = [];
    this.nextItem("classMember");
    this.MANY(() => {
      members.push(this.SUBRULE(this.classMember, { ARGS: [name] }));
      this.nextItem("classMember");
    });
    this.closeBrace(open);
    return { kind: "Class", span: this.span(start), name, attributes: [], bases, members };
  });

  protected readonly enumDefinition: Rule<ast.EnumDefinition> = this.rule("enumDefinition", () => {
    const start = this.take(t.Enum).startOffset;
    const { name, bases, open } = this.SUBRULE(this.typeHeader, { ARGS: ["enum"] });
    const members: ast.EnumDefinition["members"][number][] = [];
    this.nextItem("name");
    this.MANY(() => {
      members.push(this.SUBRULE(this.namedValue));
      this.endMember();
      this.nextItem("name");
    });
    this.closeBrace(open);
    const underlyingType = this.ACTION(() => bases[0]);
    return { kind: "Enum", span: this.span(start), name, attributes: [], underlyingType, members };
  });

  /** `Name : Base, Other {`. */
  private readonly typeHeader = this.rule(
    "typeHeader",
    (keyword: string): { name: string; bases: ast.TypeName[]; open: number } => {
      this.need("name", "MissingNameAfterKeyword", keyword);
      const name = this.take(t.Name).value;
      this.stream.relabel("type");
      const bases: ast.TypeName[] = [];
      this.onward("type");
      this.OPTION(() => {
        this.CONSUME(t.Colon);
        this.need("type", "TypeNameExpected");
        this.MANY_SEP({
          SEP: t.Comma,
          DEF: () => {
            bases.push(this.SUBRULE(this.typeName));
            this.onward("type");
          },
        });
        if (bases.length === 0) this.stream.reject("_");
      });
      this.need("clause", "MissingTypeBody", keyword);
      return { name, bases, open: this.take(t.LCurly).startOffset };
    },
  );

  private readonly classMember = this.rule("classMember", (className: string): ast.ClassProperty | ast.ClassMethod => {
    const start = this.here();
    const head = this.SUBRULE(this.memberHead);
    this.stream.expect("IncompleteMemberDefinition");
    return this.OR<ast.ClassProperty | ast.ClassMethod>([
      {
        ALT: () => {
          const name = this.take(t.Variable).value;
          this.at("operator");
          const initialValue = this.OPTION(() => {
            this.CONSUME(t.Assign);
            this.need("operand", "ExpectedValueExpression", "=");
            return this.SUBRULE(this.expression);
          });
          this.endMember();
          return { kind: "Property", span: this.span(start), name, ...head, initialValue };
        },
      },
      {
        ALT: () => {
          const name = this.take(t.Name).value;
          const isConstructor = this.ACTION(() => name.toLowerCase() === className.toLowerCase());
          const rest = this.SUBRULE(this.methodRest, { ARGS: [isConstructor] });
          return { kind: "Method", span: this.span(start), name, ...head, isConstructor, ...rest };
        },
      },
    ]);
  });

  /** Attributes, a type and modifiers, in any order. */
  private readonly memberHead: Rule<MemberHead> = this.rule("memberHead", () => {
    const attributes: ast.AttributeNode[] = [];
    const modifiers = new Set<string>();
    let type: ast.TypeName | undefined;
    this.MANY(() => {
      this.OR([
        {
          ALT: () => {
            const node = this.SUBRULE(this.annotation);
            if (node.kind === "Attribute") attributes.push(node);
            else if (type) this.refuse("TooManyTypes", node.span);
            else type = node;
          },
        },
        {
          ALT: () => {
            const token = this.take(t.Modifier);
            if (modifiers.has(token.value)) this.refuse("DuplicateQualifier", this.spanOf(token), token.value);
            modifiers.add(token.value);
          },
        },
      ]);
      this.onward("classMember");
    });
    return { attributes, type, isStatic: modifiers.has("static"), isHidden: modifiers.has("hidden") };
  });

  private readonly methodRest = this.rule(
    "methodRest",
    (isConstructor: boolean): Pick<ast.ClassMethod, "baseArguments" | "body"> => {
      this.need("clause", "MissingMethodParameterList");
      if (!this.sees(t.LParen)) this.ACTION(() => this.stream.reject("("));
      const paramBlock = this.SUBRULE(this.signature);
      this.onward("type");
      const baseArguments = this.OPTION({
        GATE: () => isConstructor,
        DEF: () => {
          this.CONSUME(t.Colon);
          this.need("name", "MissingBaseCtorCall");
          const word = this.take(t.Name);
          if (word.value.toLowerCase() !== "base") this.refuse("MissingBaseCtorCall", this.spanOf(word));
          this.stream.relabel("keyword");
          this.need("clause", "MissingMethodParameterList");
          return this.SUBRULE(this.argumentList);
        },
      });
      this.need("clause", "MissingFunctionBody");
      const block = this.SUBRULE(this.scriptBlock);
      if (block.paramBlock) this.refuse("ParamBlockNotAllowedInMethod", block.paramBlock.span);
      if (block.hasNamedBlocks) this.refuse("NamedBlockNotAllowedInMethod", block.span);
      return { baseArguments, body: { ...block, paramBlock } };
    },
  );

  private endMember(): void {
    this.at("clause");
    if ([t.Newline, t.Semicolon, t.RCurly, t.End].some((type) => this.sees(type))) return;
    this.stream.expect("MissingPropertyTerminator");
    this.stream.reject(";");
  }
}
