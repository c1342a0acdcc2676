// Calls the completers that scripts supply, through Register-ArgumentCompleter or [ArgumentCompleter( )].
import { commandAst } from "../../builtins/types/syntax/translate.ts";
import { ArgumentCompleters, CompletionResult } from "../../builtins/interactive/completers.ts";
import { parseUnfinished } from "../../parser/parse.ts";
import type { CommandNode } from "../../parser/ast.ts";
import { walk } from "../../parser/walk.ts";
import { attributesOfType, attributeTypes } from "../../runtime/binding/attributes.ts";
import type { Parameter } from "../../runtime/binding/parameter.ts";
import type { Command } from "../../runtime/commands/command.ts";
import { toText } from "../../runtime/values/convert.ts";
import { hashtable } from "../../runtime/values/dictionary.ts";
import { toArray } from "../../runtime/values/enumerate.ts";
import { invokeMember, newInstance } from "../../runtime/values/members.ts";
import { ScriptBlock } from "../../runtime/values/script-block.ts";
import { PsType } from "../../runtime/values/type.ts";
import type { Value } from "../../runtime/values/value.ts";
import type { Candidate } from "../editor/state.ts";
import type { Inference } from "./inference.ts";
import type { LooseBinding } from "./loose-binding.ts";
import type { Site } from "./site.ts";
import type { Word } from "./words.ts";

/** The argument under the cursor. */
export interface Argument {
  readonly site: Site;
  readonly inference: Inference;
  readonly node: CommandNode;
  readonly word: Word;
}

export function askNativeCompleter(argument: Argument, name: string, isProgram: boolean): Candidate[] {
  const { inference, word, site } = argument;
  const completer = inference.frame.engine.attached(ArgumentCompleters).forProgram(name, isProgram);
  return completer ? candidatesIn(completer.evaluate({ args: [word.raw, typedCommand(argument), site.cursor] })) : [];
}

export function askParameterCompleter(
  argument: Argument,
  command: Command,
  parameter: Parameter,
  binding: LooseBinding,
): Candidate[] {
  const { inference, word } = argument;
  const [attribute] = attributesOfType(parameter.spec.attributes, attributeTypes.argumentCompleter);
  const completer =
    inference.frame.engine.attached(ArgumentCompleters).forParameter(command.name, parameter.name) ??
    attribute?.fields.ScriptBlock ??
    attribute?.fields.Type;
  if (completer == null) return [];

  const others = hashtable();
  for (const [other, node] of binding.given) {
    const value = node ? inference.constant(node) : other.isSwitch || undefined;
    if (other !== parameter && value !== undefined) others.set(other.name, value);
  }
  const args = [command.name, parameter.name, word.value, typedCommand(argument), others];
  if (completer instanceof ScriptBlock) return candidatesIn(completer.evaluate({ args }));
  if (!(completer instanceof PsType)) return [];
  return candidatesIn(invokeMember(newInstance(completer), "CompleteArgument", args));
}

/** The command as it stands, with no filler at the cursor. */
function typedCommand({ site, node }: Argument): Value {
  let typed = node;
  walk(parseUnfinished(site.text.slice(0, site.cursor)) ?? node, (each) => {
    if (each.kind === "Command" && each.span.start === node.span.start) typed = each;
  });
  return commandAst(typed);
}

function candidatesIn(output: Value): Candidate[] {
  return toArray(output).flatMap((item) => {
    const text = item instanceof CompletionResult ? item.completionText : toText(item);
    if (text === "") return [];
    const suffix = /[\s/=]$/.test(text) ? "" : " ";
    if (!(item instanceof CompletionResult)) return { text, suffix };
    const { listItemText: label, toolTip } = item;
    return { text, suffix, label, description: toolTip === label || toolTip === text ? undefined : toolTip.trim() };
  });
}
