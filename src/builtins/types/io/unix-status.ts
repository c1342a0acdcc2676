import type { Stats } from "node:fs";
import { arg } from "../../../runtime/values/arg.ts";
import { defineType, method, property } from "../../../runtime/values/define-type.ts";
import { int64 } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject } from "../../../runtime/values/value.ts";
import { dateTimeArg } from "../time/date-time.ts";
import { groupName, kindOf, modeText, userName } from "./permissions.ts";
import { dateAt } from "./times.ts";

/** An item's `UnixStat`. */
export class UnixStatus extends PsObject {
  constructor(readonly stats: Stats) {
    super();
  }

  get type(): PsType {
    return unixStatusType;
  }
}

const unixStatusType: PsType = defineType<UnixStatus>("System.Management.Automation.Platform+Unix+CommonStat", () => ({
  properties: {
    Inode: property(arg.int64, ({ stats }) => int64(stats.ino)),
    Mode: property(arg.int32, ({ stats }) => stats.mode),
    UserId: property(arg.int32, ({ stats }) => stats.uid),
    GroupId: property(arg.int32, ({ stats }) => stats.gid),
    HardlinkCount: property(arg.int32, ({ stats }) => stats.nlink),
    Size: property(arg.int64, ({ stats }) => int64(stats.size)),
    AccessTime: property(dateTimeArg, ({ stats }) => dateAt(stats.atimeMs)),
    ModifiedTime: property(dateTimeArg, ({ stats }) => dateAt(stats.mtimeMs)),
    StatusChangeTime: property(dateTimeArg, ({ stats }) => dateAt(stats.ctimeMs)),
    BlockSize: property(arg.int64, ({ stats }) => int64(stats.blksize)),
    DeviceId: property(arg.int32, ({ stats }) => stats.dev),
    NumberOfBlocks: property(arg.int32, ({ stats }) => stats.blocks),
    ItemType: property(arg.string, ({ stats }) => kindOf(stats).name),
    IsSetUid: property(arg.boolean, ({ stats }) => (stats.mode & 0o4000) !== 0),
    IsSetGid: property(arg.boolean, ({ stats }) => (stats.mode & 0o2000) !== 0),
    IsSticky: property(arg.boolean, ({ stats }) => (stats.mode & 0o1000) !== 0),
  },
  methods: {
    GetModeString: method([], ({ stats }) => modeText(stats)),
    GetUserName: method([], ({ stats }) => userName(stats.uid)),
    GetGroupName: method([], ({ stats }) => groupName(stats.gid)),
  },
}));
