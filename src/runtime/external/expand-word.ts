import { resolve } from "node:path";
import { entryStats, namesIn } from "../drives/disk.ts";
import type { Engine } from "../engine.ts";
import { WildcardError, wildcardMatcher } from "../text/wildcard.ts";

const WILDCARD = /[*?[]/;
/** No path is this long, so text such as a JSON document is not searched for. */
const LONGEST_PATTERN = 4096;

/** Expands `~` and wildcards in an unquoted argument. A pattern that matches nothing stays as it is. */
export function expandWord(word: string, { environment, location }: Engine): string[] {
  const home = /^~(\/|$)/.test(word) ? environment.get("HOME") : undefined;
  const [start, rest] = home === undefined ? ["", word] : [home, word.slice(1)];
  const matches = WILDCARD.test(rest) && rest.length < LONGEST_PATTERN ? findMatches(start, rest, location) : [];
  return matches.length > 0 ? matches : [start + rest];
}

/** Matches keep the pattern's spelling, so a relative pattern gives relative paths. */
function findMatches(start: string, pattern: string, location: string): string[] {
  let paths = [start];
  try {
    for (const part of pattern.split(/(\/+)/)) {
      paths = paths.flatMap((path) => {
        const names = WILDCARD.test(part) ? matchingNames(resolve(location, path), part) : [part];
        return names.map((name) => path + name);
      });
    }
  } catch (error) {
    if (error instanceof WildcardError) return [];
    throw error;
  }
  return paths.filter((path) => entryStats(path.startsWith("/") ? path : `${location}/${path}`) !== undefined);
}

function matchingNames(folder: string, pattern: string): string[] {
  const matches = wildcardMatcher(pattern, true);
  return namesIn(folder).filter((name) => matches(name) && (pattern.startsWith(".") || !name.startsWith(".")));
}
