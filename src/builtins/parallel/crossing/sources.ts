// Code crosses as its whole source and a span, so that errors keep their place and `$PSScriptRoot` its value.
import { Source, type Span } from "../../../lexer/source.ts";
import type { ScriptBlockNode } from "../../../parser/ast.ts";
import { parse } from "../../../parser/parse.ts";
import { type SyntaxNode, walk } from "../../../parser/walk.ts";
import { statementAsScript } from "../../../runtime/compiler/synthetic.ts";
import type { PackedSource, PackedSpan } from "./packed.ts";

const MOST_SOURCES_KEPT = 64;
let sources: Source[] = [];
const nodesByStart = new WeakMap<Source, Map<number, SyntaxNode[]>>();

function sourceOf({ text, file }: PackedSource): Source {
  const known = sources.find((source) => source.file === file && source.text === text);
  if (known) return known;
  const source = new Source(text, file);
  if (sources.unshift(source) > MOST_SOURCES_KEPT) sources.pop();
  return source;
}

/** Classes stay attached to the source that defines them, and must not show in the thread's next session. */
export function forgetSourcesWithClasses(): void {
  const isClass = ({ kind }: SyntaxNode): boolean => kind === "Class" || kind === "Enum";
  sources = sources.filter((source) => ![...(nodesByStart.get(source)?.values() ?? [])].flat().some(isClass));
}

export function unpackSpan({ source, start, end }: PackedSpan): Span {
  return { source: sourceOf(source), start, end };
}

/** The nodes that cover exactly this span, outermost first. */
export function nodesAt(packed: PackedSpan): SyntaxNode[] {
  const { source, start, end } = unpackSpan(packed);
  let index = nodesByStart.get(source);
  if (!index) nodesByStart.set(source, (index = indexNodes(source)));
  return (index.get(start) ?? []).filter(({ span }) => span.end === end);
}

function indexNodes(source: Source): Map<number, SyntaxNode[]> {
  const index = new Map<number, SyntaxNode[]>();
  const add = (node: SyntaxNode): void =>
    void index.set(node.span.start, [...(index.get(node.span.start) ?? []), node]);
  walk(parse(source), (node) => {
    if (node.kind === "Background") add(statementAsScript(node.statement));
    else if (node.kind === "ScriptBlock" || node.kind === "Class" || node.kind === "Enum") add(node);
  });
  return index;
}

export function scriptBlockAt(span: PackedSpan, text: string): ScriptBlockNode {
  const blocks = nodesAt(span).filter((node) => node.kind === "ScriptBlock");
  return blocks.find((node) => node.text === text) ?? parse(new Source(text));
}
