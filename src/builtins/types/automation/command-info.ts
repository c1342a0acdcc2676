// The members of what Get-Command gives.
import { AliasCommand, commandInfoType, commandTypes, type Command } from "../../../runtime/commands/command.ts";
import { followAliases } from "../../../runtime/commands/resolve.ts";
import { ScriptCommand } from "../../../runtime/commands/script-command.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { FieldType } from "../../../runtime/values/field-object.ts";
import { itemOptionsType, visibilityType } from "../../../runtime/scopes/variable-object.ts";
import { arg } from "../../../runtime/values/arg.ts";
import {
  defineEnum,
  extendType,
  field,
  method,
  overload,
  property,
  type TypeBody,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { getMember } from "../../../runtime/values/members.ts";
import { resultCollection } from "../../../runtime/values/members/views.ts";
import { types } from "../../../runtime/values/types.ts";
import { MISSING, type Value } from "../../../runtime/values/value.ts";
import { moduleOf } from "../../modules/built-in-modules.ts";
import { syntaxLines } from "../../session/syntax.ts";
import { parameterSets, parameterTable } from "./parameter-info.ts";

export const commandTypesType = defineEnum(
  "System.Management.Automation.CommandTypes",
  {
    Alias: 1,
    Function: 2,
    Filter: 4,
    Cmdlet: 8,
    ExternalScript: 16,
    Application: 32,
    Script: 64,
    Configuration: 256,
    All: 383,
  },
  { flags: true },
);

const typeNameType: FieldType<"Name" | "Type"> = new FieldType(
  "System.Management.Automation.PSTypeName",
  () => ({ Name: types.string, Type: types.type }),
  () => ({ constructors: overload([arg.string], typeNamed) }),
);

/** Scripts make one to ask whether a type exists. */
function typeNamed(name: string): Value {
  const Type = currentEngine().findType(name) ?? null;
  return typeNameType.make({ Name: Type?.fullName ?? name, Type }, Type?.fullName ?? name);
}

/** The command that an alias leads to, or else the command itself. */
export const resolved = (command: Command): Command => followAliases(command, currentEngine().frame) ?? command;

function definitionOf(command: Command): string {
  if (command instanceof AliasCommand) return command.target;
  if (command.path !== undefined) return command.path;
  if (command instanceof ScriptCommand) return command.block.toString();
  return syntaxLines(command.name, command.signature)
    .map((line) => `\n${line}\n`)
    .join("");
}

function moduleField(command: Command, name: string): Value {
  const module = moduleOf(command);
  return module === undefined ? null : getMember(module, name);
}

const moduleName = (command: Command): Value => moduleField(command, "Name") ?? "";

function outputTypes(command: Command): Value {
  const names = resolved(command).signature.spec.outputTypes ?? [];
  return resultCollection(names.filter((name) => name !== "input").map(typeNamed));
}

function resolveParameter(command: Command, word: string): Value {
  const [parameter, other] = resolved(command).signature.match(word.replace(/^-/, ""));
  if (parameter === undefined || other !== undefined) {
    throw dotNetError("parameterBinding", `'${word}' is not the name of exactly one parameter of ${command.name}.`);
  }
  const metadata = parameterTable([parameter]).get(parameter.name);
  return metadata === MISSING ? null : metadata;
}

extendType<Command>(commandInfoType, () => ({
  properties: {
    Name: property(arg.string, (self) => self.name),
    CommandType: property(arg.of(commandTypesType), (self) => commandTypesType.of(self.kind)),
    Definition: property(arg.string, definitionOf),
    Source: property(arg.string, (self) => self.path ?? moduleName(self)),
    Version: property(arg.value, (self) => moduleField(self, "Version")),
    Visibility: property(arg.of(visibilityType), () => visibilityType.of("Public")),
    ModuleName: property(arg.string, moduleName),
    Module: property(arg.value, (self) => moduleOf(self) ?? null),
    Parameters: property(arg.dictionary, (self) =>
      self.kind === "Application" ? null : parameterTable(resolved(self).signature.parameters),
    ),
    ParameterSets: property(arg.value, (self) => parameterSets(resolved(self).signature)),
    OutputType: property(arg.value, outputTypes),
  },
  methods: { ResolveParameter: method([arg.string], resolveParameter) },
}));

type Properties = NonNullable<TypeBody<Command>["properties"]>;

const described = (): Properties => ({
  Options: property(
    arg.flags(itemOptionsType),
    (self) => itemOptionsType.fromNumber(self.options),
    (self, options) => (self.options = options),
  ),
  Description: field(arg.string, "description"),
});

const named = (): Properties => ({
  Verb: property(arg.string, ({ name }) => /^([^-]*)-/.exec(name)?.[1] ?? ""),
  Noun: property(arg.string, ({ name }) => /-(.*)/.exec(name)?.[1] ?? ""),
  DefaultParameterSet: property(arg.string, ({ signature }) => signature.spec.defaultSet ?? null),
});

const scripted = (): Properties => ({
  ScriptBlock: property(arg.scriptBlock, (self) => (self instanceof ScriptCommand ? self.block : null)),
});

const inFile = (): Properties => ({ Path: property(arg.string, (self) => self.path) });

function target(self: Command): Command | null {
  return followAliases(self, currentEngine().frame) ?? null;
}

const ownProperties: Readonly<Record<keyof typeof commandTypes, () => Properties>> = {
  Alias: () => ({
    ...described(),
    ReferencedCommand: property(arg.of(commandInfoType), target),
    ResolvedCommand: property(arg.of(commandInfoType), target),
    ResolvedCommandName: property(arg.string, (self) => target(self)?.name ?? null),
    DisplayName: property(arg.string, (self) =>
      self.name.includes("-") ? self.name : `${self.name} -> ${target(self)?.name ?? definitionOf(self)}`,
    ),
  }),
  Function: () => ({
    ...scripted(),
    CmdletBinding: property(arg.boolean, ({ signature }) => signature.spec.advanced),
    ...described(),
    ...named(),
  }),
  Filter: () => ({}),
  Cmdlet: named,
  ExternalScript: () => ({
    ...inFile(),
    ...scripted(),
    ScriptContents: property(arg.string, (self) =>
      self instanceof ScriptCommand ? self.block.program.node.span.source.text : null,
    ),
  }),
  Application: () => ({ ...inFile(), Extension: property(arg.string, ({ name }) => /\.[^.]*$/.exec(name)?.[0] ?? "") }),
  Script: scripted,
};

for (const kind of commandTypesType.names) {
  if (kind !== "All" && kind !== "Configuration") {
    extendType<Command>(commandTypes[kind], () => ({ properties: ownProperties[kind]() }));
  }
}

export const commandInfoTypes = [commandInfoType, ...Object.values(commandTypes), commandTypesType, typeNameType];
