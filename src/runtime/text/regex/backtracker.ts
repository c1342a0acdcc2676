import { lowerCase } from "../casing.ts";
import type { Loop, Step } from "./steps.ts";
import { RegexTimeoutError, type Anchor } from "./tree.ts";

export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Capture extends Span {
  readonly previous: Capture | undefined;
}

/** Each group's latest capture, by its number. */
export type Captures = readonly (Capture | undefined)[];

/** Where an open group, or a loop's present turn, began. */
interface Mark {
  readonly position: number;
  readonly turns: number;
  readonly outer: Mark | undefined;
}

/** Captures and marks are never changed in place, so going back to a choice only restores these fields. */
interface Choice {
  readonly step: Step;
  position: number;
  /** A greedy run gives back one character at a time, as far as here. */
  readonly lastPosition: number;
  readonly captures: Captures;
  readonly mark: Mark | undefined;
}

/** What a balancing group captures: the text between the capture that it pops and its own. */
function between(own: Span, popped: Span): Span {
  const inner = Math.max(own.start, popped.start);
  const outer = Math.min(own.end, popped.end);
  return { start: Math.min(inner, outer), end: Math.max(inner, outer) };
}

/** Matches as .NET does, for what JavaScript's engine cannot. Its choices are on the heap, so long texts are safe. */
export class Backtracker {
  private position = 0;
  private captures: Captures = [];
  private mark: Mark | undefined;
  private readonly choices: Choice[] = [];
  private failures = 0;

  constructor(
    private readonly text: string,
    private readonly searchStart: number,
    /** ECMAScript lets a reference to a group that has not matched pass. */
    private readonly lenientReferences: boolean,
    private readonly deadline: number,
  ) {}

  /** The captures of a match that begins at `start`, with the whole match as group 0. */
  matchAt(first: Step, start: number): Captures | undefined {
    this.position = start;
    this.mark = undefined;
    if (this.captures.length > 0) this.captures = [];
    if (!this.run(first)) return undefined;
    this.capture(0, { start: Math.min(start, this.position), end: Math.max(start, this.position) });
    return this.captures;
  }

  private run(first: Step): boolean {
    const floor = this.choices.length;
    let step: Step | undefined = first;
    while (step && step.kind !== "accept") step = this.take(step) ?? this.goBack(floor);
    if (step) this.choices.length = floor;
    return step !== undefined;
  }

  private offer(step: Step, mark: Mark | undefined, position = this.position, lastPosition = position): void {
    this.choices.push({ step, position, lastPosition, captures: this.captures, mark });
  }

  private goBack(floor: number): Step | undefined {
    if (++this.failures % 4096 === 0 && Date.now() > this.deadline) throw new RegexTimeoutError();
    const choice = this.choices.length > floor ? this.choices.at(-1) : undefined;
    if (!choice) return undefined;
    ({ position: this.position, captures: this.captures, mark: this.mark } = choice);
    if (choice.position === choice.lastPosition) this.choices.pop();
    else choice.position += Math.sign(choice.lastPosition - choice.position);
    return choice.step;
  }

  /** Takes one step, and gives the next, or nothing when it fails. */
  private take(step: Exclude<Step, { kind: "accept" }>): Step | undefined {
    const { text, position } = this;
    switch (step.kind) {
      case "one":
        this.position += step.direction;
        return step.test.at(text, step.direction === 1 ? position : position - 1) ? step.next : undefined;
      case "run":
        return this.takeRun(step);
      case "fork":
        this.offer(step.otherwise, this.mark);
        return step.next;
      case "mark":
        this.mark = { position, turns: 0, outer: this.mark };
        return step.next;
      case "capture":
        return this.closeGroup(step.number, step.pops) ? step.next : undefined;
      case "loop":
        return this.takeLoop(step);
      case "if":
        return this.holds(step.test) ? step.next : step.otherwise;
      case "atomic":
        return this.run(step.body) ? step.next : undefined;
      case "reference":
        return this.takeReference(step) ? step.next : undefined;
      case "anchor":
        return this.isAt(step.anchor) ? step.next : undefined;
      case "boundary":
        return (step.test.at(text, position - 1) === step.test.at(text, position)) === step.negated
          ? step.next
          : undefined;
    }
  }

  private takeRun({ test, direction, repeat, next }: Extract<Step, { kind: "run" }>): Step | undefined {
    const start = this.position;
    const first = direction === 1 ? start : start - 1;
    let count = 0;
    while (count < repeat.max && test.at(this.text, first + count * direction)) count++;
    if (count < repeat.min) return undefined;
    this.position = start + count * direction;
    if (count > repeat.min) this.offer(next, this.mark, this.position - direction, start + repeat.min * direction);
    return next;
  }

  private takeLoop({ repeat, body, next }: Loop): Step {
    const { position, turns = 0, outer } = this.mark ?? {};
    const again: Mark = { position: this.position, turns: turns + 1, outer };
    const mustStay = turns < repeat.min;
    const mustLeave = !mustStay && (turns >= repeat.max || (turns > 0 && position === this.position));
    const stays = mustStay || (!mustLeave && !repeat.lazy);
    if (!mustStay && !mustLeave) this.offer(stays ? next : body, stays ? outer : again);
    this.mark = stays ? again : outer;
    return stays ? body : next;
  }

  private holds(test: number | Step): boolean {
    if (typeof test === "number") return this.captures[test] !== undefined;
    const { position, captures, mark } = this;
    const matched = this.run(test);
    this.position = position;
    this.mark = mark;
    if (!matched) this.captures = captures;
    return matched;
  }

  private capture(number: number, span: Span): void {
    const captures = this.captures.slice();
    captures[number] = { start: span.start, end: span.end, previous: captures[number] };
    this.captures = captures;
  }

  private closeGroup(number: number | undefined, pops: number | undefined): boolean {
    const opened = this.mark?.position ?? 0;
    this.mark = this.mark?.outer;
    let span: Span = { start: Math.min(opened, this.position), end: Math.max(opened, this.position) };
    if (pops !== undefined) {
      const popped = this.captures[pops];
      if (!popped) return false;
      this.captures = this.captures.with(pops, popped.previous);
      span = between(span, popped);
    }
    if (number !== undefined) this.capture(number, span);
    return true;
  }

  private takeReference({ number, ignoreCase, direction }: Extract<Step, { kind: "reference" }>): boolean {
    const capture = this.captures[number];
    if (!capture) return this.lenientReferences;
    const wanted = this.text.slice(capture.start, capture.end);
    const from = this.position;
    this.position += wanted.length * direction;
    const found = this.text.substring(from, this.position);
    return found === wanted || (ignoreCase && lowerCase(found) === lowerCase(wanted));
  }

  private isAt(anchor: Anchor): boolean {
    const { text, position } = this;
    switch (anchor) {
      case "textStart":
        return position === 0;
      case "textEnd":
        return position === text.length;
      case "lastLineEnd":
        return position === text.length || (position === text.length - 1 && text[position] === "\n");
      case "lineStart":
        return position === 0 || text[position - 1] === "\n";
      case "lineEnd":
        return position === text.length || text[position] === "\n";
      case "searchStart":
        return position === this.searchStart;
    }
  }
}
