// What may follow a command's name: its parameters, and their values.
import { basename } from "node:path";
import type { CommandElement } from "../../parser/ast.ts";
import { attributesOfType, attributeTypes } from "../../runtime/binding/attributes.ts";
import type { Parameter } from "../../runtime/binding/parameter.ts";
import type { Command } from "../../runtime/commands/command.ts";
import { EnumType } from "../../runtime/values/enum.ts";
import { types } from "../../runtime/values/types.ts";
import type { Candidate, Completions } from "../editor/state.ts";
import { type Guesses, propertiesOf, resultOf, typeOfGuess } from "./guess.ts";
import { LooseBinding } from "./loose-binding.ts";
import { commandCandidates, typeCandidates, variableCandidates } from "./names.ts";
import { pathCandidates } from "./paths.ts";
import { completeForProgram } from "./program-arguments.ts";
import { type Argument, askNativeCompleter, askParameterCompleter } from "./script-completers.ts";
import { covers } from "./site.ts";
import { offer, quoted, replacing, type Word } from "./words.ts";

/** Parameters of these names take the names of their input's properties, in any command. */
const propertyParameters = ["Property", "ExpandProperty", "ExcludeProperty", "GroupBy", "MemberName"];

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
  const open = signature.parameters.filter((parameter) => {
    const isHidden = attributesOfType(parameter.spec.attributes, attributeTypes.parameter).some((it) =>
      it.flag("DontShow"),
    );
    return !isHidden && !binding.named.has(parameter) && parameter.sets & binding.sets;
  });
  const starting = open.filter(({ name }) => name.toLowerCase().startsWith(typed));
  const aliased = open.filter(({ aliases }) => aliases.some((alias) => alias.toLowerCase() === typed));
  const own = starting.filter(({ isCommon }) => !isCommon);
  const best = typed === "" ? open : [own, starting, aliased].find((group) => group.length > 0);
  return best
    ? replacing(word, best.map(parameterCandidate))
    : offer(wordWithoutDash(word), open.map(parameterCandidate));
}

function wordWithoutDash(word: Word): Word {
  return { ...word, value: word.value.slice(1) };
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

/** Undefined where nothing says what the parameter takes. */
function valuesFor(
  parameter: Parameter,
  argument: Argument,
  command: Command,
  binding: LooseBinding,
): Candidate[] | undefined {
  const { inference, node, word } = argument;
  const { frame } = inference;
  const type = parameter.type.elementType ?? parameter.type;
  // A comma is as likely as a space after an item of a list.
  const suffix = parameter.type.elementType ? "" : " ";
  const plain = (label: string, description?: string): Candidate => {
    return { label, description, suffix, text: quoted(label, word.quote) };
  };
  const choices = parameter.spec.choices?.() ?? (type instanceof EnumType ? type.names : undefined);
  if (choices)
    return choices.map((choice: string) => (/^'.*'$/.test(choice) ? plain(choice.slice(1, -1)) : plain(choice)));
  if (type === types.boolean || type === types.switch) {
    return ["true", "false"].map((label) => ({ label, text: `$${label}`, suffix }));
  }
  if (propertyParameters.includes(parameter.name)) {
    return propertiesOf(inference.inputOf(node)).map(({ name, description }) => plain(name, description));
  }
  const place = `${command.name} -${parameter.name}`;
  if (place === "Where-Object -Value") {
    const property = inference.constant(binding.argument("Property"));
    const properties = propertiesOf(inference.inputOf(node));
    return likelyValues(typeof property === "string" ? resultOf(properties, property) : []).map((it) => plain(it));
  }
  if (/^Get-(?:Help|Command) -Name$|-Alias -Value$/.test(place)) return commandCandidates(word.value, frame);
  if (place.endsWith("-Variable -Name")) return variableCandidates(frame).map((it) => plain(it.text, it.description));
  return place === "New-Object -TypeName" ? typeCandidates(word.value, frame.engine) : undefined;
}

/** An enum's names, or the texts that were seen. */
export function likelyValues(guesses: Guesses): string[] {
  return guesses.flatMap((guess) => {
    const type = typeOfGuess(guess);
    if (type instanceof EnumType) return type.names;
    return guess.kind === "value" && typeof guess.value === "string" && guess.value !== "" ? guess.value : [];
  });
}
