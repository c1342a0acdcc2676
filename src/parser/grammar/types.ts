import type { Mark } from "../../lexer/token-stream.ts";
import * as t from "../../lexer/tokens.ts";
import type { AttributeNode, Expression, TypeName } from "../ast.ts";
import { GrammarBase, type Rule } from "./base.ts";

type Annotation = AttributeNode | TypeName;

/** Type names and attributes. */
export abstract class TypeGrammar extends GrammarBase {
  /** An expression in which a comma is a separator. */
  protected abstract readonly item: Rule<Expression>;

  /** What has been parsed while looking ahead, by offset, so that nothing is parsed twice. */
  private readonly annotationsSeen = new Map<number, { node: Annotation; after: Mark }>();
  /** The last run of annotations that was looked past, and the word after it. */
  private run = { start: 0, end: 0, word: "" };

  protected forgetAnnotations(): void {
    this.annotationsSeen.clear();
    this.run = { start: 0, end: 0, word: "" };
  }

  protected readonly typeName: Rule<TypeName> = this.rule("typeName", () => {
    this.need("type", "MissingTypename");
    const name = this.take(t.Name);
    this.stream.relabel("type");
    let typeArguments: TypeName[] = [];
    const arrayRanks: number[] = [];
    this.MANY(() => {
      this.CONSUME(t.LBracket);
      const isGeneric = this.OPTION({
        GATE: () => arrayRanks.length + typeArguments.length === 0,
        DEF: () => (typeArguments = this.SUBRULE(this.typeArguments)),
      });
      let rank = 1;
      this.MANY1(() => {
        this.CONSUME(t.Comma);
        rank++;
      });
      if (!isGeneric) arrayRanks.push(rank);
      this.punctuation(t.RBracket, "EndSquareBracketExpectedAtEndOfType");
      this.at("type");
    });
    return { kind: "TypeName", span: this.span(name.startOffset), name: name.value, typeArguments, arrayRanks };
  });

  protected readonly typeArguments: Rule<TypeName[]> = this.rule("typeArguments", () => {
    const types: TypeName[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: t.Comma,
      DEF: () => {
        this.need("type", "MissingTypename");
        types.push(
          this.OR([{ ALT: () => this.SUBRULE(this.typeName) }, { ALT: () => this.SUBRULE(this.typeLiteral) }]),
        );
      },
    });
    return types;
  });

  /** A type name that may be followed by its assembly's, which means nothing to psl. */
  protected readonly qualifiedTypeName: Rule<TypeName> = this.rule("qualifiedTypeName", () => {
    const type = this.SUBRULE(this.typeName);
    this.OPTION(() => {
      this.CONSUME(t.Comma);
      this.need("assembly", "MissingAssemblyNameSpecification");
      this.CONSUME(t.AssemblyName);
    });
    return type;
  });

  protected readonly typeLiteral: Rule<TypeName> = this.rule("typeLiteral", () => {
    this.CONSUME(t.LBracket);
    const type = this.SUBRULE(this.qualifiedTypeName);
    this.punctuation(t.RBracket, "EndSquareBracketExpectedAtEndOfType");
    return type;
  });

  /** `[type]` or `[Attribute( )]`. */
  protected readonly annotation: Rule<Annotation> = this.rule("annotation", () => {
    const start = this.here();
    const seen = this.ACTION(() => this.annotationsSeen.get(start));
    if (seen) {
      this.stream.restore(seen.after);
      this.stream.count++;
      return seen.node;
    }
    this.CONSUME(t.LBracket);
    const type = this.SUBRULE(this.qualifiedTypeName);
    const list = this.OPTION(() => this.SUBRULE(this.attributeArguments));
    this.punctuation(t.RBracket, "EndSquareBracketExpectedAtEndOfAttribute");
    const node: Annotation = list ? { kind: "Attribute", span: this.span(start), type, ...list } : type;
    this.annotationsSeen.set(start, { node, after: this.stream.mark() });
    return node;
  });

  private readonly attributeArguments = this.rule(
    "attributeArguments",
    (): Pick<AttributeNode, "positional" | "named"> => {
      const positional: Expression[] = [];
      const named: AttributeNode["named"][number][] = [];
      this.CONSUME(t.LParen);
      this.onward("name");
      this.MANY_SEP({
        SEP: t.Comma,
        DEF: () => {
          this.need("name", "MissingExpressionAfterToken", ",");
          this.OR([
            { ALT: () => named.push(this.SUBRULE(this.namedValue)) },
            { ALT: () => positional.push(this.SUBRULE(this.item)) },
          ]);
          this.onward("clause");
        },
      });
      this.punctuation(t.RParen, "MissingEndParenthesisInExpression");
      return { positional, named };
    },
  );

  /** `Name` or `Name = value`, in an attribute or an enum. */
  protected readonly namedValue: Rule<AttributeNode["named"][number]> = this.rule("namedValue", () => {
    const name = this.take(t.Name);
    const value = this.SUBRULE(this.initializer);
    return { name: name.value, value, span: this.span(name.startOffset) };
  });

  /** An optional `= value`. */
  protected readonly initializer: Rule<Expression | undefined> = this.rule("initializer", () => {
    this.at("operator");
    return this.OPTION({
      GATE: () => this.stream.peek().image === "=",
      DEF: () => {
        this.CONSUME(t.Assign);
        this.need("operand", "MissingExpressionAfterToken", "=");
        return this.SUBRULE(this.item);
      },
    });
  });

  /** Any number of annotations, on any number of lines. */
  protected readonly annotations: Rule<Annotation[]> = this.rule("annotations", () => {
    const list: Annotation[] = [];
    this.at("type");
    this.MANY(() => {
      list.push(this.SUBRULE(this.annotation));
      this.onward("type");
    });
    return list;
  });

  /** A leading `[` may start an expression or a definition: only the word after the last `]` tells which. */
  protected annotationsLeadTo(...words: string[]): boolean {
    if (!this.sees(t.LBracket)) return false;
    const start = this.here();
    if (start < this.run.start || start >= this.run.end) {
      const mark = this.stream.mark();
      this.SUBRULE(this.annotations);
      const word = this.sees(t.Name) ? this.stream.peek().value.toLowerCase() : "";
      this.run = { start, end: this.stream.lastEnd, word };
      this.stream.restore(mark);
    }
    return words.includes(this.run.word);
  }

  /** Refuses a type where only attributes may stand. */
  protected onlyAttributes(list: readonly Annotation[] | undefined, keyword: string): AttributeNode[] {
    if (this.RECORDING_PHASE || !list) return [];
    const type = list.find((node) => node.kind === "TypeName");
    if (type) {
      this.refuse(
        keyword === "param" ? "TypeNotAllowedBeforeParam" : "TypeNotAllowedBeforeStatement",
        type.span,
        keyword,
      );
    }
    return list.filter((node) => node.kind === "Attribute");
  }
}
