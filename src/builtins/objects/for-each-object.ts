import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError } from "../../runtime/values/error.ts";
import type { ScriptBlock } from "../../runtime/values/script-block.ts";
import type { Value } from "../../runtime/values/value.ts";
import { parallelParameters, runParallel } from "../parallel/for-each-parallel.ts";
import { memberUse } from "./for-each-member.ts";
import { inputObject } from "./input.ts";

const blockList = arg.arrayOf(arg.nullable(arg.scriptBlock));
const blockSet = ["ScriptBlockSet"];
const memberSet = ["PropertyAndMethodSet"];

export const forEachObject = defineCommand({
  name: "ForEach-Object",
  aliases: ["%", "foreach"],
  summary: "Runs a script block for each object, or reads a member of each.",
  defaultSet: "ScriptBlockSet",
  confirmImpact: "None",
  parameters: {
    InputObject: inputObject,
    Begin: { type: arg.scriptBlock, sets: blockSet, help: "Runs once, before the first object." },
    Process: {
      type: blockList,
      sets: blockSet,
      position: 0,
      mandatory: true,
      allows: ["null", "emptyCollection"],
      help: "Runs for each object, which it sees as $_. Of several blocks, the first is -Begin and the last is -End.",
    },
    End: { type: arg.scriptBlock, sets: blockSet, help: "Runs once, after the last object." },
    RemainingScripts: {
      type: blockList,
      sets: blockSet,
      remaining: true,
      allows: ["null"],
      help: "More blocks, after -Process.",
    },
    MemberName: {
      type: arg.string,
      sets: memberSet,
      position: 0,
      mandatory: true,
      help: "A property to read or a method to call.",
    },
    ArgumentList: {
      type: arg.values,
      sets: memberSet,
      remaining: true,
      aliases: ["Args"],
      help: "The method's arguments.",
    },
    ...parallelParameters,
  },
  examples: [
    { about: "Double each number.", code: "1..3 | ForEach-Object { $_ * 2 }", output: "2\n4\n6" },
    { about: "Call a method of each object.", code: "'a-b' | ForEach-Object Split '-'", output: "a\nb" },
    {
      about: "Keep a running total.",
      code: "1..4 | ForEach-Object -Begin { $sum = 0 } -Process { $sum += $_ } -End { $sum }",
      output: "10",
    },
    {
      about: "Work on two objects at a time, on threads of their own.",
      code: "$by = 10; 1..3 | ForEach-Object -Parallel { $_ * $using:by } -ThrottleLimit 2 -KeepOrder",
      output: "10\n20\n30",
    },
  ],
  begin(args, call) {
    if (args.Parallel !== undefined) return runParallel(args.Parallel, args, call);
    if (args.MemberName !== undefined) {
      const use = memberUse(args.MemberName, args.ArgumentList ?? [], call);
      return { process: () => use(args.InputObject) };
    }
    if (call.has("WhatIf") || call.has("Confirm")) {
      throw psError("The -WhatIf and -Confirm parameters are not supported for script blocks.", {
        id: "NoShouldProcessForScriptBlockSet",
      });
    }
    const blocks = [...(args.Process ?? []), ...(args.RemainingScripts ?? [])];
    const first = call.has("Begin") ? args.Begin : blocks.length > 1 ? blocks.shift() : undefined;
    const last = call.has("End") ? args.End : blocks.length > 1 ? blocks.pop() : undefined;
    runOnce(first, call);
    return { process: eachItem(blocks, args, call), end: () => runOnce(last, call) };
  },
});

function runOnce(block: ScriptBlock | null | undefined, call: Call): void {
  block?.forItems().run(undefined, call.output);
}

function eachItem(
  blocks: readonly (ScriptBlock | null)[],
  args: { readonly InputObject: Value },
  { output }: Call,
): () => void {
  const runners = blocks.filter((block) => block != null).map((block) => block.forItems());
  const [only] = runners;
  if (only !== undefined && runners.length === 1) return () => only.run(args.InputObject, output);
  return () => runners.forEach((runner) => runner.run(args.InputObject, output));
}
