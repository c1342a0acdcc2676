import { cached } from "./cache.ts";
import { lowerCase } from "./casing.ts";

export type TextMatcher = (text: string) => boolean;

export class WildcardError extends Error {
  constructor(pattern: string) {
    super(`The specified wildcard character pattern is not valid: ${pattern}`);
  }
}

/** One character of a pattern: itself, or any within some inclusive ranges. */
type Place = string | [low: string, high: string][];

/** The places between two stars. */
type Segment = Place[];

/** Reads the set that opens at `start`, and gives the index of its closing bracket with it. */
function readSet(pattern: string, start: number): { set: Place; end: number } | undefined {
  const items: { character: string; isDash: boolean }[] = [];
  let end = start + 1;
  for (; pattern[end] !== "]" || items.length === 0; end++) {
    if (end >= pattern.length) return undefined;
    const isDash = pattern[end] === "-";
    if (pattern[end] === "`") end++;
    items.push({ character: pattern.charAt(end), isDash });
  }
  const set: Place = [];
  for (let item = items.shift(); item; item = items.shift()) {
    const last = items[0]?.isDash && items.length > 1 ? items.splice(0, 2)[1] : undefined;
    if (last && last.character < item.character) return undefined;
    set.push([item.character, (last ?? item).character]);
  }
  return { set, end };
}

function readSegments(pattern: string): Segment[] | undefined {
  let segment: Segment = [];
  const segments = [segment];
  for (let index = 0; index < pattern.length; index++) {
    const character = pattern.charAt(index);
    if (character === "*") segments.push((segment = []));
    else if (character === "?") segment.push([["\0", "\uffff"]]);
    else if (character === "[") {
      const read = readSet(pattern, index);
      if (!read) return undefined;
      segment.push(read.set);
      index = read.end;
    } else if (character !== "`") segment.push(character);
    else if (pattern !== "`") segment.push(pattern[++index] ?? "`");
  }
  return segments;
}

function fitsAt(segment: Segment, text: string, start: number): boolean {
  return segment.every((place, offset) => {
    const character = text.charAt(start + offset);
    return typeof place === "string"
      ? place === character
      : place.some(([low, high]) => character >= low && character <= high);
  });
}

/** Each inner segment takes the first place where it fits: a later one could only leave less room for the rest. */
function generalMatcher(segments: Segment[]): TextMatcher {
  const [first = [], ...inner] = segments;
  const last = inner.pop();
  if (!last) return (text) => text.length === first.length && fitsAt(first, text, 0);
  return (text) => {
    const end = text.length - last.length;
    if (end < first.length || !fitsAt(first, text, 0) || !fitsAt(last, text, end)) return false;
    let position = first.length;
    for (const segment of inner) {
      while (position + segment.length <= end && !fitsAt(segment, text, position)) position++;
      position += segment.length;
    }
    return position <= end;
  };
}

/** Most patterns are a whole text, a prefix, a suffix or a part, which the string methods find fastest. */
function plainMatcher(segments: Segment[]): TextMatcher | undefined {
  if (segments.flat().some((place) => typeof place !== "string")) return undefined;
  const [first = "", second, third, fourth] = segments.map((segment) => segment.join(""));
  if (second === undefined) return (text) => text === first;
  if (third === undefined) {
    const shortest = first.length + second.length;
    return (text) => text.length >= shortest && text.startsWith(first) && text.endsWith(second);
  }
  return first === "" && third === "" && fourth === undefined ? (text) => text.includes(second) : undefined;
}

function compile(pattern: string, written: string): TextMatcher {
  const segments = readSegments(pattern);
  if (!segments) throw new WildcardError(written);
  return plainMatcher(segments) ?? generalMatcher(segments);
}

const exactMatcher = cached((pattern) => compile(pattern, pattern));

const caselessMatcher = cached((pattern): TextMatcher => {
  const matches = compile(lowerCase(pattern), pattern);
  return (text) => matches(lowerCase(text));
});

/** A test for a whole text against `*`, `?` and `[a-z]`, with the backtick as escape. Throws `WildcardError`. */
export function wildcardMatcher(pattern: string, caseSensitive: boolean): TextMatcher {
  return caseSensitive ? exactMatcher(pattern) : caselessMatcher(pattern);
}

export function hasWildcard(pattern: string): boolean {
  for (let index = 0; index < pattern.length; index++) {
    const character = pattern.charAt(index);
    if (character === "`") index++;
    else if ("*?[]".includes(character)) return true;
  }
  return false;
}

export function escapeWildcard(text: string): string {
  return text.replace(/[*?[\]`]/g, "`$&");
}

export function unescapeWildcard(pattern: string): string {
  return pattern.includes("`") ? pattern.replace(/`([*?[\]`])/g, "$1") : pattern;
}

/** Whether a name fits one of the patterns, in any case. */
export function matchesAny(name: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) => wildcardMatcher(pattern, false)(name));
}
