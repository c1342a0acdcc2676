import type { Call } from "../../../runtime/commands/call.ts";
import { defineCommand } from "../../../runtime/commands/define-command.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { refusal } from "../../files/failures.ts";
import { withId, writeEvent } from "../write-event.ts";
import type { Job } from "./job.ts";
import { Jobs } from "./jobs.ts";
import { jobSelectors, selectJobs } from "./selection.ts";

export const receiveJob = defineCommand({
  name: "Receive-Job",
  aliases: ["rcjb"],
  summary: "Gives what jobs have written so far, each on its own stream.",
  defaultSet: "Job",
  parameters: {
    ...jobSelectors,
    Keep: { type: arg.switch, help: "Leaves the results to be received again." },
    NoRecurse: { type: arg.switch, help: "Leaves out the results of child jobs." },
    Wait: { type: arg.switch, help: "Goes on receiving until the jobs have finished." },
    AutoRemoveJob: { type: arg.switch, help: "With -Wait, removes the jobs afterwards." },
    WriteJobInResults: { type: arg.switch, help: "With -Wait, gives each job itself before its results." },
    Force: { type: arg.switch, help: "Changes nothing, since psl's jobs are never suspended." },
  },
  examples: [
    {
      about: "Run a pipeline in the background.",
      code: "$job = 1..2 | ForEach-Object { $_ * 2 } &\nReceive-Job $job -Wait",
      output: "2\n4",
    },
  ],
  begin(args, call) {
    const needsWait = (["AutoRemoveJob", "WriteJobInResults"] as const).find((name) => args[name] && !args.Wait);
    if (needsWait) throw refusal(`The -${needsWait} parameter cannot be used without the -Wait parameter.`);
    if (args.Wait && args.Keep) throw refusal("The -Wait and -Keep parameters cannot be used together.");
    const awaited: Job[] = [];
    const family = (jobs: readonly Job[]): Job[] =>
      jobs.flatMap((job) => (args.NoRecurse ? job : [job, ...job.children]));
    return {
      process() {
        const jobs = selectJobs(args, call);
        if (args.WriteJobInResults) call.writeEach(jobs);
        if (args.Wait) awaited.push(...jobs);
        else for (const job of family(jobs)) receive(job, args.Keep, call);
      },
      end() {
        const jobs = call.engine.attached(Jobs);
        const sources = family(awaited);
        const hasEvents = (): boolean => sources.some(({ events }) => events.length > 0);
        const allFinished = (): boolean => awaited.every(({ isFinished }) => isFinished);
        while (jobs.waitUntil(() => hasEvents() || allFinished()) && hasEvents()) {
          for (const job of sources) receive(job, false, call);
        }
        if (args.AutoRemoveJob) for (const job of awaited) if (job === job.root) jobs.all.delete(job.root);
      },
    };
  },
});

/** What a stop keeps from being written stays with the job. */
function receive(job: Job, keep: boolean, call: Call): void {
  let written = 0;
  try {
    const arrived = job.events.slice();
    for (const { kind, value } of arrived) {
      written++;
      const endedJob = kind === "failure" && job.kind !== "BackgroundChildJob";
      writeEvent(call, kind, endedJob ? withId(value, "JobStateFailed") : value);
    }
  } finally {
    if (!keep) job.events = job.events.slice(written);
  }
}
