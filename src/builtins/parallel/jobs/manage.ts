import { validateAtLeast } from "../../../runtime/binding/validators.ts";
import { defineCommand } from "../../../runtime/commands/define-command.ts";
import { matchesAny } from "../../../runtime/text/wildcard.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { psError } from "../../../runtime/values/error.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import { type Job, jobStateType } from "./job.ts";
import { Jobs } from "./jobs.ts";
import { jobSelectors, selectJobs } from "./selection.ts";

const outputTypes = ["System.Management.Automation.Job"];
const { Job: _, ...selectorsByValue } = jobSelectors;

export const getJob = defineCommand({
  name: "Get-Job",
  aliases: ["gjb"],
  summary: "Lists the session's jobs.",
  defaultSet: "Id",
  outputTypes,
  parameters: {
    ...selectorsByValue,
    Id: { ...jobSelectors.Id, mandatory: false },
    Command: { type: arg.strings, help: "Only the jobs whose code matches one of these wildcard patterns." },
    HasMoreData: { type: arg.boolean, help: "Only the jobs that have, or have not, something left to receive." },
    Newest: { type: arg.int32, help: "Only this many, the last to start first." },
    IncludeChildJob: { type: arg.switch, help: "Lists each job's children after it." },
    ChildJobState: { type: arg.enum(jobStateType), help: "Lists the children that are in this state." },
  },
  examples: [
    {
      about: "Find a job by its name.",
      code: "$null = Start-Job { 1 } -Name tidy; (Get-Job ti*).Name",
      output: "tidy",
    },
  ],
  process(args, call) {
    const { Command, Newest, IncludeChildJob, ChildJobState } = args;
    const jobs = selectJobs(args, call)
      .filter(({ command }) => Command === undefined || matchesAny(command.trim(), Command))
      .filter(({ hasMoreData }) => !call.has("HasMoreData") || hasMoreData === args.HasMoreData);
    for (const job of Newest === undefined ? jobs : jobs.toReversed().slice(0, Newest)) {
      call.write(job);
      call.writeEach(job.children.filter(({ state }) => (ChildJobState ? state === ChildJobState : IncludeChildJob)));
    }
  },
});

export const waitJob = defineCommand({
  name: "Wait-Job",
  aliases: ["wjb"],
  summary: "Waits until jobs have finished, and passes them on.",
  defaultSet: "Id",
  outputTypes,
  parameters: {
    ...jobSelectors,
    Any: { type: arg.switch, help: "Waits only for the first to finish." },
    Timeout: {
      type: arg.int32,
      aliases: ["TimeoutSec"],
      validators: [validateAtLeast(-1)],
      help: "Gives up after this many seconds, and passes on nothing.",
    },
    Force: { type: arg.switch, help: "Changes nothing, since psl's jobs are never suspended." },
  },
  examples: [{ about: "Wait for a job.", code: "(Start-Job { 1 } | Wait-Job).State", output: "Completed" }],
  begin(args, call) {
    const jobs: Job[] = [];
    const isFinished = (job: Job): boolean => job.isFinished;
    return {
      process: () => void jobs.push(...selectJobs(args, call)),
      end() {
        const { Any, Timeout = -1 } = args;
        const isReady = (): boolean => jobs.every(isFinished) || (Any && jobs.some(isFinished));
        if (!call.engine.attached(Jobs).waitUntil(isReady, Timeout < 0 ? Infinity : Timeout * 1000)) return;
        call.writeEach(Any ? jobs.find(isFinished) : jobs);
      },
    };
  },
});

export const stopJob = defineCommand({
  name: "Stop-Job",
  aliases: ["spjb"],
  summary: "Stops jobs, and lets their finally blocks run.",
  defaultSet: "Id",
  confirmImpact: "Medium",
  outputTypes,
  parameters: { ...jobSelectors, PassThru: { type: arg.switch, help: "Passes the jobs on." } },
  examples: [
    {
      about: "Stop a job that would never end.",
      code: "(Start-Job { while ($true) { } } | Stop-Job -PassThru).State",
      output: "Stopped",
    },
  ],
  begin(args, call) {
    const jobs: Job[] = [];
    return {
      process: () => void jobs.push(...selectJobs(args, call).filter(({ name }) => call.shouldProcess(name))),
      end() {
        call.engine.attached(Jobs).stop(jobs);
        if (args.PassThru) call.writeEach(jobs);
      },
    };
  },
});

export const removeJob = defineCommand({
  name: "Remove-Job",
  aliases: ["rjb"],
  summary: "Forgets jobs, with whatever they have left to receive.",
  defaultSet: "Id",
  confirmImpact: "Medium",
  parameters: {
    ...jobSelectors,
    Force: { type: arg.switch, aliases: ["F"], help: "Stops a job that is still running." },
  },
  examples: [
    {
      about: "Remove every job.",
      code: "$null = Start-Job { 1 }; Get-Job | Remove-Job -Force; @(Get-Job).Count",
      output: "0",
    },
  ],
  process(args, call) {
    const jobs = call.engine.attached(Jobs);
    const refuse = (job: Job, id: string, why: string): void =>
      call.writeError(
        psError(`The command cannot remove the job with the job ID ${job.id} because ${why}`, {
          id,
          type: exceptionTypes.argument,
          category: "InvalidOperation",
          target: job,
        }),
      );
    for (const job of selectJobs(args, call)) {
      if (job !== job.root) refuse(job, "CannotRemoveJob", "it is a child job. Remove its parent.");
      else if (!job.isFinished && !args.Force) {
        refuse(
          job,
          "JobObjectNotFinishedCannotBeRemoved",
          "the job is not finished. To remove the job, first stop the job, or use the Force parameter.",
        );
      } else if (call.shouldProcess(job.name)) {
        jobs.stop([job]);
        jobs.all.delete(job.root);
      }
    }
  },
});
