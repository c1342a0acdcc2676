// CommandMetadata, and the source of a function that wraps a command.
import { Attribute, attributeTypes, NO_POSITION } from "../../../runtime/binding/attributes.ts";
import { ALL_SETS_NAME } from "../../../runtime/binding/signature.ts";
import { Command, commandInfoType } from "../../../runtime/commands/command.ts";
import { FieldObject, FieldType } from "../../../runtime/values/field-object.ts";
import { confirmImpactType } from "../../../runtime/streams/preferences.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toBoolean, toText, toType } from "../../../runtime/values/convert.ts";
import { defineType, overload, tabulate } from "../../../runtime/values/define-type.ts";
import { elementsOf } from "../../../runtime/values/enumerate.ts";
import { getMember } from "../../../runtime/values/members.ts";
import { isNumber } from "../../../runtime/values/numbers.ts";
import { ScriptBlock } from "../../../runtime/values/script-block.ts";
import { PsType } from "../../../runtime/values/type.ts";
import { automation, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { commandTypesType, resolved } from "./command-info.ts";
import { parameterTable } from "./parameter-info.ts";

const metadataType: FieldType<string> = new FieldType(
  `${automation}.CommandMetadata`,
  () => ({
    Name: types.string,
    WrappedCommandType: commandTypesType,
    DefaultParameterSetName: types.string,
    SupportsShouldProcess: types.boolean,
    ConfirmImpact: confirmImpactType,
    Parameters: types.dictionary,
  }),
  () => ({
    constructors: overload([arg.instance(commandInfoType, Command)], (command) => metadataOf(resolved(command))),
  }),
);

function metadataOf({ name, path, kind, signature }: Command): FieldObject {
  const { defaultSet = null, confirmImpact } = signature.spec;
  return metadataType.make({
    Name: path ?? name,
    WrappedCommandType: commandTypesType.of(kind),
    DefaultParameterSetName: defaultSet,
    SupportsShouldProcess: confirmImpact !== undefined,
    ConfirmImpact: confirmImpactType.of(confirmImpact ?? "Medium"),
    Parameters: parameterTable(signature.declared),
  });
}

const escapeQuoted = (text: string): string => text.replace(/['‘’‚‛]/g, "$&$&");
const escapeVariable = (name: string): string => name.replace(/[`{}]/g, "`$&");
const escapeComment = (text: string): string => text.replaceAll("<#", "<`#").replaceAll("#>", "#`>");

function literal(value: Value): string {
  const elements = elementsOf(value);
  if (elements !== undefined) return elements.map(literal).join(",");
  if (value instanceof ScriptBlock) return `{${value.toString()}}`;
  if (value instanceof PsType) return `[${value.displayName}]`;
  if (typeof value === "boolean") return `$${value}`;
  return isNumber(value) ? toText(value) : `'${escapeQuoted(toText(value))}'`;
}

/** The fields that each attribute's constructor takes. The wrapped command makes the checks of any other again. */
const constructorFields = new Map<PsType, readonly string[]>([
  [attributeTypes.alias, ["AliasNames"]],
  [attributeTypes.allowNull, []],
  [attributeTypes.allowEmptyString, []],
  [attributeTypes.allowEmptyCollection, []],
  [attributeTypes.validateNotNull, []],
  [attributeTypes.validateNotNullOrEmpty, []],
  [attributeTypes.validateSet, ["ValidValues"]],
  [attributeTypes.validateLength, ["MinLength", "MaxLength"]],
  [attributeTypes.validateCount, ["MinLength", "MaxLength"]],
  [attributeTypes.validateRange, ["MinRange", "MaxRange", "RangeKind"]],
  [attributeTypes.validatePattern, ["RegexPattern"]],
  [attributeTypes.argumentCompleter, ["ScriptBlock", "Type"]],
  [attributeTypes.argumentCompletions, ["Completions"]],
]);

function namedArguments(fields: Readonly<Record<string, Value>>): string {
  const isDefault = (value: Value): boolean =>
    value == null || [false, NO_POSITION, ALL_SETS_NAME].some((each) => each === value);
  return Object.entries(fields)
    .filter(([, value]) => !isDefault(value))
    .map(([name, value]) => `${name}=${literal(value)}`)
    .join(", ");
}

function attributeLines(attribute: Value): string[] {
  if (!(attribute instanceof Attribute)) return [];
  const { type, fields } = attribute;
  if (type === attributeTypes.parameter) return [`[Parameter(${namedArguments(fields)})]`];
  const given = constructorFields
    .get(type)
    ?.map((name) => fields[name])
    .filter((value) => value != null);
  return given === undefined ? [] : [`[${type.displayName}(${literal(given)})]`];
}

function paramBlock({ fields }: FieldObject): string {
  const declarations = arg.dictionary
    .convert(fields.Parameters)
    .values()
    .map((parameter) => {
      const attributes = arg.values.convert(getMember(parameter, "Attributes")).flatMap(attributeLines);
      const variable = `\${${escapeVariable(toText(getMember(parameter, "Name")))}}`;
      return [...attributes, literal(toType(getMember(parameter, "ParameterType"))), variable]
        .map((line) => `\n    ${line}`)
        .join("");
    });
  return declarations.join(",\n");
}

function bindingAttribute({
  fields: { DefaultParameterSetName, SupportsShouldProcess, ConfirmImpact },
}: FieldObject): string {
  const impact = toBoolean(SupportsShouldProcess) ? ConfirmImpact : null;
  return `[CmdletBinding(${namedArguments({ DefaultParameterSetName, SupportsShouldProcess, ConfirmImpact: impact })})]`;
}

const lines = (...statements: string[]): string => `\n${statements.map((statement) => `    ${statement}\n`).join("")}`;

const parts = {
  GetCmdletBindingAttribute: bindingAttribute,
  GetParamBlock: paramBlock,
  GetBegin: ({ fields }: FieldObject): string =>
    lines(
      `$wrappedCmd = $ExecutionContext.InvokeCommand.GetCommand(${literal(fields.Name)}, ${literal(fields.WrappedCommandType)})`,
      "$scriptCmd = {& $wrappedCmd @PSBoundParameters }",
      "$steppablePipeline = $scriptCmd.GetSteppablePipeline($MyInvocation.CommandOrigin)",
      "$steppablePipeline.Begin($PSCmdlet)",
    ),
  GetProcess: (): string => lines("$steppablePipeline.Process($_)"),
  GetEnd: (): string => lines("$steppablePipeline.End()"),
  GetClean: (): string => lines("if ($steppablePipeline) { $steppablePipeline.Clean() }"),
};

function wrapperSource(metadata: FieldObject, help?: string): string {
  return [
    bindingAttribute(metadata),
    `param(${paramBlock(metadata)})\n`,
    `begin {${parts.GetBegin(metadata)}}`,
    `process {${parts.GetProcess()}}`,
    `end {${parts.GetEnd()}}`,
    `clean {${parts.GetClean()}}`,
    `<#\n${escapeComment(help || `.ForwardHelpTargetName ${toText(metadata.fields.Name)}`)}\n#>\n`,
  ].join("\n");
}

const proxyCommandType = defineType(`${automation}.ProxyCommand`, () => {
  const metadata = arg.instance(metadataType, FieldObject);
  return {
    staticMethods: {
      Create: overload([metadata, arg.optional(arg.string)], wrapperSource),
      ...tabulate(parts, (part) => overload([metadata], part)),
    },
  };
});

const codeGenerationType = defineType(`${automation}.Language.CodeGeneration`, () => ({
  staticMethods: tabulate(
    {
      EscapeSingleQuotedStringContent: escapeQuoted,
      EscapeVariableName: escapeVariable,
      EscapeBlockCommentContent: escapeComment,
    },
    (escape) => overload([arg.string], escape),
  ),
}));

export const proxyTypes = [metadataType, proxyCommandType, codeGenerationType];
