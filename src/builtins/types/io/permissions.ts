// Who owns a file, and what its mode allows.
import { chmodSync, readFileSync, type Stats, statSync } from "node:fs";
import { lazy } from "../../../runtime/lazy.ts";

export const OWNER_WRITES = 0o200;
const ALL_WRITE = 0o222;

const identity = lazy(() => ({ user: process.geteuid?.(), groups: process.getgroups?.() ?? [] }));

/** As .NET has it: the mode lets this user read but not write. */
export function isReadOnly({ mode, uid, gid }: Stats): boolean {
  const { user, groups } = identity();
  const shift = uid === user ? 6 : groups.includes(gid) ? 3 : 0;
  return ((mode >> shift) & 0o6) === 0o4 && !(user === 0 && shift < 6 && mode & OWNER_WRITES);
}

export function setReadOnly(path: string, readOnly: boolean): void {
  const { mode } = statSync(path);
  chmodSync(path, readOnly ? mode & ~ALL_WRITE : mode | OWNER_WRITES);
}

/** By the top four bits of a mode. */
const kinds: Readonly<Partial<Record<number, { letter: string; name: string }>>> = {
  1: { letter: "p", name: "NamedPipe" },
  2: { letter: "c", name: "CharacterDevice" },
  4: { letter: "d", name: "Directory" },
  6: { letter: "b", name: "BlockDevice" },
  10: { letter: "l", name: "SymbolicLink" },
  12: { letter: "s", name: "Socket" },
};

export function kindOf({ mode }: Stats): { letter: string; name: string } {
  return kinds[mode >> 12] ?? { letter: "-", name: "File" };
}

/** As `ls -l` shows it. */
export function modeText(stats: Stats): string {
  const triple = (shift: number, specialBit: number, specialLetters: string): string => {
    const bits = stats.mode >> shift;
    const runLetters = stats.mode & specialBit ? specialLetters : "-x";
    return (bits & 4 ? "r" : "-") + (bits & 2 ? "w" : "-") + runLetters.charAt(bits & 1);
  };
  return kindOf(stats).letter + triple(6, 0o4000, "Ss") + triple(3, 0o2000, "Ss") + triple(0, 0o1000, "Tt");
}

function namesById(database: string): Map<number, string> {
  try {
    const rows = readFileSync(database, "utf8")
      .split("\n")
      .map((line) => line.split(":"));
    return new Map(rows.reverse().map(([name = "", , id]) => [Number(id), name]));
  } catch {
    return new Map();
  }
}

const users = lazy(() => namesById("/etc/passwd"));
const groups = lazy(() => namesById("/etc/group"));

/** Node cannot ask the system for another user's name, so one that the files lack is shown by its number. */
export function userName(id: number): string {
  const name = users().get(id);
  if (name !== undefined || id !== identity().user) return name ?? String(id);
  return process.env.USER ?? String(id);
}

export function groupName(id: number): string {
  return groups().get(id) ?? String(id);
}
