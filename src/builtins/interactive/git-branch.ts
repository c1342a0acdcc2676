import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** The branch, or the short hash of a detached head. It reads git's files, so a slow repository costs nothing. */
export function gitBranch(folder: string): string | undefined {
  const head = findHead(folder)?.trim();
  if (head === undefined) return undefined;
  if (/^[\da-f]{40,}$/.test(head)) return head.slice(0, 7);
  // A repository in the reftable format keeps only this placeholder in HEAD.
  return /^ref: refs\/(?:heads\/)?(?!heads\/\.invalid$|\.invalid$)(.+)$/.exec(head)?.[1];
}

function findHead(folder: string): string | undefined {
  const dotGit = join(folder, ".git");
  // In a worktree or a submodule, .git is a file that names the real folder.
  const linked = /^gitdir: (.+)/.exec(readSmallFile(dotGit) ?? "")?.[1];
  const head = readSmallFile(join(linked === undefined ? dotGit : resolve(folder, linked), "HEAD"));
  return head ?? (dirname(folder) === folder ? undefined : findHead(dirname(folder)));
}

function readSmallFile(path: string): string | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status?.isFile() && status.size < 4096 ? readFileSync(path, "utf8") : undefined;
  } catch {
    return undefined;
  }
}
