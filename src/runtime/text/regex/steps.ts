import { LAST_CODE, rangesOf, type CharSet, type Range } from "./char-set.ts";
import type { Anchor, Node, Repeat } from "./tree.ts";

/** 1 reads a text forwards; -1 reads it backwards, as a lookbehind does. */
type Direction = 1 | -1;

class CodeTest {
  private readonly narrow = new Uint8Array(256);
  private wide: Range[] | undefined;

  constructor(private readonly set: CharSet) {
    for (const [low, high] of rangesOf(set, 255)) this.narrow.fill(1, low, high + 1);
  }

  /** False outside the text. */
  at(text: string, index: number): boolean {
    if (index < 0 || index >= text.length) return false;
    const code = text.charCodeAt(index);
    if (code < 256) return this.narrow[code] === 1;
    this.wide ??= rangesOf(this.set, LAST_CODE);
    return code >= (this.wide.find((range) => code <= range[1])?.[0] ?? Infinity);
  }
}

export interface Loop {
  kind: "loop";
  repeat: Repeat;
  body: Step;
  next: Step;
}

/** A pattern as a graph for the backtracking matcher: each step leads to the next. */
export type Step =
  | { kind: "accept" }
  | { kind: "one"; test: CodeTest; direction: Direction; next: Step }
  | { kind: "run"; test: CodeTest; direction: Direction; repeat: Repeat; next: Step }
  | { kind: "fork"; next: Step; otherwise: Step }
  | { kind: "mark"; next: Step }
  | { kind: "capture"; number: number | undefined; pops: number | undefined; next: Step }
  | Loop
  | { kind: "if"; test: number | Step; next: Step | undefined; otherwise: Step | undefined }
  | { kind: "atomic"; body: Step; next: Step }
  | { kind: "reference"; number: number; ignoreCase: boolean; direction: Direction; next: Step }
  | { kind: "anchor"; anchor: Anchor; next: Step }
  | { kind: "boundary"; test: CodeTest; negated: boolean; next: Step };

const accept: Step = { kind: "accept" };

function repeatSteps(repeat: Repeat, direction: Direction, next: Step): Step {
  const { body } = repeat;
  if (body.kind === "set" && !repeat.lazy) {
    return { kind: "run", test: new CodeTest(body.set), direction, repeat, next };
  }
  const loop: Loop = { kind: "loop", repeat, body: accept, next };
  loop.body = stepsFor(body, direction, loop);
  return { kind: "mark", next: loop };
}

export function stepsFor(node: Node, direction: Direction, next: Step = accept): Step {
  switch (node.kind) {
    case "set":
      return { kind: "one", test: new CodeTest(node.set), direction, next };
    case "sequence": {
      const lastFirst = direction === 1 ? node.items.toReversed() : node.items;
      return lastFirst.reduce((rest, item) => stepsFor(item, direction, rest), next);
    }
    case "alternation":
      return node.items
        .map((item) => stepsFor(item, direction, next))
        .reduceRight((otherwise, first) => ({ kind: "fork", next: first, otherwise }));
    case "repeat":
      return repeatSteps(node, direction, next);
    case "group": {
      const capture: Step = { kind: "capture", number: node.number, pops: node.pops, next };
      return { kind: "mark", next: stepsFor(node.body, direction, capture) };
    }
    case "look": {
      const test = stepsFor(node.body, node.behind ? -1 : 1);
      return { kind: "if", test, next: node.negated ? undefined : next, otherwise: node.negated ? next : undefined };
    }
    case "conditional": {
      const test = typeof node.test === "number" ? node.test : stepsFor(node.test, direction);
      return {
        kind: "if",
        test,
        next: stepsFor(node.yes, direction, next),
        otherwise: stepsFor(node.no, direction, next),
      };
    }
    case "atomic":
      return { kind: "atomic", body: stepsFor(node.body, direction), next };
    case "backreference":
      return { kind: "reference", number: node.number, ignoreCase: node.ignoreCase, direction, next };
    case "anchor":
      return { kind: "anchor", anchor: node.anchor, next };
    case "boundary":
      return { kind: "boundary", test: new CodeTest(node.word), negated: node.negated, next };
  }
}
