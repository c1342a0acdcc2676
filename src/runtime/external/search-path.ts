import { accessSync, constants } from "node:fs";
import { join, resolve } from "node:path";
import { isFile, namesIn } from "../drives/disk.ts";
import type { Engine } from "../engine.ts";

/** The folders of `$env:PATH` or its like, each once. An empty entry does not stand for the current folder. */
export function pathFolders({ environment, location }: Engine, variable = "PATH"): string[] {
  const entries = (environment.get(variable) ?? "").split(":").filter(Boolean);
  return [...new Set(entries.map((entry) => resolve(location, entry)))];
}

export function isProgram(path: string): boolean {
  if (!isFile(path)) return false;
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The first file on the path that has this name and passes the test. */
export function searchPath(name: string, engine: Engine, accept = isProgram): string | undefined {
  return pathFolders(engine)
    .map((folder) => join(folder, name))
    .find((path) => accept(path));
}

/** Every program on the path whose name passes the test, in the order of the search. */
export function listPrograms(engine: Engine, matches: (name: string) => boolean): string[] {
  return pathFolders(engine).flatMap((folder) =>
    namesIn(folder)
      .filter((name) => matches(name))
      .map((name) => join(folder, name))
      .filter(isProgram),
  );
}
