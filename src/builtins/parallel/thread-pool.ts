import { validateAtLeast } from "../../runtime/binding/validators.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { defineType, property } from "../../runtime/values/define-type.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { PsObject } from "../../runtime/values/value.ts";
import { Throttle } from "./workers/throttle.ts";

export const DEFAULT_THROTTLE_LIMIT = 5;

export class ThreadPool extends PsObject {
  constructor(readonly throttle: Throttle) {
    super();
  }

  get type(): PsType {
    return threadPoolType;
  }
}

export const threadPoolType: PsType = defineType<ThreadPool>("Psl.ThreadPool", () => ({
  properties: {
    Limit: property(arg.int32, ({ throttle }) => throttle.limit),
    Running: property(arg.int32, ({ throttle }) => throttle.running),
  },
}));

export const throttleLimit = { type: arg.int32, validators: [validateAtLeast(1)] } as const;

export const newThreadPool = defineCommand({
  name: "New-ThreadPool",
  summary: "Makes one limit for several ForEach-Object -Parallel pipelines to share.",
  description:
    "In a function's process block, a pipeline that ends in ForEach-Object -ThreadPool does not wait for its items. So the items of separate calls overlap, and all their output arrives before the function's end block runs.",
  outputTypes: ["Psl.ThreadPool"],
  parameters: {
    Limit: { ...throttleLimit, position: 0, default: DEFAULT_THROTTLE_LIMIT, help: "How many items may run at once." },
  },
  examples: [
    {
      about: "Write a function that works on its piped input in parallel.",
      code: `function Get-Square {
  param([Parameter(ValueFromPipeline)] [int[]] $Number)
  begin { $pool = New-ThreadPool -Limit 2 }
  process { $Number | ForEach-Object -ThreadPool $pool -Parallel { $_ * $_ } }
}
1..3 | Get-Square | Sort-Object`,
      output: "1\n4\n9",
    },
  ],
  process: ({ Limit }, call) => call.write(new ThreadPool(new Throttle(Limit))),
});
