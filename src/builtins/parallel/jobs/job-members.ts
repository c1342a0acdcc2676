import { arg } from "../../../runtime/values/arg.ts";
import { convert } from "../../../runtime/values/convert.ts";
import { customObject } from "../../../runtime/values/custom-object.ts";
import { extendType, method, property, tabulate } from "../../../runtime/values/define-type.ts";
import { PsList } from "../../../runtime/values/list.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { guidType } from "../../types/system/guid.ts";
import { DateTime } from "../../types/time/date-time.ts";
import type { EventKind } from "../workers/protocol.ts";
import { type Job, jobKinds, jobStateType, jobType } from "./job.ts";

const list = (items: Value[]): PsList => new PsList(types.arrayList, items);

function stateInfo({ state, failure }: Job): Value {
  const info = customObject({ State: jobStateType.of(state), Reason: failure?.exception ?? null });
  return Object.assign(info.withTypeName("System.Management.Automation.JobStateInfo"), { toString: () => state });
}

const streams = {
  Output: "output",
  Error: "error",
  Verbose: "verbose",
  Debug: "debug",
  Warning: "warning",
  Information: "information",
} satisfies Record<string, EventKind>;

export const jobTypes: readonly PsType[] = [
  extendType<Job>(jobType, () => ({
    properties: {
      State: property(arg.string, ({ state }) => state),
      HasMoreData: property(arg.boolean, ({ hasMoreData }) => hasMoreData),
      StatusMessage: property(arg.string, () => ""),
      Location: property(arg.string, ({ kind }) => (kind.startsWith("Background") ? "localhost" : "PowerShell")),
      Command: property(arg.string, ({ command }) => command),
      JobStateInfo: property(arg.value, stateInfo),
      InstanceId: property(arg.of(guidType), ({ instanceId }) => convert(instanceId, guidType)),
      Id: property(arg.int32, ({ id }) => id),
      Name: property(
        arg.string,
        ({ name }) => name,
        (job, name) => (job.name = name),
      ),
      ChildJobs: property(arg.value, ({ children }) => list([...children])),
      PSBeginTime: property(arg.value, ({ beginTime }) => DateTime.fromEpochMilliseconds(beginTime)),
      PSEndTime: property(arg.value, ({ endTime }) =>
        endTime === undefined ? null : DateTime.fromEpochMilliseconds(endTime),
      ),
      PSJobTypeName: property(arg.string, ({ kind }) => (kind === "BackgroundChildJob" ? "" : kind)),
      ...tabulate(streams, (stream) =>
        property(arg.value, ({ events }: Job) =>
          list(events.filter(({ kind }) => kind === stream).map(({ value }) => value)),
        ),
      ),
    },
    methods: { StopJob: method([], (job) => job.root.stop()) },
  })),
  extendType<Job>(jobKinds.PSTaskJob, () => ({
    properties: { AllocatedRunspaceCount: property(arg.int32, ({ root }) => root.sessionCount) },
  })),
  jobKinds.BackgroundJob,
  jobKinds.ThreadJob,
  jobStateType,
];
