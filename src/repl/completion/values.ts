// The values that a parameter is known to take.
import { manualTopics } from "../../builtins/help/manual.ts";
import { installedModules } from "../../builtins/modules/discovery.ts";
import { modulesOf } from "../../builtins/modules/module-table.ts";
import type { Parameter } from "../../runtime/binding/parameter.ts";
import type { Command } from "../../runtime/commands/command.ts";
import { visibleCommands } from "../../runtime/commands/resolve.ts";
import { listProcesses } from "../../runtime/external/process-table.ts";
import type { Frame } from "../../runtime/frame.ts";
import { EnumType } from "../../runtime/values/enum.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { types } from "../../runtime/values/types.ts";
import type { Candidate } from "../editor/state.ts";
import { type Guesses, propertiesOf, resultOf, typeOfGuess } from "./guess.ts";
import type { LooseBinding } from "./loose-binding.ts";
import { commandCandidates, typeCandidates, variableCandidates } from "./names.ts";
import type { Argument } from "./script-completers.ts";
import { quoted, sortedBy } from "./words.ts";

/** Parameters of these names take the names of their input's properties, in any command. */
const propertyParameters = ["Property", "ExpandProperty", "ExcludeProperty", "GroupBy", "MemberName"];

type Source = (frame: Frame, typed: string) => readonly Candidate[] | undefined;

const named = (things: readonly { readonly name: string }[]): Candidate[] =>
  sortedBy(things, ({ name }) => name).map(({ name }) => ({ text: name }));

/** For built-ins that take the name of something in the session or the system, by `Command -Parameter`. */
const sources: readonly (readonly [RegExp, Source])[] = [
  [/^Get-Help -Name$/, (frame, typed) => [...commandCandidates(typed, frame), ...named(manualTopics())]],
  [/^Get-Command -Name$|-Alias -(?:Value|Definition)$/, (frame, typed) => commandCandidates(typed, frame)],
  [/^(?:Get|Remove)-Alias -Name$/, (frame) => named(visibleCommands(frame).filter(({ kind }) => kind === "Alias"))],
  [/-Variable -Name$/, (frame) => variableCandidates(frame)],
  [/^New-Object -TypeName$/, ({ engine }, typed) => typeCandidates(typed, engine)],
  [/-Process -Name$/, () => named(listProcesses())],
  [/-Process -Id$/, () => listProcesses().map(({ id, name }) => ({ text: String(id), description: name }))],
  [/^Remove-Module -Name$/, (frame) => named(modulesOf(frame).all())],
  [
    /^(?:Import|Get)-Module -Name$/,
    (frame, typed) => (/^[.~]|\//.test(typed) ? undefined : named(installedModules(frame))),
  ],
];

/** Quoted as needed. Undefined where nothing says what the parameter takes. */
export function valuesFor(
  parameter: Parameter,
  argument: Argument,
  command: Command,
  binding: LooseBinding,
): Candidate[] | undefined {
  // A comma is as likely as a space after an item of a list.
  const suffix = parameter.type.elementType ? "" : " ";
  if (parameter.type === types.boolean || parameter.isSwitch) {
    return ["true", "false"].map((label) => ({ label, text: `$${label}`, suffix }));
  }
  return plainValuesFor(parameter, argument, command, binding)?.map(({ text, label = text, description }) => {
    return { label, description, suffix, text: quoted(text, argument.word.quote) };
  });
}

function plainValuesFor(
  parameter: Parameter,
  { inference, node, word }: Argument,
  command: Command,
  binding: LooseBinding,
): readonly Candidate[] | undefined {
  const type = parameter.type.elementType ?? parameter.type;
  const choices = parameter.spec.choices?.() ?? enumNames(type);
  // For PowerShell, the values of [ArgumentCompletions( )] bring their own quotes.
  if (choices) return choices.map((choice) => ({ text: /^'.+'$/.test(choice) ? choice.slice(1, -1) : choice }));
  if (propertyParameters.includes(parameter.name)) {
    return propertiesOf(inference.inputOf(node)).map(({ name, description }) => ({ text: name, description }));
  }
  const place = `${command.name} -${parameter.name}`;
  if (place === "Where-Object -Value") {
    const property = inference.constant(binding.argument("Property"));
    const values = typeof property === "string" ? resultOf(propertiesOf(inference.inputOf(node)), property) : [];
    return likelyValues(values).map((text) => ({ text }));
  }
  const source = command.kind === "Cmdlet" ? sources.find(([pattern]) => pattern.test(place))?.[1] : undefined;
  return source?.(inference.frame, word.value);
}

/** An enum's names, or the texts that were seen. */
export function likelyValues(guesses: Guesses): string[] {
  return guesses.flatMap((guess) => {
    if (guess.kind === "value" && typeof guess.value === "string") return guess.value === "" ? [] : guess.value;
    return enumNames(typeOfGuess(guess)) ?? [];
  });
}

function enumNames(type: PsType): string[] | undefined {
  return type instanceof EnumType ? Object.keys(type.numbers) : undefined;
}
