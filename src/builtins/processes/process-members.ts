import { currentEngine } from "../../runtime/engine.ts";
import { withDescendants } from "../../runtime/external/process-table.ts";
import { describeSystemError } from "../../runtime/external/program-errors.ts";
import { sameName } from "../../runtime/text/casing.ts";
import type { FieldObject } from "../../runtime/values/field-object.ts";
import { systemErrorCode } from "../../runtime/io/descriptors.ts";
import { arg } from "../../runtime/values/arg.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import {
  extendType,
  method,
  overload,
  property,
  type PropertyDeclaration,
  tabulate,
} from "../../runtime/values/define-type.ts";
import { dotNetError } from "../../runtime/values/error.ts";
import { double, int64, wholeNumber } from "../../runtime/values/numbers.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { types } from "../../runtime/values/types.ts";
import { DateTime } from "../types/time/date-time.ts";
import { TimeSpan } from "../types/time/time-span.ts";
import { awaitProcesses, processType, SystemProcess } from "./process.ts";
import { processExceptionType } from "./selection.ts";
import { launchWith, startInfo, startInfoArg, startInfoType } from "./start-info.ts";

type Measure = (self: SystemProcess) => number;

const statusBytes =
  (field: string): Measure =>
  (self) =>
    1024 * (self.status(field) ?? 0);
const cpuSeconds: Measure = ({ facts }) => facts.userSeconds + facts.systemSeconds;
const spanOfSeconds = (seconds: number): TimeSpan => TimeSpan.fromMilliseconds(Math.round(seconds * 1000));
const resident: Measure = ({ facts }) => facts.residentBytes;
const virtual: Measure = ({ facts }) => facts.virtualBytes;
const swapped = statusBytes("VmSwap");

/** Each also has a twin whose name ends in 64. */
const sizes: Record<string, Measure> = {
  WorkingSet: resident,
  PeakWorkingSet: statusBytes("VmHWM"),
  VirtualMemorySize: virtual,
  PrivateMemorySize: statusBytes("VmData"),
  PagedMemorySize: swapped,
};

const shortSizes: Record<string, Measure> = { VM: virtual, WS: resident, PM: swapped, NPM: () => 0 };

const alias = (declared: PropertyDeclaration<SystemProcess>): PropertyDeclaration<SystemProcess> => ({
  ...declared,
  kind: "AliasProperty",
});
const size = (measure: Measure): PropertyDeclaration<SystemProcess> =>
  property(arg.int64, (self) => int64(measure(self)));

/** Sends SIGKILL, as .NET does. A process that has already gone is no error. */
export function kill(target: SystemProcess, withTree = false): void {
  // To the system, the id 0 of a process that has not started means the whole group.
  if (target.id <= 0 || target.hasExited) return;
  for (const id of withTree ? withDescendants([target.id]) : [target.id]) {
    try {
      process.kill(id, "SIGKILL");
    } catch (error) {
      const code = systemErrorCode(error) ?? "";
      if (code !== "ESRCH") throw dotNetError("win32", describeSystemError(code));
    }
  }
}

function getById(id: number): SystemProcess {
  const found = SystemProcess.withId(id);
  if (found) return found;
  throw dotNetError("argument", `Process with an Id of ${id} is not running.`);
}

function start(info: FieldObject, self = new SystemProcess()): SystemProcess {
  self.startInfo = info;
  return self.attach(launchWith(info));
}

function stream(name: "In" | "Out" | "Error"): PropertyDeclaration<SystemProcess> {
  return property(arg.value, ({ child }) => child?.streams?.[name] ?? null);
}

function waitForExit(self: SystemProcess, milliseconds = -1): boolean {
  return awaitProcesses(currentEngine(), () => self.hasExited, milliseconds < 0 ? Infinity : milliseconds);
}

export const processTypes: readonly PsType[] = [
  extendType<SystemProcess>(processType, () => ({
    interfaces: [types.disposable],
    constructors: overload([], () => new SystemProcess()),
    properties: {
      Name: alias(property(arg.string, ({ name }) => name)),
      Id: property(arg.int32, ({ id }) => id),
      SI: alias(property(arg.int32, ({ facts }) => facts.sessionId)),
      Handles: alias(property(arg.int32, ({ openFileCount }) => openFileCount)),
      ...tabulate(shortSizes, (measure) => alias(size(measure))),
      Path: property(arg.string, ({ path }) => path ?? null),
      CommandLine: property(arg.string, (self) => self.commandWords().join(" ") || null),
      Parent: property(arg.of(processType), ({ facts }) => SystemProcess.withId(facts.parentId) ?? null),
      CPU: property(arg.double, (self) => double(Math.round(cpuSeconds(self) * 100) / 100)),
      ProcessName: property(arg.string, ({ name }) => name),
      SessionId: property(arg.int32, ({ facts }) => facts.sessionId),
      BasePriority: property(arg.int32, ({ facts }) => facts.nice),
      HandleCount: property(arg.int32, ({ openFileCount }) => openFileCount),
      Threads: property(arg.values, ({ threadIds }) => threadIds.map((Id) => customObject({ Id }))),
      ...tabulate(sizes, (measure) => property(arg.int32, (self: SystemProcess) => wholeNumber(measure(self)))),
      ...Object.fromEntries(Object.entries(sizes).map(([name, measure]) => [`${name}64`, size(measure)])),
      StartTime: property(arg.value, ({ startTime }) => DateTime.fromEpochMilliseconds(startTime)),
      TotalProcessorTime: property(arg.value, (self) => spanOfSeconds(cpuSeconds(self))),
      UserProcessorTime: property(arg.value, ({ facts }) => spanOfSeconds(facts.userSeconds)),
      PrivilegedProcessorTime: property(arg.value, ({ facts }) => spanOfSeconds(facts.systemSeconds)),
      HasExited: property(arg.boolean, ({ hasExited }) => hasExited),
      ExitCode: property(arg.int32, ({ exitCode }) => exitCode ?? null),
      ExitTime: property(arg.value, (self) =>
        self.hasExited && self.exitTime ? DateTime.fromEpochMilliseconds(self.exitTime) : null,
      ),
      StartInfo: property(
        startInfoArg,
        (self) => (self.startInfo ??= startInfo()),
        (self, info) => (self.startInfo = info),
      ),
      StandardInput: stream("In"),
      StandardOutput: stream("Out"),
      StandardError: stream("Error"),
      MachineName: property(arg.string, () => "."),
      MainWindowTitle: property(arg.string, () => ""),
      Responding: property(arg.boolean, () => true),
    },
    methods: {
      Start: method([], (self) => start(self.startInfo ?? startInfo(), self) === self),
      Kill: method([arg.optional(arg.boolean)], kill),
      Refresh: method([], (self) => self.refresh()),
      WaitForExit: [method([], (self) => void waitForExit(self)), method([arg.int32], waitForExit)],
      Dispose: method([], () => {}),
      Close: method([], () => {}),
    },
    staticMethods: {
      GetCurrentProcess: overload([], () => getById(process.pid)),
      GetProcessById: overload([arg.int32], getById),
      GetProcesses: overload([], () => SystemProcess.all()),
      GetProcessesByName: overload([arg.string], (wanted) =>
        SystemProcess.all().filter(({ name }) => sameName(name, wanted)),
      ),
      Start: [
        overload([startInfoArg], (info) => start(info)),
        overload([arg.string, arg.optional(arg.string)], (name, line) => start(startInfo(name, line))),
        overload([arg.string, arg.strings], (name, words) => start(startInfo(name, "", words))),
      ],
    },
  })),
  processExceptionType,
  startInfoType,
];
