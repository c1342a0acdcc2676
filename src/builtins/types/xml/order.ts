// Document order. The library's own comparison scans a parent's children each time, which makes XPath quadratic.
import type { Node } from "@xmldom/xmldom";
import { attributesOf, childrenOf, isAttribute, xmldom } from "./dom.ts";

const PRECEDES = 2;
const FOLLOWS = 4;

function pathTo(node: Node): Node[] {
  const path: Node[] = [];
  for (let step: Node | null = node; step; step = isAttribute(step) ? step.ownerElement : step.parentNode) {
    path.push(step);
  }
  return path.reverse();
}

/** Runs a search, during which the document must not change, with a comparison that remembers positions. */
export function withFastOrder<Result>(search: () => Result): Result {
  const positions = new Map<Node, number>();
  const positionIn = (parent: Node | undefined, child: Node | undefined): number => {
    if (parent === undefined || child === undefined) return -1;
    if (!positions.has(child)) {
      [...attributesOf(parent), ...childrenOf(parent)].forEach((each, at) => positions.set(each, at));
    }
    return positions.get(child) ?? -1;
  };
  function compareDocumentPosition(this: Node, other: Node): number {
    const [mine, theirs] = [pathTo(this), pathTo(other)];
    let depth = 0;
    while (depth < mine.length && mine[depth] === theirs[depth]) depth++;
    const parent = mine[depth - 1];
    return positionIn(parent, theirs[depth]) < positionIn(parent, mine[depth]) ? PRECEDES : FOLLOWS;
  }
  const { prototype } = xmldom().Node;
  const original = Object.getOwnPropertyDescriptor(prototype, "compareDocumentPosition") ?? {};
  Object.assign(prototype, { compareDocumentPosition });
  try {
    return search();
  } finally {
    Object.defineProperty(prototype, "compareDocumentPosition", original);
  }
}
