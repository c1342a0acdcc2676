import { basename } from "node:path";
import type { Frame } from "../../runtime/frame.ts";
import type { startDetached, StartEvent, StartRequest } from "../../runtime/external/helper/start-detached.ts";
import { listProcesses, type ProcessFacts } from "../../runtime/external/process-table.ts";
import { whyNotStarted } from "../../runtime/external/program-errors.ts";
import { isFile, searchPath } from "../../runtime/external/search-path.ts";
import { callHelper } from "../../runtime/threads/helper.ts";
import { prepareToWait } from "../../runtime/threads/interrupt.ts";
import { type PsError, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { SystemProcess } from "./process.ts";

export type LaunchOptions = Omit<StartRequest, "path">;

/** Starts a program that runs beside the script, and may outlive it. */
export function launch(name: string, options: LaunchOptions, frame: Frame): SystemProcess {
  const { engine } = frame;
  const local = engine.services.resolvePath(frame, name);
  const path = (name.includes("/") ? undefined : searchPath(name, engine)) ?? local;
  if (!isFile(path)) throw notStarted(name, "there is no such program.");
  engine.display.flush();
  prepareToWait();
  const helper = callHelper<typeof startDetached>("start", { ...options, path });
  const first: StartEvent | undefined = helper.next({ uninterruptible: true });
  if (first?.kind !== "started") {
    helper.close();
    throw notStarted(name, whyNotStarted(first?.ending.startError ?? "", path, options.cwd));
  }
  const [facts = factsOfEnded(first.pid, path)] = listProcesses(first.pid);
  return new SystemProcess(facts, {
    poll() {
      const event = helper.poll();
      if (event?.kind !== "ended") return undefined;
      helper.close();
      return event.ending;
    },
  });
}

function factsOfEnded(id: number, path: string): ProcessFacts {
  const nothingUsed = { nice: 0, userSeconds: 0, systemSeconds: 0, age: 0, residentBytes: 0, virtualBytes: 0 };
  return {
    id,
    parentId: process.pid,
    sessionId: 0,
    name: basename(path),
    isZombie: true,
    isSuspended: false,
    ...nothingUsed,
  };
}

function notStarted(name: string, reason: string): PsError {
  return psError(`The process '${name}' could not be started: ${reason}`, {
    type: exceptionTypes.invalidOperation,
    category: "InvalidOperation",
  });
}

/** Splits a command line as .NET does: at spaces outside double quotes, where `\"` and `""` stand for a quote. */
export function splitCommandLine(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let isQuoted = false;
  for (const [token, backslashes] of line.matchAll(/(\\+)"|""|[^]/g)) {
    if (!isQuoted && /^[ \t]$/.test(token)) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }
    word ??= "";
    if (backslashes !== undefined) word += "\\".repeat(backslashes.length >> 1);
    if (backslashes !== undefined && backslashes.length % 2 === 1) word += '"';
    else if (token === '""') word += isQuoted ? '"' : "";
    else if (token.endsWith('"')) isQuoted = !isQuoted;
    else word += token;
  }
  return word === undefined ? words : [...words, word];
}
