// The commands of this session. What Up and Ctrl-R recall, from all sessions, is the prompt's own history file.
import { arg } from "../../runtime/values/arg.ts";
import { defineEnum, defineType, property } from "../../runtime/values/define-type.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { PsObject } from "../../runtime/values/value.ts";
import { DateTime, dateTimeArg } from "../types/time/date-time.ts";
import { TimeSpan, timeSpanArg } from "../types/time/time-span.ts";

const MOST_ENTRIES = 4096;

const states = ["NotStarted", "Running", "Stopping", "Stopped", "Completed", "Failed", "Disconnected"] as const;
export const pipelineStateType = defineEnum("System.Management.Automation.Runspaces.PipelineState", states);

export class HistoryEntry extends PsObject {
  id = 0;

  constructor(
    readonly commandLine: string,
    /** In milliseconds since 1970. */
    readonly started: number,
    readonly ended: number,
    readonly result: { readonly state: (typeof states)[number]; readonly status: number },
  ) {
    super();
  }

  get type(): PsType {
    return historyEntryType;
  }

  override toString(): string {
    return this.commandLine;
  }
}

export const historyEntryType: PsType = defineType<HistoryEntry>("Microsoft.PowerShell.Commands.HistoryInfo", () => ({
  properties: {
    Id: property(arg.int32, (self) => self.id),
    CommandLine: property(arg.string, (self) => self.commandLine),
    ExecutionStatus: property(arg.enum(pipelineStateType), (self) => pipelineStateType.of(self.result.state)),
    StartExecutionTime: property(dateTimeArg, (self) => DateTime.fromEpochMilliseconds(self.started)),
    EndExecutionTime: property(dateTimeArg, (self) => DateTime.fromEpochMilliseconds(self.ended)),
    Duration: property(timeSpanArg, (self) => TimeSpan.fromMilliseconds(self.ended - self.started)),
  },
}));

export class SessionHistory {
  /** Oldest first. */
  entries: HistoryEntry[] = [];
  /** The last command, which the prompt reports on even when the history has been cleared. */
  latest: HistoryEntry | undefined;
  /** What will be recorded for the command that is running. */
  running = "";
  isReplaying = false;

  add(entry: HistoryEntry): void {
    entry.id = (this.latest?.id ?? 0) + 1;
    this.latest = entry;
    if (this.entries.push(entry) > MOST_ENTRIES) this.entries.shift();
  }
}
