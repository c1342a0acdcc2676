// ForEach-Object's -Parallel parameter set.
import { validateRange } from "../../runtime/binding/validators.ts";
import type { Call } from "../../runtime/commands/call.ts";
import type { ArgumentsOf, Steps } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { type PsError, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { ScriptBlock } from "../../runtime/values/script-block.ts";
import type { Value } from "../../runtime/values/value.ts";
import { Jobs } from "./jobs/jobs.ts";
import { ParallelRun, PooledRuns } from "./parallel-run.ts";
import { DEFAULT_THROTTLE_LIMIT, ThreadPool, threadPoolType, throttleLimit } from "./thread-pool.ts";
import { usingValues } from "./using.ts";
import { Task } from "./workers/task.ts";
import { Throttle } from "./workers/throttle.ts";
import { describeWork, type Work } from "./workers/work.ts";

const sets = ["ParallelParameterSet"];

export const parallelParameters = {
  Parallel: {
    type: arg.scriptBlock,
    sets,
    mandatory: true,
    help: "Runs for each object, on several threads at once. It reads the caller's variables as $using:name.",
  },
  ThrottleLimit: { ...throttleLimit, sets, help: "How many objects may be worked on at once: 5 unless given." },
  ThreadPool: {
    type: arg.instance<ThreadPool>(threadPoolType, ThreadPool),
    sets,
    help: "A limit to share with other pipelines, from New-ThreadPool.",
  },
  TimeoutSeconds: {
    type: arg.int32,
    sets,
    validators: [validateRange(0, 2147483)],
    help: "Stops all the work after this long.",
  },
  KeepOrder: { type: arg.switch, sets, help: "Gives the results in the order of the input." },
  AsJob: { type: arg.switch, sets, help: "Gives a job at once, in place of the results." },
  UseNewRunspace: { type: arg.switch, sets, help: "Gives each object a session of its own." },
} as const;

type ParallelArguments = ArgumentsOf<typeof parallelParameters> & { readonly InputObject: Value };

export function runParallel(block: ScriptBlock, args: ParallelArguments, call: Call): Steps {
  const variables = usingValues(block, call.frame);
  checkArguments(args, variables, call);
  const options = {
    block,
    variables,
    seesDefinitions: true,
    inBackground: args.AsJob,
    sessionPerItem: args.UseNewRunspace,
  };
  const work = describeWork(options, call.frame);
  const throttle = args.ThreadPool?.throttle ?? new Throttle(args.ThrottleLimit ?? DEFAULT_THROTTLE_LIMIT);
  return args.AsJob ? inBackground(work, throttle, args, call) : inForeground(work, throttle, args, call);
}

function refusal(id: string, message: string): PsError {
  return psError(message, { id, type: exceptionTypes.psArgument, category: "InvalidOperation" });
}

const refusedCommonParameters = [
  "ErrorAction",
  "WarningAction",
  "InformationAction",
  "PipelineVariable",
  "WhatIf",
  "Confirm",
];

function checkArguments(args: ParallelArguments, variables: ReadonlyMap<string, Value>, call: Call): void {
  const unsupported = refusedCommonParameters.find((name) => call.has(name));
  if (unsupported) {
    throw refusal("ParallelCommonParametersNotSupported", `-${unsupported} cannot be used with -Parallel.`);
  }
  if (args.AsJob && args.TimeoutSeconds !== undefined) {
    throw refusal(
      "ParallelCannotUseTimeoutWithJob",
      "-TimeoutSeconds cannot be used with -AsJob. Use Wait-Job -Timeout.",
    );
  }
  if (args.ThreadPool && args.ThrottleLimit !== undefined) {
    throw refusal(
      "ParallelCannotUseThrottleLimitWithPool",
      "-ThrottleLimit cannot be used with -ThreadPool, which has its own limit.",
    );
  }
  if ([...variables.values()].some((value) => value instanceof ScriptBlock)) {
    throw refusal(
      "ParallelUsingVariableCannotBeScriptBlock",
      "A ForEach-Object -Parallel using variable cannot be a script block. Call a function instead.",
    );
  }
}

function accepts(item: Value, call: Call): boolean {
  if (!(item instanceof ScriptBlock)) return true;
  call.writeError(
    refusal(
      "ParallelPipedInputObjectCannotBeScriptBlock",
      "A ForEach-Object -Parallel piped input object cannot be a script block.",
    ),
  );
  return false;
}

function inForeground(work: Work, throttle: Throttle, args: ParallelArguments, call: Call): Steps {
  const run = new ParallelRun(
    new Task(call.engine, work, { throttle, keepOrder: args.KeepOrder }),
    call,
    args.TimeoutSeconds,
  );
  const owner = args.ThreadPool && functionToFinishIn(call);
  let isHandedOver = false;
  return {
    process() {
      if (accepts(args.InputObject, call) && !run.add(args.InputObject ?? null)) call.stopUpstream();
    },
    end() {
      run.endInput();
      if (!owner) return run.finish();
      isHandedOver = true;
      PooledRuns.of(owner).add(run, throttle.limit);
    },
    clean() {
      if (!isHandedOver) run.cancel();
    },
  };
}

/** The function whose `process` block this is, if the results are that function's own output and so can come later. */
function functionToFinishIn(call: Call): Call | undefined {
  let outer = call.caller.call;
  while (outer?.command.kind === "Cmdlet") outer = outer.caller.call;
  const passesOutputOn = outer?.output === call.output && call.afterEnd === undefined;
  return passesOutputOn && outer?.expectsInput && !outer.isEnding ? outer : undefined;
}

function inBackground(work: Work, throttle: Throttle, args: ParallelArguments, call: Call): Steps {
  const job = call.engine.attached(Jobs).create("PSTaskJob", work, throttle);
  return {
    process() {
      if (accepts(args.InputObject, call)) job.add(args.InputObject ?? null);
    },
    end() {
      job.endInput();
      call.write(job);
    },
    clean: () => job.endInput(),
  };
}
