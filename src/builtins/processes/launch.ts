import { basename } from "node:path";
import { isFile } from "../../runtime/drives/disk.ts";
import type { Frame } from "../../runtime/frame.ts";
import type { startDetached, StartRequest } from "../../runtime/external/helper/start-detached.ts";
import { listProcesses } from "../../runtime/external/process-table.ts";
import { whyNotStarted } from "../../runtime/external/program-errors.ts";
import { searchPath } from "../../runtime/external/search-path.ts";
import { callHelper } from "../../runtime/threads/helper.ts";
import { prepareToWait, waitFor } from "../../runtime/threads/interrupt.ts";
import { type PsError, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { PipedChild, type PipedRequest } from "./piped-child.ts";
import { type Child, factsOfNoProcess, type Started } from "./process.ts";

export function standardChannel(descriptor: number, { engine }: Frame): number | "ignore" {
  return engine.host.ownsStandardStreams ? descriptor : "ignore";
}

/** Starts a program that runs beside the script. Unless it has pipes to psl, it may outlive it. */
export function launch(name: string, options: Omit<PipedRequest, "path">, frame: Frame): Started {
  const { engine } = frame;
  const path = (name.includes("/") ? undefined : searchPath(name, engine)) ?? engine.services.resolvePath(frame, name);
  if (!isFile(path)) throw notStarted(name, "there is no such program.");
  engine.display.flush();
  prepareToWait();
  const { stdio } = options;
  const child = stdio.every((channel) => channel !== "pipe")
    ? detachedChild({ ...options, path, stdio })
    : new PipedChild({ ...options, path });
  if (child.pid !== undefined) {
    return { child, facts: listProcesses(child.pid)[0] ?? factsOfNoProcess(child.pid, basename(path)) };
  }
  const ending = waitFor(() => child.poll(), { uninterruptible: true });
  throw notStarted(name, whyNotStarted(ending?.startError ?? "", path, options.cwd));
}

function detachedChild(request: StartRequest): Child {
  const helper = callHelper<typeof startDetached>("start", request);
  let event = helper.next({ uninterruptible: true });
  return {
    pid: event?.kind === "started" ? event.pid : undefined,
    poll() {
      if (event?.kind !== "ended") event = helper.poll();
      if (event?.kind !== "ended") return undefined;
      helper.close();
      return event.ending;
    },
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
