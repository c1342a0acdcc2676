import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand, type Steps } from "../../runtime/commands/define-command.ts";
import { hasWildcard, wildcardMatcher } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { findMember, isMethod, MemberSite, membersOf } from "../../runtime/values/members.ts";
import type { ScriptBlock } from "../../runtime/values/script-block.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";
import { parallelParameters, runParallel } from "../parallel/for-each-parallel.ts";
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
    return { ...eachItem(blocks, args, call), end: () => runOnce(last, call) };
  },
});

function runOnce(block: ScriptBlock | null | undefined, call: Call): void {
  block?.forItems().run(undefined, call.output);
}

function eachItem(
  blocks: readonly (ScriptBlock | null)[],
  args: { readonly InputObject: Value },
  { output }: Call,
): Steps {
  const runners = blocks.flatMap((block) => block?.forItems() ?? []);
  const [only] = runners;
  if (only !== undefined && runners.length === 1) return { process: () => only.run(args.InputObject, output) };
  return { process: () => runners.forEach((runner) => runner.run(args.InputObject, output)) };
}

function memberUse(pattern: string, values: readonly Value[], call: Call): (item: Value) => void {
  const plainSite = hasWildcard(pattern) ? undefined : new MemberSite(pattern);
  const mayRefuse = call.has("WhatIf") || call.has("Confirm");
  return (item) => {
    const entry = item instanceof PsDictionary ? item.get(pattern) : MISSING;
    if (entry !== MISSING) return call.writeEach(entry);
    if (item == null)
      return values.length > 0
        ? call.writeError(memberError("InputObjectIsNull", "The input object is null.", item))
        : undefined;
    const name = plainSite === undefined ? onlyMatch(pattern, item, call) : pattern;
    if (
      name === undefined ||
      (mayRefuse && !call.shouldProcess(`InputObject: ${item.toString()}`, `Use the member '${name}'`))
    )
      return;
    const site = plainSite ?? new MemberSite(name);
    const member = findMember(item, name);
    if (member !== undefined && isMethod(member)) call.attempt(() => call.writeEach(site.invoke(item, [...values])));
    else if (values.length > 0)
      call.writeError(memberError("MethodNotFound", `Input name "${name}" cannot be resolved to a method.`, item));
    else {
      const value = site.find(item);
      if (value !== MISSING) call.writeEach(value ?? null);
      else if (call.engine.strictVersion() < 2) call.write(null);
      else
        call.writeError(
          memberError("PropertyOrMethodNotFound", `Input name "${name}" cannot be resolved to a member.`, item),
        );
    }
  };
}

function onlyMatch(pattern: string, item: Value, call: Call): string | undefined {
  const names = membersOf(item)
    .filter(({ hidden }) => !hidden)
    .map(({ name }) => name)
    .filter(wildcardMatcher(pattern, false));
  if (names.length <= 1) return names[0] ?? pattern;
  const message = `Input name "${pattern}" is ambiguous. It can be resolved to multiple matched members. Possible matches include: ${names.join(" ")}.`;
  call.writeError(memberError("AmbiguousPropertyOrMethodName", message, item));
  return undefined;
}

function memberError(id: string, message: string, target: Value): PsError {
  return psError(message, { id, type: exceptionTypes.psArgument, category: "InvalidArgument", target });
}
