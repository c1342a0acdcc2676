// What may follow a command's name: its parameters, and their values.
import { basename } from "node:path";
import type { CommandElement } from "../../parser/ast.ts";
import { attributesOfType, attributeTypes } from "../../runtime/binding/attributes.ts";
import type { Parameter } from "../../runtime/binding/parameter.ts";
import type { Command } from "../../runtime/commands/command.ts";
import { types } from "../../runtime/values/types.ts";
import type { Candidate, Completions } from "../editor/state.ts";
import { LooseBinding } from "./loose-binding.ts";
import { pathCandidates } from "./paths.ts";
import { completeForProgram } from "./program-arguments.ts";
import { type Argument, askNativeCompleter, askParameterCompleter } from "./script-completers.ts";
import { covers } from "./site.ts";
import { valuesFor } from "./values.ts";
import { offer, replacing, type Word } from "./words.ts";

export function completeArgument(argument: Argument): Completions {
  const { site, inference, node, word } = argument;
  const command = inference.commandOf(node);
  const typedName = inference.constant(node.name);
  const name = typeof typedName === "string" ? basename(typedName) : "";
  const isProgram = command?.kind === "Application";
  const native = askNativeCompleter(argument, name, isProgram);
  if (native.length > 0) return replacing(word, native);
  if (isProgram) return completeForProgram(argument, command.name);

  const element = node.elements.find((each) => covers(each, site.cursor));
  if (!command || !element) return replacing(word, pathCandidates(word, inference.frame));
  const binding = new LooseBinding(node, command.signature);
  if (site.nodes[0]?.kind === "CommandParameter") return completeParameter(word, command, binding);
  return completeValue(argument, command, binding, element);
}

/** Leaves out those that are there already or cannot go with them, and keeps the common ones for last. */
function completeParameter(word: Word, { signature }: Command, binding: LooseBinding): Completions {
  const typed = word.value.slice(1).toLowerCase();
  // What was given by position is only a guess, so it is still offered to someone who starts its name.
  const taken = typed === "" ? binding.given : binding.named;
  const open = signature.parameters.filter((each) => !isHidden(each) && !taken.has(each) && each.sets & binding.sets);
  const starting = open.filter(({ name }) => name.toLowerCase().startsWith(typed));
  const aliased = open.filter(({ aliases }) => aliases.some((alias) => alias.toLowerCase() === typed));
  const own = starting.filter(({ isCommon }) => !isCommon);
  const best = typed === "" ? open : [own, starting, aliased].find((group) => group.length > 0);
  if (best) return replacing(word, best.map(parameterCandidate));
  return offer({ ...word, value: typed }, open.map(parameterCandidate));
}

function isHidden({ spec }: Parameter): boolean {
  return attributesOfType(spec.attributes, attributeTypes.parameter).some((use) => use.flag("DontShow"));
}

function parameterCandidate({ name, type, isSwitch, spec }: Parameter): Candidate {
  const help = spec.help ?? spec.uses.find((use) => use.helpMessage)?.helpMessage;
  return { text: `-${name}`, description: help ?? (isSwitch ? "switch" : type.displayName), suffix: " " };
}

function completeValue(
  argument: Argument,
  command: Command,
  binding: LooseBinding,
  element: CommandElement,
): Completions {
  const { inference, word } = argument;
  const takers = binding.takersOf(element.kind === "CommandParameter" ? (element.argument ?? element) : element);
  for (const parameter of takers) {
    const supplied = askParameterCompleter(argument, command, parameter, binding);
    if (supplied.length > 0) return replacing(word, supplied);
    const listed = valuesFor(parameter, argument, command, binding);
    if (listed) return offer(word, listed);
  }
  const [parameter] = takers;
  const type = parameter && (parameter.type.elementType ?? parameter.type);
  if (type?.isValueType || type === types.scriptBlock) return replacing(word, []);
  const only = /^(?:Set|Push)-Location$/.test(command.name) ? "folders" : undefined;
  const isPattern = command.kind === "Cmdlet" && parameter?.name === "Path";
  return replacing(word, pathCandidates(word, inference.frame, { only, isPattern }));
}
