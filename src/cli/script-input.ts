import { contains } from "../parser/walk.ts";
import type { Arguments } from "../runtime/binding/arguments.ts";
import { bindKnownArguments } from "../runtime/binding/bind-arguments.ts";
import { Call } from "../runtime/commands/call.ts";
import { takesPipedObjects } from "../runtime/commands/run-command.ts";
import type { ScriptCommand } from "../runtime/commands/script-command.ts";
import type { Frame } from "../runtime/frame.ts";
import { discard } from "../runtime/streams/sinks.ts";

/**
 * Whether to pipe standard input into a script. A `process` block runs once for each line, so a script that has no
 * use for lines must not be given any: it would wait for them, or not run at all.
 */
export function wantsInput(script: ScriptCommand, args: Arguments, frame: Frame): boolean {
  if (!takesPipedObjects(script)) return true;
  const { signature } = script;
  if (signature.fromPipeline.length === 0) return !signature.spec.advanced && mentionsInput(script);
  const call = new Call({ command: script, name: script.name, args }, frame, discard, true, 1, 1);
  const given = bindKnownArguments(call, signature);
  const byValue = signature.fromPipeline.filter(({ spec }) => spec.uses.some((use) => use.byValue));
  return !(byValue.length > 0 ? byValue : signature.fromPipeline).some((parameter) => given.has(parameter));
}

function mentionsInput({ block }: ScriptCommand): boolean {
  return contains(block.program.node, (node) => node.kind === "Variable" && /^(_|psitem|input)$/i.test(node.name));
}
