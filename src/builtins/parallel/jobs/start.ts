import type { Call } from "../../../runtime/commands/call.ts";
import { type ArgumentsOf, defineCommand, type Steps } from "../../../runtime/commands/define-command.ts";
import { loadScript } from "../../../runtime/commands/script-file.ts";
import { isFolder } from "../../../runtime/drives/disk.ts";
import { pathNotFound } from "../../../runtime/drives/path-errors.ts";
import type { Frame } from "../../../runtime/frame.ts";
import { arg } from "../../../runtime/values/arg.ts";
import type { ScriptBlock } from "../../../runtime/values/script-block.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { throttleLimit } from "../thread-pool.ts";
import { namedValues, usingValues } from "../using.ts";
import { Throttle } from "../workers/throttle.ts";
import { describeWork, type WorkOptions } from "../workers/work.ts";
import type { RootJob } from "./job.ts";
import { Jobs } from "./jobs.ts";

const parameters = {
  ScriptBlock: {
    type: arg.scriptBlock,
    sets: ["ScriptBlock"],
    position: 0,
    mandatory: true,
    aliases: ["Command"],
    help: "The code to run. It reads the caller's variables as $using:name.",
  },
  FilePath: {
    type: arg.string,
    sets: ["FilePath"],
    position: 0,
    mandatory: true,
    aliases: ["LiteralPath"],
    help: "A script to run.",
  },
  InitializationScript: { type: arg.scriptBlock, position: 1, help: "Runs first, in the job's session." },
  Name: { type: arg.string, help: "A name for the job." },
  ArgumentList: { type: arg.values, aliases: ["Args"], help: "The arguments for the code's parameters." },
  InputObject: { type: arg.value, byValue: true, help: "What the code finds in $input." },
} as const;

function start(kind: "BackgroundJob" | "ThreadJob", options: WorkOptions, input: Value, frame: Frame): RootJob {
  const jobs = frame.engine.attached(Jobs);
  const throttle = kind === "ThreadJob" ? jobs.threadJobThrottle : new Throttle(1);
  const hasRoom = throttle.room > 0;
  const job = jobs.create(
    kind,
    describeWork({ ...options, inBackground: true, isolated: kind === "BackgroundJob" }, frame),
    throttle,
  );
  job.add(input);
  job.endInput();
  // Values are copied as a worker takes the job, and that must come before the script changes them.
  if (hasRoom) jobs.waitUntil(() => job.task.seatCount > 0 || job.isFinished);
  return job;
}

function startAfterInput(
  kind: "BackgroundJob" | "ThreadJob",
  args: ArgumentsOf<typeof parameters>,
  call: Call,
  location?: string,
): Steps {
  const input: Value[] = [];
  const block = args.ScriptBlock ?? loadScript(call.resolvePath(args.FilePath ?? ""), call.frame).block;
  return {
    process() {
      if (args.InputObject !== undefined) input.push(args.InputObject);
    },
    end() {
      const variables = usingValues(block, call.frame);
      const how = { args: args.ArgumentList ?? [], initialization: args.InitializationScript };
      const job = start(
        kind,
        { block, variables, job: how, location },
        input.length > 0 ? input : undefined,
        call.frame,
      );
      job.name = args.Name ?? job.name;
      call.write(job);
    },
  };
}

export const startJob = defineCommand({
  name: "Start-Job",
  aliases: ["sajb"],
  summary: "Runs code in the background, on copies of the values that it is given.",
  defaultSet: "ScriptBlock",
  outputTypes: ["System.Management.Automation.Job"],
  parameters: { ...parameters, WorkingDirectory: { type: arg.string, help: "The folder that the job starts in." } },
  examples: [
    {
      about: "Start a job, and wait for its result.",
      code: "Start-Job { param($n) $n * 2 } -ArgumentList 21 | Receive-Job -Wait -AutoRemoveJob",
      output: "42",
    },
  ],
  begin(args, call) {
    const location = args.WorkingDirectory === undefined ? undefined : call.resolvePath(args.WorkingDirectory);
    if (location !== undefined && !isFolder(location)) throw pathNotFound(location, "DirectoryNotFoundException");
    return startAfterInput("BackgroundJob", args, call, location);
  },
});

export const startThreadJob = defineCommand({
  name: "Start-ThreadJob",
  summary: "Runs code in the background, sharing the values that it is given.",
  defaultSet: "ScriptBlock",
  outputTypes: ["System.Management.Automation.Job"],
  parameters: {
    ...parameters,
    ThrottleLimit: {
      ...throttleLimit,
      help: "How many thread jobs of this session may run at once, from now on. At first it is 5.",
    },
  },
  examples: [
    {
      about: "Let a job fill in the caller's table.",
      code: "$state = @{}; $null = Start-ThreadJob { ($using:state).Done = $true } | Wait-Job; $state.Done",
      output: "True",
    },
  ],
  begin(args, call) {
    if (args.ThrottleLimit !== undefined) call.engine.attached(Jobs).threadJobThrottle.limit = args.ThrottleLimit;
    return startAfterInput("ThreadJob", args, call);
  },
});

/** A trailing `&`. */
export function startBackgroundJob(frame: Frame, block: ScriptBlock): Value {
  const variables = new Map([...namedValues(block, frame), ...usingValues(block, frame)]);
  return start("BackgroundJob", { block, variables, job: { args: [] }, seesDefinitions: true }, undefined, frame);
}
