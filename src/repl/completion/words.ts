// The word that is being completed: which candidates fit it, and how they are quoted.
import { hasWildcard, WildcardError, wildcardMatcher } from "../../runtime/text/wildcard.ts";
import type { Candidate, Completions } from "../editor/state.ts";

type Quote = "" | "'" | '"';

export interface Word {
  readonly start: number;
  /** After the cursor only by a closing quote. */
  readonly end: number;
  /** As typed, up to the cursor. */
  readonly raw: string;
  /** What that stands for, with no quotes or escapes, and with variables filled in. */
  readonly value: string;
  readonly quote: Quote;
}

export function wordAt(text: string, start: number, cursor: number, value?: string): Word {
  const raw = text.slice(start, cursor);
  const quote = raw[0] === "'" || raw[0] === '"' ? raw[0] : "";
  const end = quote !== "" && text[cursor] === quote ? cursor + 1 : cursor;
  return { start, end, raw, value: value ?? raw.slice(quote.length), quote };
}

export function replacing({ start, end }: Word, candidates: readonly Candidate[]): Completions {
  return { start, end, candidates };
}

/** The items whose names start with what was typed, in any case. Failing those, the ones that contain it. */
export function matching<Item>(items: readonly Item[], typed: string, nameOf: (item: Item) => string): Item[] {
  const wanted = typed.toLowerCase();
  const tests = [
    (name: string): boolean => name.toLowerCase().startsWith(wanted),
    hasWildcard(typed) ? patternTest(typed) : (name: string): boolean => name.toLowerCase().includes(wanted),
  ];
  for (const test of tests) {
    const found = items.filter((item) => test(nameOf(item)));
    if (found.length > 0) return found;
  }
  return [];
}

function patternTest(pattern: string): (name: string) => boolean {
  try {
    return wildcardMatcher(`${pattern}*`, false);
  } catch (error) {
    if (error instanceof WildcardError) return () => false;
    throw error;
  }
}

/** Those of the candidates that fit the word, each name once. */
export function offer(word: Word, candidates: readonly Candidate[]): Completions {
  const nameOf = ({ label, text }: Candidate): string => label ?? text;
  return replacing(word, distinct(matching(candidates, word.value, nameOf), nameOf));
}

export function distinct<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(nameOf(item)) && seen.add(nameOf(item)));
}

export function sortedBy<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const keyed = items.map((item) => ({ item, key: nameOf(item).toLowerCase() }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ item }) => item);
}

/** Whether a text means itself as an argument with no quotes. */
export function isBareWord(text: string): boolean {
  return /^(?![-@#\u2013-\u2015])[^\s\p{Cc}'"`$;,(){}|&<>*?[\]\u2018-\u201e]+$/u.test(text);
}

export function isIdentifier(text: string): boolean {
  return /^[\p{L}_][\p{L}\p{N}_]*$/u.test(text);
}

/** The text as it is written between quotes of this kind. */
export function escapeFor(quote: Quote, text: string): string {
  return quote === '"' ? text.replace(/[`$"\u201c-\u201e]/g, "`$&") : text.replace(/['\u2018-\u201b]/g, "$&$&");
}

/** Keeps the quotes that the user started with, and otherwise adds them only where `isBare` says so. */
export function quoted(text: string, started: Quote, isBare = isBareWord): string {
  if (started === "" && isBare(text)) return text;
  const quote = started || "'";
  return quote + escapeFor(quote, text) + quote;
}
