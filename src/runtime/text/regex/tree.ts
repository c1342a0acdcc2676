import type { CharSet } from "./char-set.ts";

export const RegexOptions = {
  None: 0,
  IgnoreCase: 1,
  Multiline: 2,
  ExplicitCapture: 4,
  Compiled: 8,
  Singleline: 16,
  IgnorePatternWhitespace: 32,
  RightToLeft: 64,
  ECMAScript: 256,
  CultureInvariant: 512,
  NonBacktracking: 1024,
} as const;

export class RegexError extends Error {
  constructor(
    readonly pattern: string,
    readonly offset: number,
    reason: string,
  ) {
    super(`Invalid pattern '${pattern}' at offset ${offset}. ${reason}`);
  }
}

export class RegexTimeoutError extends Error {
  constructor() {
    super("The Regex engine has timed out while trying to match a pattern to an input string.");
  }
}

export interface GroupInfo {
  readonly number: number;
  /** For a group with no name of its own, its number as text. */
  readonly name: string;
  readonly named: boolean;
}

export type Anchor = "textStart" | "textEnd" | "lastLineEnd" | "lineStart" | "lineEnd" | "searchStart";

export interface Repeat {
  kind: "repeat";
  body: Node;
  min: number;
  max: number;
  lazy: boolean;
}

/** A capture into `number`; a balancing group also takes the last capture off `pops`. */
export interface Group {
  kind: "group";
  body: Node;
  number?: number;
  pops?: number;
}

/** A parsed pattern. Options are already folded into the nodes that they affect. */
export type Node =
  | { kind: "set"; set: CharSet }
  | { kind: "sequence"; items: Node[] }
  | { kind: "alternation"; items: Node[] }
  | Repeat
  | Group
  | { kind: "look"; body: Node; behind: boolean; negated: boolean }
  | { kind: "atomic"; body: Node }
  | { kind: "backreference"; number: number; ignoreCase: boolean }
  | { kind: "conditional"; test: number | Node; yes: Node; no: Node }
  | { kind: "anchor"; anchor: Anchor }
  | { kind: "boundary"; word: CharSet; negated: boolean };

export function childrenOf(node: Node): Node[] {
  if ("items" in node) return node.items;
  if ("body" in node) return [node.body];
  if (node.kind !== "conditional") return [];
  return typeof node.test === "number" ? [node.yes, node.no] : [node.test, node.yes, node.no];
}

export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

/** Whether a pattern begins with `\G`, so that only one place is worth trying. */
export function startsAtSearch(node: Node): boolean {
  if (node.kind === "anchor") return node.anchor === "searchStart";
  if (node.kind === "alternation") return node.items.every(startsAtSearch);
  const [first] = node.kind === "sequence" || node.kind === "group" ? childrenOf(node) : [];
  return first !== undefined && startsAtSearch(first);
}
