import { cached } from "../cache.ts";
import { intern } from "../intern.ts";
import { Backtracker, type Captures, type Span } from "./backtracker.ts";
import { LAST_CODE } from "./char-set.ts";
import { parseRegex } from "./parser.ts";
import { stepsFor, type Step } from "./steps.ts";
import { nativeTemplate, parseSubstitution, type Piece } from "./substitution.ts";
import { narrowLimit, translate, type Translation } from "./translate.ts";
import { RegexOptions, startsAtSearch, type GroupInfo, type Node } from "./tree.ts";

const noSlots: Translation["slots"] = [];

/** By then, checking each text has cost as much as a translation that covers them all. */
const SEARCHES_BEFORE_WIDENING = 50_000;

export class Match {
  constructor(
    readonly pattern: Pattern,
    readonly text: string,
    readonly index: number,
    readonly value: string,
    private readonly searchStart: number,
    private readonly found: RegExpExecArray | undefined,
    private readonly slots: Translation["slots"],
    private details: Captures | undefined,
  ) {}

  get end(): number {
    return this.index + this.value.length;
  }

  /** The text of a group's last capture. */
  group(number: number): string | undefined {
    const slot = this.slots[number];
    if (slot !== undefined) return this.found?.[slot];
    const span = this.span(number);
    return span && this.text.slice(span.start, span.end);
  }

  /** Where a group's last capture is. JavaScript's engine keeps too little, so the match is made again to see. */
  span(number: number): Captures[number] {
    this.details ??= this.pattern.capturesAt(this.text, this.index, this.searchStart);
    return this.details?.[number];
  }

  /** All of a group's captures, oldest first. */
  captures(number: number): Span[] {
    const spans: Span[] = [];
    for (let capture = this.span(number); capture; capture = capture.previous) spans.push(capture);
    return spans.reverse();
  }

  next(): Match | undefined {
    const { pattern, text } = this;
    const start = pattern.rightToLeft ? this.index : this.end;
    const step = this.value !== "" ? 0 : pattern.rightToLeft ? -1 : 1;
    return pattern.search(text, start + step, start, this.slots);
  }

  /** A replacement with its substitutions filled in from this match. */
  expand(replacement: string): string {
    let result = "";
    for (const piece of this.pattern.substitution(replacement)) result += this.textOf(piece);
    return result;
  }

  private textOf(piece: Piece): string {
    if (typeof piece === "string") return piece;
    if (typeof piece === "number") return this.group(piece) ?? "";
    if (piece.input === "whole") return this.text;
    return piece.input === "before" ? this.text.slice(0, this.index) : this.text.slice(this.end);
  }
}

/** A regular expression in .NET's syntax. It runs on JavaScript's engine wherever that gives the same matches. */
export class Pattern {
  /** In order of number, starting with the whole match as group 0. */
  readonly groups: readonly GroupInfo[];
  readonly namedGroups: ReadonlyMap<string, number>;
  readonly rightToLeft: boolean;
  readonly substitution = cached((replacement) => parseSubstitution(replacement, this.groups));
  private readonly tree: Node;
  /** Finds a character that `narrow` does not cover, if there can be one. */
  private beyondNarrow: RegExp | undefined;
  private narrow: Translation | undefined;
  private searchesBeforeWidening = Infinity;
  private wide: { translation: Translation | undefined } | undefined;
  private steps: Step | undefined;
  private lastTemplate: { replacement: string; translation: Translation; template: string | undefined } | undefined;

  /** Only the backtracker can watch the clock, so a `timeout`, in milliseconds, rules out JavaScript's engine. */
  constructor(
    readonly source: string,
    readonly options: number,
    readonly timeout = Infinity,
  ) {
    ({ tree: this.tree, groups: this.groups } = parseRegex(source, options));
    this.namedGroups = new Map(
      this.groups.filter(({ named }) => named).map(({ name, number }) => [intern(name), number]),
    );
    this.rightToLeft = (options & RegexOptions.RightToLeft) !== 0;
    if (this.rightToLeft || timeout !== Infinity) return;
    const limit = narrowLimit(this.tree);
    this.narrow = translate(this.tree, limit);
    // Only at the lower limit, for word boundaries, is the narrow translation also quicker to run.
    if (limit > 0x7f) this.searchesBeforeWidening = SEARCHES_BEFORE_WIDENING;
    if (this.narrow && limit !== LAST_CODE) this.beyondNarrow = new RegExp(`[^\\0-\\x${limit.toString(16)}]`);
  }

  groupNumber(name: string): number | undefined {
    return this.groups.find((group) => group.name === name)?.number;
  }

  test(text: string): boolean {
    const regexp = this.translationFor(text)?.regexp;
    if (!regexp) return this.match(text) !== undefined;
    regexp.lastIndex = 0;
    return regexp.test(text);
  }

  match(text: string, start = this.rightToLeft ? text.length : 0): Match | undefined {
    return this.search(text, start, start, noSlots);
  }

  matches(text: string, start?: number, limit = Infinity): Match[] {
    const matches: Match[] = [];
    for (let match = limit > 0 ? this.match(text, start) : undefined; match; match = match.next()) {
      if (matches.push(match) === limit) break;
    }
    return matches;
  }

  /** Replaces the first `count` matches, or all of them when it is negative. */
  replace(text: string, replacement: string | ((match: Match) => string), count = -1, start?: number): string {
    const whole = typeof replacement === "string" && count < 0 && !start && this.replaceNatively(text, replacement);
    if (typeof whole === "string") return whole;
    const matches = this.matches(text, start, count < 0 ? Infinity : count);
    const pieces = matches.map(
      typeof replacement === "string" ? (match) => match.expand(replacement) : (match) => replacement(match),
    );
    if (this.rightToLeft) for (const list of [matches, pieces]) list.reverse();
    let result = "";
    let position = 0;
    matches.forEach((match, index) => {
      result += text.slice(position, match.index) + (pieces[index] ?? "");
      position = match.end;
    });
    return result + text.slice(position);
  }

  /** Splits into at most `count` parts (0 for any number), with what the groups captured between them. */
  split(text: string, count = 0, start?: number): string[] {
    const translation = count === 0 && start === undefined ? this.translationFor(text) : undefined;
    if (translation?.splitsAlike) return text.split(translation.regexp);
    const { rightToLeft, groups } = this;
    const parts: string[] = [];
    let position = rightToLeft ? text.length : 0;
    for (const match of this.matches(text, start, count > 0 ? count - 1 : Infinity)) {
      parts.push(rightToLeft ? text.slice(match.end, position) : text.slice(position, match.index));
      position = rightToLeft ? match.index : match.end;
      for (const { number } of groups) {
        const captured = number === 0 ? undefined : match.group(number);
        if (captured !== undefined) parts.push(captured);
      }
    }
    parts.push(rightToLeft ? text.slice(0, position) : text.slice(position));
    return rightToLeft ? parts.reverse() : parts;
  }

  /** For `Match`, whose `slots` say which translation fits the text, so that a long text is checked only once. */
  search(text: string, from: number, searchStart: number, slots: Translation["slots"]): Match | undefined {
    const translation = slots === this.narrow?.slots ? this.narrow : this.translationFor(text);
    if (!translation) return this.backtrack(text, from, searchStart);
    const { regexp } = translation;
    if (from !== searchStart && regexp.sticky) return undefined;
    regexp.lastIndex = from;
    const found = regexp.exec(text);
    if (!found) return undefined;
    return new Match(this, text, found.index, found[0], searchStart, found, translation.slots, undefined);
  }

  capturesAt(text: string, start: number, searchStart: number): Captures | undefined {
    return this.backtracker(text, searchStart).matchAt(this.firstStep(), start);
  }

  private translationFor(text: string): Translation | undefined {
    if (this.beyondNarrow === undefined) return this.narrow;
    if (--this.searchesBeforeWidening === 0 && this.wideTranslation()) {
      this.beyondNarrow = undefined;
      return (this.narrow = this.wideTranslation());
    }
    return this.beyondNarrow.test(text) ? this.wideTranslation() : this.narrow;
  }

  private wideTranslation(): Translation | undefined {
    return (this.wide ??= { translation: translate(this.tree, LAST_CODE) }).translation;
  }

  private replaceNatively(text: string, replacement: string): string | undefined {
    const translation = this.translationFor(text);
    if (!translation?.regexp.global) return undefined;
    let last = this.lastTemplate;
    if (last?.replacement !== replacement || last.translation !== translation) {
      const template = nativeTemplate(this.substitution(replacement), translation.slots);
      last = this.lastTemplate = { replacement, translation, template };
    }
    return last.template === undefined ? undefined : text.replace(translation.regexp, last.template);
  }

  private firstStep(): Step {
    return (this.steps ??= stepsFor(this.tree, this.rightToLeft ? -1 : 1));
  }

  private backtracker(text: string, searchStart: number): Backtracker {
    const deadline = this.timeout === Infinity ? Infinity : Date.now() + this.timeout;
    return new Backtracker(text, searchStart, (this.options & RegexOptions.ECMAScript) !== 0, deadline);
  }

  private backtrack(text: string, from: number, searchStart: number): Match | undefined {
    const backtracker = this.backtracker(text, searchStart);
    const last = !this.rightToLeft && startsAtSearch(this.tree) ? searchStart : text.length;
    for (let start = from; start >= 0 && start <= last; start += this.rightToLeft ? -1 : 1) {
      const captures = backtracker.matchAt(this.firstStep(), start);
      const whole = captures?.[0];
      if (!whole) continue;
      return new Match(
        this,
        text,
        whole.start,
        text.slice(whole.start, whole.end),
        searchStart,
        undefined,
        noSlots,
        captures,
      );
    }
    return undefined;
  }
}
