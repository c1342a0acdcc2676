// The members of what the warning, verbose, debug, information and progress streams carry.
import { FieldType } from "../../../runtime/values/field-object.ts";
import { invocationInfoType } from "../../../runtime/commands/invocation-info.ts";
import {
  consoleColorType,
  HostMessage,
  InformationRecord,
  MessageRecord,
  recordTypes,
  type ConsoleColor,
} from "../../../runtime/streams/records.ts";
import { arg } from "../../../runtime/values/arg.ts";
import {
  defineEnum,
  extendType,
  field,
  overload,
  property,
  type PropertyDeclaration,
} from "../../../runtime/values/define-type.ts";
import { PsList } from "../../../runtime/values/list.ts";
import { collectionType } from "../../../runtime/values/members/views.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { currentUserName } from "../system/environment.ts";
import { DateTime } from "../time/date-time.ts";

extendType<MessageRecord>(recordTypes.informational, () => ({
  properties: {
    Message: property(arg.string, (self) => self.message),
    InvocationInfo: property(arg.of(invocationInfoType), (self) => self.invocation ?? null),
  },
}));

for (const stream of ["warning", "verbose", "debug"] as const) {
  extendType(recordTypes[stream], () => ({
    constructors: overload([arg.string], (message) => new MessageRecord(stream, message)),
  }));
}

extendType<InformationRecord>(recordTypes.information, () => ({
  constructors: overload([arg.value, arg.string], (data, source) => new InformationRecord(data, [], source)),
  properties: {
    MessageData: property(arg.value, (self) => self.data),
    Source: field(arg.string, "source"),
    TimeGenerated: property(arg.value, (self) => DateTime.fromEpochMilliseconds(self.time)),
    Tags: property(arg.value, (self) => new PsList(collectionType.of(types.string), self.tags)),
    User: property(arg.string, currentUserName),
    Computer: property(arg.string, () => process.getBuiltinModule("node:os").hostname()),
    ProcessId: property(arg.int32, () => process.pid),
  },
}));

function colour(layer: "foreground" | "background"): PropertyDeclaration<HostMessage> {
  const valueOf = (name: ConsoleColor | undefined): ReturnType<typeof consoleColorType.of> | null =>
    name ? consoleColorType.of(name) : null;
  return property(
    arg.nullable(arg.enum(consoleColorType)),
    (self) => valueOf(self[layer]),
    (self, name) => (self[layer] = name ?? undefined),
  );
}

extendType<HostMessage>(recordTypes.hostMessage, () => ({
  constructors: overload([], () => new HostMessage("")),
  properties: {
    Message: field(arg.string, "message"),
    NoNewLine: field(arg.boolean, "noNewline"),
    ForegroundColor: colour("foreground"),
    BackgroundColor: colour("background"),
  },
}));

const progressKindType = defineEnum("System.Management.Automation.ProgressRecordType", ["Processing", "Completed"]);

export const progressRecordType: FieldType<string> = new FieldType(
  "System.Management.Automation.ProgressRecord",
  () => ({
    ActivityId: types.int32,
    ParentActivityId: types.int32,
    Activity: types.string,
    StatusDescription: types.string,
    CurrentOperation: types.string,
    PercentComplete: types.int32,
    SecondsRemaining: types.int32,
    RecordType: progressKindType,
  }),
  () => ({
    constructors: overload([arg.int32, arg.string, arg.string], (ActivityId, Activity, StatusDescription) =>
      progressRecordType.make({
        ActivityId,
        Activity,
        StatusDescription,
        ParentActivityId: -1,
        PercentComplete: -1,
        SecondsRemaining: -1,
        RecordType: progressKindType.of("Processing"),
      }),
    ),
  }),
);

export const streamRecordTypes: readonly PsType[] = [
  ...Object.values(recordTypes),
  consoleColorType,
  progressRecordType,
  progressKindType,
];
