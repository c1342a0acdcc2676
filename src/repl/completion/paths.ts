import { type Dirent, readdirSync } from "node:fs";
import { join } from "node:path";
import { hasScriptExtension } from "../../runtime/commands/script-file.ts";
import { isFolder } from "../../runtime/drives/disk.ts";
import { expand } from "../../runtime/drives/glob.ts";
import { isProgram } from "../../runtime/external/search-path.ts";
import type { Frame } from "../../runtime/frame.ts";
import { escapeWildcard, unescapeWildcard } from "../../runtime/text/wildcard.ts";
import type { Candidate } from "../editor/state.ts";
import { escapeFor, isBareWord, matching, quoted, sortedBy, type Word } from "./words.ts";

interface PathOptions {
  /** Folders are always offered, as the way to the rest. */
  readonly only?: "folders" | "runnable";
  /** Whether the path is read as a wildcard pattern even in quotes, as `-Path` is. */
  readonly isPattern?: boolean;
}

export function pathCandidates(word: Word, frame: Frame, { only, isPattern }: PathOptions = {}): Candidate[] {
  if (/^(?:~|(?:.*\/)?\.\.)$/.test(word.value)) {
    return [{ text: `${word.raw}/${word.quote}`, staysOpen: word.quote !== "" }];
  }
  const drive = /^(?:env|variable|function|alias):\/?/i.exec(word.value)?.[0];
  if (drive !== undefined) return driveCandidates(drive, word, frame);
  const literal = isPattern ? unescapeWildcard(word.value) : word.value;
  const head = headOf(literal);
  const typed = literal.slice(head.length);
  const folder = frame.engine.services.resolvePath(frame, head || ".");
  const entries = entriesOf(folder).filter(({ name }) => typed.startsWith(".") || !name.startsWith("."));
  const isWanted = (entry: Dirent): boolean => {
    if (only === undefined || entryIsFolder(entry, folder)) return true;
    return only === "runnable" && (hasScriptExtension(entry.name) || isProgram(join(folder, entry.name)));
  };
  const wanted = entries.filter(isWanted);
  const sameCase = wanted.filter(({ name }) => name.startsWith(typed));
  const found = sameCase.length > 0 ? sameCase : matching(wanted, typed, ({ name }) => name);

  // In quotes, `~` would reach a program as it is.
  const quotedHead = head.startsWith("~") ? join(folder, "/") : head;
  const escape = (text: string): string => (isPattern ? escapeWildcard(text) : text);
  return sortedBy(found, ({ name }) => name).map((entry) => {
    const opens = entryIsFolder(entry, folder);
    const label = entry.name + (opens ? "/" : "");
    const text = spell(word, escape(quotedHead), escape(label));
    return { text, label, suffix: opens ? "" : " ", staysOpen: opens && /['"]$/.test(text) };
  });
}

function driveCandidates(drive: string, word: Word, frame: Frame): Candidate[] {
  const names = expand(frame, `${drive}*`).map(({ name }) => name);
  const found = matching(sortedBy(names, String), word.value.slice(drive.length), String);
  return found.map((label) => ({ label, text: quoted(drive + label, word.quote), suffix: " " }));
}

/** Up to the last separator. */
function headOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** Keeps the folder as it was typed, with its variables, unless the name needs quotes that the word does not have. */
function spell({ raw, quote }: Word, head: string, name: string): string {
  if (quote !== "") return (headOf(raw) || quote) + escapeFor(quote, name) + quote;
  const typedHead = headOf(raw) || (/^[-~]/.test(name) ? "./" : "");
  return isBareWord(typedHead === "" ? name : `/${name}`) ? typedHead + name : quoted((head || typedHead) + name, "'");
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function entryIsFolder(entry: Dirent, parent: string): boolean {
  return entry.isSymbolicLink() ? isFolder(join(parent, entry.name)) : entry.isDirectory();
}
