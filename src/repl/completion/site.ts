import { parseUnfinished } from "../../parser/parse.ts";
import { type SyntaxNode, walk } from "../../parser/walk.ts";
import type { Line } from "../editor/line.ts";

/** The place of the cursor in the syntax tree of what comes before it. */
export interface Site extends Line {
  readonly root: SyntaxNode;
  /** The nodes around the cursor, innermost first. */
  readonly nodes: readonly SyntaxNode[];
}

/** The filler stands at the cursor, so that the tree has a word there even when none has been started. */
export function locate({ text, cursor }: Line, filler = "_"): Site | undefined {
  const root = parseUnfinished(text.slice(0, cursor) + filler);
  if (!root) return undefined;
  const nodes: SyntaxNode[] = [];
  walk(root, (node) => {
    if (!covers(node, cursor)) return false;
    nodes.unshift(node);
    return true;
  });
  return { text, cursor, root, nodes };
}

export function covers({ span }: SyntaxNode, offset: number): boolean {
  return span.start <= offset && offset < span.end;
}
