import type { Alias, CST, Document, ParsedNode, Scalar, YAMLMap } from "yaml";
import { lazyPackage } from "../../../runtime/lazy.ts";
import { CustomObject, Shape } from "../../../runtime/values/custom-object.ts";
import { double } from "../../../runtime/values/numbers.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { anyInteger, caseClash, orderedHashtable } from "../parsed-values.ts";
import { nestedTooDeep, SyntaxFault } from "../syntax-fault.ts";

const yaml = lazyPackage("yaml");

/** Lower than for JSON, since the library takes many calls for each level. */
const MAX_YAML_DEPTH = 500;
/** How many values the aliases of one document may stand for in all. */
const MAX_ALIASED_VALUES = 1_000_000;

interface YamlOptions {
  readonly asHashtable: boolean;
  readonly onWarning: (fault: SyntaxFault) => void;
  readonly checkInterrupt: () => void;
}

/** The value of each document that is not empty. Throws a SyntaxFault. */
export function* readYaml(text: string, options: YamlOptions): Generator<Value> {
  // The library's own search for repeated keys takes quadratic time.
  const composer = new (yaml().Composer)({ intAsBigInt: true, uniqueKeys: false, resolveKnownTags: false });
  // CR alone ends a line too. The lengths stay, and so do the places of faults.
  for (const document of composer.compose(tokensOf(text.replace(/\r(?!\n)/g, "\n"), options), true, text.length)) {
    const [error] = document.errors;
    if (error) throw new SyntaxFault(error.message, error.pos[0]);
    const lostTag = document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
    if (lostTag) options.onWarning(new SyntaxFault("Tags are left out, such as this one", lostTag.pos[0]));
    if (!isEmpty(document)) yield new ValueBuilder(text, options).build(document.contents, 0);
  }
}

function* tokensOf(text: string, { checkInterrupt }: YamlOptions): Generator<CST.Token> {
  const { Lexer, Parser } = yaml();
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    checkInterrupt();
    yield* parser.next(lexeme);
    // Besides the open collections, the stack holds the document and a scalar.
    if (parser.stack.length > MAX_YAML_DEPTH + 2) throw nestedTooDeep(MAX_YAML_DEPTH, parser.offset);
  }
  yield* parser.end();
}

function isEmpty({ contents }: Document.Parsed): boolean {
  return contents == null || (yaml().isScalar(contents) && contents.range[0] === contents.range[1]);
}

/** Makes the value of one document. An alias becomes a copy, so that changing one place leaves the others alone. */
class ValueBuilder {
  private readonly anchors = new Map<string, ParsedNode>();
  private readonly targets = new Map<Alias, ParsedNode>();
  /** The outermost alias that is being copied. */
  private alias: Alias.Parsed | undefined;
  private aliasedValues = 0;

  constructor(
    private readonly text: string,
    private readonly options: YamlOptions,
  ) {}

  build(node: ParsedNode | null, depth: number): Value {
    if (node == null) return null;
    const { isAlias, isScalar, isMap } = yaml();
    if (isAlias(node)) return this.through(node, (target) => this.build(target, depth));
    this.enter(node, depth);
    if (isScalar(node)) return scalarValue(node);
    if (!isMap(node)) return node.items.map((item) => this.build(item, depth + 1));
    return this.objectOf(this.entriesOf(node, depth), node);
  }

  private enter(node: ParsedNode, depth: number): void {
    if (depth > MAX_YAML_DEPTH) throw nestedTooDeep(MAX_YAML_DEPTH, node.range[0]);
    if (!this.alias) {
      if (node.anchor) this.anchors.set(node.anchor, node);
    } else if (++this.aliasedValues > MAX_ALIASED_VALUES) {
      const limit = MAX_ALIASED_VALUES.toLocaleString("en-US");
      throw new SyntaxFault(`The aliases expand to more than the limit of ${limit} values`, this.alias.range[0]);
    }
  }

  private through<Result>(alias: Alias.Parsed, use: (target: ParsedNode) => Result): Result {
    const target = this.targets.get(alias) ?? this.anchors.get(alias.source);
    const [start] = alias.range;
    if (!target) throw new SyntaxFault(`No anchor named '${alias.source}' comes before this alias`, start);
    if (start < target.range[1]) throw new SyntaxFault(`The anchor '${alias.source}' contains itself`, start);
    this.targets.set(alias, target);
    const outer = this.alias;
    this.alias ??= alias;
    const result = use(target);
    this.alias = outer;
    return result;
  }

  private entriesOf(map: YAMLMap.Parsed, depth: number): Map<string, Value> {
    const entries = new Map<string, Value>();
    const own = new Set<string>();
    for (const { key, value } of map.items) {
      const name = this.keyText(key, depth);
      if (name === "<<" && value && yaml().isScalar(key) && key.type === "PLAIN") {
        this.merge(value, entries, depth + 1);
        continue;
      }
      if (own.has(name)) throw new SyntaxFault(`The key '${name}' comes twice`, key.range[0]);
      own.add(name);
      entries.set(name, this.build(value, depth + 1));
    }
    return entries;
  }

  /** A merge key adds only the keys that are still missing. */
  private merge(source: ParsedNode, entries: Map<string, Value>, depth: number): void {
    const { isAlias, isSeq, isMap } = yaml();
    if (isAlias(source)) return this.through(source, (target) => this.merge(target, entries, depth));
    this.enter(source, depth);
    if (isSeq(source)) return source.items.forEach((item) => this.merge(item, entries, depth + 1));
    if (!isMap(source)) throw new SyntaxFault("Only mappings can be merged with '<<'", source.range[0]);
    for (const [name, value] of this.entriesOf(source, depth)) if (!entries.has(name)) entries.set(name, value);
  }

  /** A key is its text as written, so `1.10` does not become `1.1`. */
  private keyText(key: ParsedNode, depth: number): string {
    if (yaml().isAlias(key)) return this.through(key, (target) => this.keyText(target, depth));
    this.enter(key, depth);
    return yaml().isScalar(key) ? key.source : this.text.slice(key.range[0], key.range[1]).trim();
  }

  private objectOf(entries: Map<string, Value>, node: ParsedNode): Value {
    if (this.options.asHashtable) return orderedHashtable().fill(entries);
    const names = [...entries.keys()];
    const shape = Shape.of(names);
    names.forEach((name, position) => {
      const other = names[shape.indexOf(name)] ?? name;
      if (other !== names[position]) throw new SyntaxFault(caseClash(name, other), node.range[0]);
    });
    return new CustomObject(shape, [...entries.values()]);
  }
}

function scalarValue({ value, source }: Scalar.Parsed): Value {
  if (typeof value === "bigint") return anyInteger(value);
  if (typeof value === "number") return double(value);
  if (value == null) return null;
  return typeof value === "string" || typeof value === "boolean" ? value : source;
}
