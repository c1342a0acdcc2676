// What attributes mean for a parameter, a variable and a whole command.
import { currentEngine } from "../engine.ts";
import { confirmImpactType } from "../streams/preferences.ts";
import type { VariableRules } from "../scopes/variable.ts";
import { RegexOptions } from "../text/regex.ts";
import { arg } from "../values/arg.ts";
import { compare } from "../values/compare.ts";
import { convert, converterFor, toInt32, toText, toType } from "../values/convert.ts";
import { itemsOf, toArray } from "../values/enumerate.ts";
import { asPsError, psError, type PsError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import { invokeMember, newInstance } from "../values/members.ts";
import { PsType } from "../values/type.ts";
import { isInstance, types } from "../values/types.ts";
import type { PsObject, Value } from "../values/value.ts";
import {
  Attribute,
  attributeBases,
  attributesOfType,
  attributeTypes,
  NO_POSITION,
  rangeKindType,
} from "./attributes.ts";
import type { ParameterSpec, ParameterUse, Validator } from "./parameter.ts";
import { ALL_SETS_NAME, type SignatureSpec } from "./signature.ts";
import * as checks from "./validators.ts";

const validatorMakers = new Map<PsType, (attribute: Attribute) => Validator>([
  [attributeTypes.validateNotNull, () => checks.validateNotNull],
  [attributeTypes.validateNotNullOrEmpty, () => checks.validateNotNullOrEmpty],
  [attributeTypes.validateNotNullOrWhiteSpace, () => checks.validateNotNullOrWhiteSpace],
  [attributeTypes.validateCount, (it) => checks.validateCount(...lengthsOf(it))],
  [attributeTypes.validateLength, (it) => checks.validateLength(...lengthsOf(it))],
  [
    attributeTypes.validateSet,
    (it) => checks.validateSet(() => validValues(it), it.flag("IgnoreCase"), it.text("ErrorMessage")),
  ],
  [
    attributeTypes.validatePattern,
    (it) => checks.validatePattern(it.text("RegexPattern") ?? "", regexOptions(it), it.text("ErrorMessage")),
  ],
  [
    attributeTypes.validateScript,
    (it) => checks.validateScript(arg.scriptBlock.convert(it.fields.ScriptBlock), it.text("ErrorMessage")),
  ],
  [attributeTypes.typeName, (it) => checks.validateTypeName(it.text("PSTypeName") ?? "")],
  [attributeTypes.validateRange, rangeValidator],
]);

function badBounds(id: string, { type }: Attribute, fault: string): PsError {
  return psError(`The ${type.displayName} attribute cannot be met: ${fault}.`, {
    id,
    type: exceptionTypes.validationMetadata,
    category: "MetadataError",
  });
}

function lengthsOf(attribute: Attribute): [least: number, most: number] {
  const [least, most] = [attribute.number("MinLength"), attribute.number("MaxLength")];
  if (least < 0 || most < 0) throw badBounds("ExceptionConstructingAttribute", attribute, "a length is negative");
  if (most < least) {
    throw badBounds("ValidateRangeMaxLengthSmallerThanMinLength", attribute, "its maximum is below its minimum");
  }
  return [least, most];
}

function rangeValidator(attribute: Attribute): Validator {
  const { RangeKind, MinRange, MaxRange } = attribute.fields;
  if (RangeKind != null) return checks.validateSign(arg.enum(rangeKindType).convert(RangeKind));
  if (compare(MinRange, MaxRange) > 0) {
    throw badBounds("MaxRangeSmallerThanMinRange", attribute, "its maximum is below its minimum");
  }
  return checks.validateRange(MinRange, MaxRange);
}

function regexOptions({ fields: { Options } }: Attribute): number {
  if (Options === "IgnoreCase") return RegexOptions.IgnoreCase;
  return toInt32(convert(Options, toType("System.Text.RegularExpressions.RegexOptions")));
}

/** A class in place of the values is an IValidateSetValuesGenerator, which is asked each time. */
function validValues(attribute: Attribute): string[] {
  const [generator] = toArray(attribute.fields.ValidValues);
  if (!(generator instanceof PsType)) return attribute.texts("ValidValues");
  const values = invokeMember(newInstance(generator), "GetValidValues");
  return toArray(values ?? undefined).map((value) => toText(value));
}

/** Calls a method of a script's own attribute class. An error in it comes out as it was thrown. */
function ask(attribute: PsObject, method: string, args: (context: Value) => Value[]): Value {
  const engine = currentEngine();
  return engine.guard(() => invokeMember(attribute, method, args(engine.global.get("ExecutionContext"))));
}

function validatorOf(attribute: PsObject): Validator | undefined {
  if (attribute instanceof Attribute) return validatorMakers.get(attribute.type)?.(attribute);
  if (isInstance(attribute, attributeBases.validateEnumerated)) {
    return (value) => {
      for (const element of itemsOf(value) ?? [value]) ask(attribute, "ValidateElement", () => [element]);
    };
  }
  if (!isInstance(attribute, attributeBases.validateArguments)) return undefined;
  return (value) => void ask(attribute, "Validate", (context) => [value, context]);
}

function transformsOf(attributes: readonly PsObject[]): ((value: Value) => Value)[] {
  return attributes
    .filter((attribute) => isInstance(attribute, attributeBases.transformation))
    .map((attribute) => (value) => ask(attribute, "Transform", (context) => [context, value]));
}

export const validatorsOf = (attributes: readonly PsObject[]): Validator[] =>
  attributes.flatMap((each) => validatorOf(each) ?? []);
const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length === 0 ? undefined : items);

export function rulesOf(type: PsType | undefined, attributes: readonly PsObject[]): VariableRules {
  const converter = converterFor(type ?? types.object);
  const transforms = transformsOf(attributes);
  const validators = validatorsOf(attributes);
  const onlyConverts = transforms.length === 0 && validators.length === 0;
  return {
    type,
    attributes: onlyConverts ? [] : attributes,
    converter: onlyConverts ? converter : undefined,
    accept(given, { spelling }) {
      let value = given;
      for (const transform of transforms) value = transform(value);
      value = converter(value);
      try {
        for (const validate of validators) validate(value);
      } catch (thrown) {
        throw psError(
          `The variable cannot be validated because the value ${toText(value)} is not a valid value for the ${spelling} variable.`,
          {
            id: "ValidateSetFailure",
            type: exceptionTypes.validationMetadata,
            category: "MetadataError",
            inner: asPsError(thrown).record.exception,
          },
        );
      }
      return value;
    },
  };
}

function useOf(attribute: Attribute): ParameterUse {
  const position = attribute.number("Position");
  const set = attribute.text("ParameterSetName");
  return {
    set: set === ALL_SETS_NAME ? undefined : set,
    position: position === NO_POSITION ? undefined : position,
    mandatory: attribute.flag("Mandatory"),
    byValue: attribute.flag("ValueFromPipeline"),
    byName: attribute.flag("ValueFromPipelineByPropertyName"),
    remaining: attribute.flag("ValueFromRemainingArguments"),
    helpMessage: attribute.text("HelpMessage"),
  };
}

const allowances = [
  ["null", attributeTypes.allowNull],
  ["emptyString", attributeTypes.allowEmptyString],
  ["emptyCollection", attributeTypes.allowEmptyCollection],
] as const;

function choicesOf(attributes: readonly PsObject[]): ParameterSpec["choices"] {
  const [set] = attributesOfType(attributes, attributeTypes.validateSet);
  if (set !== undefined) return () => validValues(set);
  const [completions] = attributesOfType(attributes, attributeTypes.argumentCompletions);
  return completions === undefined ? undefined : () => completions.texts("Completions");
}

export function parameterSpecOf(name: string, type: PsType, attributes: readonly PsObject[]): ParameterSpec {
  const having = (kind: PsType): Attribute[] => attributesOfType(attributes, kind);
  return {
    name,
    type,
    attributes,
    uses: having(attributeTypes.parameter).map(useOf),
    aliases: having(attributeTypes.alias).flatMap((alias) => alias.texts("AliasNames")),
    transforms: unlessEmpty(transformsOf(attributes)),
    validators: unlessEmpty(validatorsOf(attributes)),
    allows: allowances.filter(([, kind]) => having(kind).length > 0).map(([allowance]) => allowance),
    choices: choicesOf(attributes),
    obsolete: having(attributeTypes.obsolete).map((attribute) => attribute.text("Message") ?? "")[0],
  };
}

export function signatureSpecOf(parameters: readonly ParameterSpec[], attributes: readonly PsObject[]): SignatureSpec {
  const [binding] = attributesOfType(attributes, attributeTypes.cmdletBinding);
  const uses = parameters.flatMap((parameter) => parameter.uses);
  const placesItsOwn = uses.some(({ set, position }) => set !== undefined || position !== undefined);
  const shouldProcess = binding?.flag("SupportsShouldProcess");
  return {
    parameters: placesItsOwn || binding?.flag("PositionalBinding") === false ? parameters : inOrder(parameters),
    advanced: binding !== undefined || uses.length > 0,
    isScript: true,
    defaultSet: binding?.text("DefaultParameterSetName"),
    supportsPaging: binding?.flag("SupportsPaging"),
    confirmImpact: shouldProcess ? arg.enum(confirmImpactType).convert(binding?.fields.ConfirmImpact) : undefined,
    outputTypes: attributesOfType(attributes, attributeTypes.outputType).flatMap(({ fields }) =>
      toArray(fields.Type).map((type) => (type instanceof PsType ? type.fullName : toText(type))),
    ),
  };
}

/** Gives each parameter but the switches the next position. */
function inOrder(parameters: readonly ParameterSpec[]): ParameterSpec[] {
  let position = 0;
  return parameters.map((parameter) => {
    if (parameter.type === types.switch) return parameter;
    const [first, ...others] = parameter.uses;
    return { ...parameter, uses: [{ ...first, position: position++ }, ...others] };
  });
}
