import type { PsType } from "../../runtime/values/type.ts";
import { jobTypes } from "./jobs/job-members.ts";
import { sharedCollectionTypes } from "./shared/collections.ts";
import { interlockedType, monitorType } from "./shared/monitor.ts";
import { threadPoolType } from "./thread-pool.ts";

export const parallelTypes: readonly PsType[] = [
  threadPoolType,
  monitorType,
  interlockedType,
  ...sharedCollectionTypes,
  ...jobTypes,
];
