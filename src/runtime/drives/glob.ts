// Expands the wildcards in a path.
import type { Frame } from "../frame.ts";
import { hasWildcard, unescapeWildcard, wildcardMatcher } from "../text/wildcard.ts";
import { entryStats, isHiddenName, listFolder } from "./disk.ts";
import type { Place } from "./drive.ts";
import { descend, startOf } from "./locate.ts";
import { nameTableOf } from "./name-tables.ts";
import { filterMatcher, inclusionMatcher, type Selection } from "./selection.ts";

/** A broken link exists. */
export function exists(frame: Frame, { drive, path }: Place): boolean {
  if (drive.holdsFiles) return entryStats(path) !== undefined;
  return path === "" || nameTableOf(drive, frame).item(path) !== undefined;
}

/** The places that a path matches. One with no wildcard gives its place whether or not anything is there. */
export function expand(frame: Frame, pattern: string, selection: Selection = {}, base?: Place): Place[] {
  const { start, rest } = startOf(frame, pattern, base);
  const isIncluded = inclusionMatcher(selection);
  let places: Place[];
  if (!hasWildcard(rest)) places = [descend(start, unescapeWildcard(rest))];
  else if (start.drive.holdsFiles) places = matchFiles(frame, start, rest, selection);
  else {
    const matches = wildcardMatcher(descend(start, rest).path, false);
    const names = nameTableOf(start.drive, frame).names();
    places = names.filter((name) => matches(name)).map((name) => start.child(name));
  }
  return places.filter(({ name }) => isIncluded(name));
}

function matchFiles(frame: Frame, start: Place, pattern: string, { Filter, Force, avoidsLinks }: Selection): Place[] {
  const segments = pattern.split(/[\\/]/).filter((segment) => segment !== "");
  let places = [start];
  for (const [index, segment] of segments.entries()) {
    const isLast = index === segments.length - 1;
    if (hasWildcard(segment)) {
      const matches = wildcardMatcher(segment, false);
      const passes = filterMatcher(isLast ? Filter : undefined);
      places = places.flatMap((folder) => {
        frame.engine.checkInterrupt();
        return sortedNamesIn(folder.path, isLast)
          .filter((name) => matches(name) && passes(name) && (Force || !isHiddenName(name)))
          .map((name) => folder.child(name));
      });
      if (avoidsLinks && !isLast) places = places.filter(({ path }) => !entryStats(path)?.isSymbolicLink());
    } else {
      places = places.map((folder) => descend(folder, unescapeWildcard(segment)));
      if (isLast) places = places.filter((place) => exists(frame, place));
    }
  }
  return places;
}

/** A folder that cannot be read holds no matches. */
function sortedNamesIn(folder: string, withFiles: boolean): string[] {
  try {
    const { folders, files } = listFolder(folder);
    return (withFiles ? [...folders, ...files] : folders).map(({ name }) => name);
  } catch {
    return [];
  }
}
