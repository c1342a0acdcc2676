import type { Topic } from "../topic.ts";
import { getJob, removeJob, stopJob, waitJob } from "./jobs/manage.ts";
import { receiveJob } from "./jobs/receive.ts";
import { startJob, startThreadJob } from "./jobs/start.ts";
import { newThreadPool } from "./thread-pool.ts";

export const parallel: Topic = {
  title: "Threads and jobs",
  commands: [newThreadPool, startJob, startThreadJob, getJob, receiveJob, waitJob, stopJob, removeJob],
};
