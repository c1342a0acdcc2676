import type { Topic } from "../topic.ts";
import { jobTypes } from "./jobs/job-members.ts";
import { getJob, removeJob, stopJob, waitJob } from "./jobs/manage.ts";
import { receiveJob } from "./jobs/receive.ts";
import { startJob, startThreadJob } from "./jobs/start.ts";
import { sharedCollectionTypes } from "./shared/collections.ts";
import { interlockedType, monitorType } from "./shared/monitor.ts";
import { newThreadPool, threadPoolType } from "./thread-pool.ts";

export const parallel: Topic = {
  title: "Threads and jobs",
  commands: [newThreadPool, startJob, startThreadJob, getJob, receiveJob, waitJob, stopJob, removeJob],
  types: [threadPoolType, monitorType, interlockedType, ...sharedCollectionTypes, ...jobTypes],
};
