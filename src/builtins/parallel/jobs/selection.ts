// The ways in which the job commands are told which jobs they are for.
import type { Call } from "../../../runtime/commands/call.ts";
import type { ArgumentsOf } from "../../../runtime/commands/define-command.ts";
import { hasWildcard, wildcardMatcher } from "../../../runtime/text/wildcard.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { psError } from "../../../runtime/values/error.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { Job, jobStateType, jobType } from "./job.ts";
import { Jobs } from "./jobs.ts";

const selector = { position: 0, mandatory: true, byName: true } as const;

export const jobSelectors = {
  Job: {
    ...selector,
    type: arg.arrayOf(arg.instance<Job>(jobType, Job)),
    sets: ["Job"],
    byValue: true,
    help: "The jobs.",
  },
  Id: { ...selector, type: arg.arrayOf(arg.int32), sets: ["Id"], help: "The ids of the jobs." },
  Name: { ...selector, type: arg.strings, sets: ["Name"], help: "The names of the jobs, with wildcards." },
  InstanceId: {
    type: arg.strings,
    sets: ["InstanceId"],
    mandatory: true,
    byName: true,
    help: "The instance ids of the jobs.",
  },
  State: { type: arg.enum(jobStateType), sets: ["State"], mandatory: true, help: "All the jobs in this state." },
} as const;

/** With no selector, all the session's jobs. One that finds nothing is an error that the command survives. */
export function selectJobs(args: Partial<ArgumentsOf<typeof jobSelectors>>, call: Call): Job[] {
  if (args.Job) return args.Job;
  const roots: Job[] = [...call.engine.attached(Jobs).all];
  const family = roots.flatMap((job) => [job, ...job.children]);
  const expect = (found: Job[], id: string, what: string, target: Value): Job[] => {
    if (found.length > 0) return found;
    const message = `The command cannot find a job with the ${what}.`;
    call.writeError(psError(message, { id, type: exceptionTypes.psArgument, category: "ObjectNotFound", target }));
    return [];
  };
  const withId = (id: number): Job[] =>
    expect(
      family.filter((job) => job.id === id),
      "JobWithSpecifiedSessionNotFound",
      `job ID ${id}`,
      id,
    );
  const withInstanceId = (id: string): Job[] =>
    expect(
      family.filter((job) => job.instanceId === id.toLowerCase()),
      "JobWithSpecifiedInstanceIdNotFound",
      `instance identifier ${id}`,
      id,
    );
  const withName = (pattern: string): Job[] => {
    const matches = ({ name }: Job): boolean => wildcardMatcher(pattern, false)(name);
    return hasWildcard(pattern)
      ? roots.filter(matches)
      : expect(family.filter(matches), "JobWithSpecifiedNameNotFound", `name ${pattern}`, pattern);
  };
  return (
    args.Id?.flatMap(withId) ??
    args.Name?.flatMap(withName) ??
    args.InstanceId?.flatMap(withInstanceId) ??
    roots.filter(({ state }) => args.State === undefined || state === args.State)
  );
}
