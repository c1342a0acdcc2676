import { Source } from "../../lexer/source.ts";
import { validateAtLeast, validateRange } from "../../runtime/binding/validators.ts";
import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { runCommand } from "../../runtime/commands/run-command.ts";
import { scriptFromSource } from "../../runtime/commands/script-file.ts";
import { matchesAny } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { type PsError, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { getMember } from "../../runtime/values/members.ts";
import type { Value } from "../../runtime/values/value.ts";
import { dateTimeArg } from "../types/time/date-time.ts";
import { HistoryEntry, historyEntryType, pipelineStateType, SessionHistory } from "./history.ts";

const ids = { type: arg.arrayOf(arg.int32), position: 0, validators: [validateAtLeast(1)] };
const count = { type: arg.int32, position: 1, validators: [validateRange(0, 32767)] };

function historyError(id: string, message: string, target?: Value): PsError {
  return psError(message, { id, type: exceptionTypes.argument, category: "ObjectNotFound", target });
}

function withIds(wanted: readonly number[], call: Call): HistoryEntry[] {
  const { entries } = call.engine.attached(SessionHistory);
  return wanted.flatMap((id) => {
    const entry = entries.find((each) => each.id === id);
    if (!entry) {
      call.writeError(historyError("GetHistoryNoHistoryForId", `Cannot locate the history for Id ${id}.`, id));
    }
    return entry ?? [];
  });
}

/** The id from which -Count counts, if any. */
function startingId(given: readonly number[] | undefined): number | undefined {
  if (given === undefined || given.length <= 1) return given?.[0];
  throw historyError("GetHistoryNoCountWithMultipleIds", "-Count cannot be used with more than one Id.");
}

function newest(entries: readonly HistoryEntry[], wanted = entries.length): HistoryEntry[] {
  return entries.slice(Math.max(0, entries.length - wanted));
}

export const getHistory = defineCommand({
  name: "Get-History",
  aliases: ["h", "ghy", "history"],
  summary: "Lists the commands that were entered in this session.",
  parameters: {
    Id: { ...ids, byValue: true, help: "The commands' numbers." },
    Count: { ...count, help: "How many of the latest, or of those up to -Id." },
  },
  outputTypes: [historyEntryType.fullName],
  examples: [{ about: "Find the slowest commands.", code: "Get-History | Sort-Object Duration -Descending -Top 3" }],
  process({ Id, Count }, call) {
    if (Id !== undefined && Count === undefined) return call.writeEach(withIds(Id, call));
    const last = startingId(Id) ?? Infinity;
    const entries = call.engine.attached(SessionHistory).entries.filter(({ id }) => id <= last);
    call.writeEach(newest(entries, Count));
  },
});

export const clearHistory = defineCommand({
  name: "Clear-History",
  aliases: ["clhy"],
  summary: "Takes commands out of this session's history.",
  description: "What Up and Ctrl-R recall is not changed: that is in the file (Get-PSReadLineOption).HistorySavePath.",
  defaultSet: "IDParameter",
  confirmImpact: "Medium",
  parameters: {
    Id: { ...ids, sets: ["IDParameter"], help: "The commands' numbers." },
    CommandLine: { type: arg.strings, sets: ["CommandLineParameter"], help: "Wildcard patterns for the commands." },
    Count: { ...count, help: "How many of the oldest, or of those from -Id on." },
    Newest: { type: arg.switch, help: "Counts from the latest backwards." },
  },
  examples: [{ about: "Forget the commands that hold a password.", code: "Clear-History -CommandLine *password*" }],
  process({ Id, CommandLine, Count, Newest }, call) {
    const history = call.engine.attached(SessionHistory);

    const counted = (): HistoryEntry[] => {
      const from = startingId(Id);
      const entries = history.entries
        .filter(({ id }) => from === undefined || (Newest ? id <= from : id >= from))
        .filter(({ commandLine }) => CommandLine === undefined || matchesAny(commandLine, CommandLine));
      return Newest ? newest(entries, Count) : entries.slice(0, Count);
    };
    const chosen = Id !== undefined && Count === undefined ? withIds(Id, call) : counted();
    const cleared = new Set(chosen.filter(({ commandLine }) => call.shouldProcess(commandLine)));
    history.entries = history.entries.filter((entry) => !cleared.has(entry));
  },
});

export const invokeHistory = defineCommand({
  name: "Invoke-History",
  aliases: ["r", "ihy"],
  summary: "Runs an earlier command of this session again.",
  confirmImpact: "Medium",
  parameters: {
    Id: { type: arg.string, position: 0, byName: true, help: "Its number, or how it starts. The latest if left out." },
  },
  examples: [{ about: "Repeat the latest git command.", code: "Invoke-History git", needs: "terminal" }],
  process({ Id }, call) {
    const history = call.engine.attached(SessionHistory);
    if (history.isReplaying) throw historyError("InvokeHistoryLoopDetected", "Invoke-History cannot run itself.");
    const { commandLine } = entryToRepeat(Id, history.entries);
    if (!call.shouldProcess(commandLine)) return;
    call.engine.writeHost(`${commandLine}\n`);
    history.running = commandLine;
    history.isReplaying = true;
    try {
      runCommand(scriptFromSource(new Source(commandLine)), call.caller, call.output, { dotted: true });
      call.failed = !call.engine.succeeded;
    } finally {
      history.isReplaying = false;
    }
  },
});

function entryToRepeat(wanted: string | undefined, entries: readonly HistoryEntry[]): HistoryEntry {
  const isNumber = /^\d+$/.test(wanted ?? "");
  const entry = entries.findLast(({ id, commandLine }) => {
    return isNumber ? id === Number(wanted) : commandLine.startsWith(wanted ?? "");
  });
  if (entry) return entry;
  if (wanted === undefined) {
    throw historyError("InvokeHistoryNoLastHistoryEntryFound", "Cannot locate most recent history.");
  }
  if (isNumber) {
    throw historyError("InvokeHistoryNoHistoryForId", `Cannot locate the history for Id ${wanted}.`, wanted);
  }
  throw historyError(
    "InvokeHistoryNoHistoryForCommandline",
    `Cannot locate the history for command line ${wanted}.`,
    wanted,
  );
}

export const addHistory = defineCommand({
  name: "Add-History",
  summary: "Adds commands to this session's history, such as those saved from another session.",
  parameters: {
    InputObject: {
      type: arg.values,
      position: 0,
      byValue: true,
      help: "Objects with the properties that Get-History gives.",
    },
    Passthru: { type: arg.switch, help: "Writes the new entries." },
  },
  outputTypes: [historyEntryType.fullName],
  examples: [{ about: "Bring back a saved history.", code: "Import-Csv history.csv | Add-History", needs: "terminal" }],
  process({ InputObject = [], Passthru }, call) {
    for (const saved of InputObject) {
      call.attempt(() => {
        const entry = entryFrom(saved);
        call.engine.attached(SessionHistory).add(entry);
        if (Passthru) call.write(entry);
      });
    }
  },
});

function entryFrom(saved: Value): HistoryEntry {
  const field = (name: string): Value => {
    const value = getMember(saved, name);
    if (value != null) return value;
    throw historyError("AddHistoryInvalidInput", `Cannot add history because the input object has no ${name}.`, saved);
  };
  const time = (name: string): number => dateTimeArg.convert(field(name)).epochMilliseconds;
  const result = { state: arg.enum(pipelineStateType).convert(field("ExecutionStatus")), status: 0 };
  return new HistoryEntry(toText(field("CommandLine")), time("StartExecutionTime"), time("EndExecutionTime"), result);
}
