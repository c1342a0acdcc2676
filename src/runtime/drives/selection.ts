import { escapeWildcard, type TextMatcher, wildcardMatcher } from "../text/wildcard.ts";

/** The parameters that narrow what a path matches. */
export interface Selection {
  readonly Filter?: string;
  readonly Include?: readonly string[];
  readonly Exclude?: readonly string[];
  /** Lets wildcards match hidden files. */
  readonly Force?: boolean;
  /** Keeps a wildcard from leading through a link to a folder. */
  readonly avoidsLinks?: boolean;
}

const matchesAnything: TextMatcher = () => true;

/** The file system's own patterns know only `*` and `?`. As on DOS, `a.*` matches `a`, and `*.` a name with no dot. */
export function filterMatcher(filter: string | undefined, caseSensitive = false): TextMatcher {
  if (!filter || filter === "*" || filter === "*.*") return matchesAnything;
  const matcher = (pattern: string): TextMatcher =>
    wildcardMatcher(pattern.replace(/[[\]`]/g, escapeWildcard), caseSensitive);
  const matches = matcher(filter);
  if (!/\.\*?$/.test(filter)) return matches;
  const matchesStem = matcher(filter.slice(0, filter.lastIndexOf(".")));
  return (name) => matches(name) || (!name.includes(".") && matchesStem(name));
}

/** The test that -Include and -Exclude make of a name. */
export function inclusionMatcher({ Include = [], Exclude = [] }: Selection): TextMatcher {
  if (Include.length + Exclude.length === 0) return matchesAnything;
  const included = Include.map((pattern) => wildcardMatcher(pattern, false));
  const excluded = Exclude.map((pattern) => wildcardMatcher(pattern, false));
  return (name) =>
    (included.length === 0 || included.some((matches) => matches(name))) && !excluded.some((matches) => matches(name));
}
