// Finding the comments that are a script's or a function's help.
import { spanText, type Source, type Span } from "../../lexer/source.ts";
import type { ScriptBlockNode } from "../../parser/ast.ts";
import { analyze, type RoleToken } from "../../parser/parse.ts";
import { walk } from "../../parser/walk.ts";
import { readSections, type Sections } from "./sections.ts";

/** Help belongs to a function when at most one blank line comes between them. */
const NEAR_LINES = 2;

/** Comments on consecutive lines. */
interface CommentRun {
  readonly lines: string[];
  readonly start: number;
  end: number;
}

export interface CommentHelp {
  readonly sections: Sections;
  /** The comments beside each parameter, by its lower-case name. */
  readonly parameterNotes: ReadonlyMap<string, string>;
}

/** Help stands just before a function, or first or last in the body of a function or script. */
export function commentHelpOf(body: ScriptBlockNode): CommentHelp | undefined {
  const { source } = body.span;
  const { tokens, tree } = analyze(source);
  const code = tokens.filter(({ role }) => role !== "comment").map(({ span }) => span);
  const runs = commentRuns(source, tokens);
  const between = (start: number, end: number): CommentRun[] =>
    runs.filter((run) => run.start >= start && run.end <= end);
  const isNear = (run: CommentRun, offset: number): boolean =>
    source.locate(offset).line - source.locate(run.end).line <= NEAR_LINES;

  const definition = tree && definitionOf(body, tree);
  const before = definition && between(code.findLast(({ end }) => end <= definition.start)?.end ?? 0, definition.start);

  const { start, end } = insideOf(body, code);
  const inside = code.filter((span) => span.start >= start && span.end <= end);
  const firstCode = inside[0]?.start ?? end;
  const startsWithFunction = /^(function|filter)\s/i.test(source.text.slice(firstCode, firstCode + "function ".length));
  const isScript = start === 0;
  const candidates = [
    ...(before?.slice(-1).filter((run) => isNear(run, definition?.start ?? 0)) ?? []),
    ...between(start, firstCode).filter((run) => !(isScript && startsWithFunction && isNear(run, firstCode))),
    ...between(inside.at(-1)?.end ?? start, end).slice(-1),
  ];
  const sections = candidates.map(({ lines }) => readSections(lines)).find((found) => found !== undefined);
  if (sections === undefined) return undefined;

  const parameterNotes = new Map<string, string>();
  let from = body.paramBlock?.span.start ?? 0;
  for (const { name, span } of body.paramBlock?.parameters ?? []) {
    const lines = between(from, span.end).flatMap((run) => run.lines);
    parameterNotes.set(
      name.toLowerCase(),
      lines
        .map((line) => line.trim())
        .join("\n")
        .trim(),
    );
    from = span.end;
  }
  return { sections, parameterNotes };
}

function definitionOf(body: ScriptBlockNode, tree: ScriptBlockNode): Span | undefined {
  let found: Span | undefined;
  walk(tree, (node) => {
    if (node.kind === "Function" && node.body.span.start === body.span.start) found = node.span;
  });
  return found;
}

/** What lies between a block's braces, or the whole of a script. */
function insideOf({ span }: ScriptBlockNode, code: readonly Span[]): { start: number; end: number } {
  const { text } = span.source;
  const opening = code.find(({ start }) => start === span.start);
  const hasBraces = opening !== undefined && spanText(opening) === "{" && text[span.end - 1] === "}";
  return hasBraces ? { start: span.start + 1, end: span.end - 1 } : { start: 0, end: text.length };
}

function commentRuns(source: Source, tokens: readonly RoleToken[]): CommentRun[] {
  const runs: CommentRun[] = [];
  for (const { role, span } of tokens) {
    const text = role === "comment" ? spanText(span) : "";
    if (text === "" || /^#(!|requires\s)/i.test(text)) continue;
    const lines = text.startsWith("<#") ? text.slice(2, -2).split(/\r\n?|\n/) : [text.replace(/^#+/, "")];
    const last = runs.at(-1);
    if (last !== undefined && /^[^\S\n]*\n?[^\S\n]*$/.test(source.text.slice(last.end, span.start))) {
      last.lines.push(...lines);
      last.end = span.end;
    } else runs.push({ lines, start: span.start, end: span.end });
  }
  return runs;
}
