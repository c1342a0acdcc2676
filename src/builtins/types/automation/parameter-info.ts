// How a command's parameters look to a script, and the ones that a `dynamicparam` block makes.
import {
  Attribute,
  attributeBases,
  attributesOfType,
  attributeTypes,
  NO_POSITION,
} from "../../../runtime/binding/attributes.ts";
import { boundParametersType } from "../../../runtime/binding/bound-parameters.ts";
import type { Parameter, ParameterUse } from "../../../runtime/binding/parameter.ts";
import { ALL_SETS_NAME, type Signature } from "../../../runtime/binding/signature.ts";
import { FieldType, type FieldObject } from "../../../runtime/values/field-object.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { defineType, extendType, method, overload } from "../../../runtime/values/define-type.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { PsList } from "../../../runtime/values/list.ts";
import { collectionType } from "../../../runtime/values/members/views.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { automation, types } from "../../../runtime/values/types.ts";
import { MISSING, type PsObject, type Value } from "../../../runtime/values/value.ts";
import { syntaxOfSet } from "../../session/syntax.ts";

const { string, boolean, int32, object } = types;

const useColumns = {
  IsMandatory: boolean,
  Position: int32,
  ValueFromPipeline: boolean,
  ValueFromPipelineByPropertyName: boolean,
  ValueFromRemainingArguments: boolean,
  HelpMessage: string,
};

const parameterMetadataType = new FieldType(`${automation}.ParameterMetadata`, () => ({
  Name: string,
  ParameterType: types.type,
  ParameterSets: types.dictionary,
  Aliases: types.list,
  Attributes: types.list,
  SwitchParameter: boolean,
}));
const useType = new FieldType(`${automation}.ParameterSetMetadata`, () => useColumns);
const setInfoType = new FieldType(`${automation}.CommandParameterSetInfo`, () => ({
  Name: string,
  IsDefault: boolean,
  Parameters: types.list,
}));
const parameterInSetType = new FieldType(`${automation}.CommandParameterInfo`, () => ({
  Name: string,
  ParameterType: types.type,
  ...useColumns,
  Aliases: types.list,
  Attributes: types.list,
}));

const listOf = (type: PsType, items: readonly Value[]): PsList => new PsList(collectionType.of(type), [...items]);
const usesOf = ({ spec }: Parameter): readonly ParameterUse[] => (spec.uses.length === 0 ? [{}] : spec.uses);

function useFields(use: ParameterUse): Record<keyof typeof useColumns, Value> {
  return {
    IsMandatory: use.mandatory ?? false,
    Position: use.position ?? NO_POSITION,
    ValueFromPipeline: use.byValue ?? false,
    ValueFromPipelineByPropertyName: use.byName ?? false,
    ValueFromRemainingArguments: use.remaining ?? false,
    HelpMessage: use.helpMessage ?? null,
  };
}

const allowanceTypes = {
  null: "allowNull",
  emptyString: "allowEmptyString",
  emptyCollection: "allowEmptyCollection",
} as const;

/** A script's own attributes, with those that the declaration implies and does not spell out. */
function attributesOf(parameter: Parameter): PsObject[] {
  const { attributes, allows = [] } = parameter.spec;
  const written = attributesOfType(attributes, attributeTypes.parameter);
  const uses = usesOf(parameter).map((use, index) => {
    const { IsMandatory: Mandatory, ...fields } = useFields(use);
    const DontShow = written[index]?.flag("DontShow") ?? false;
    return new Attribute(attributeTypes.parameter, {
      ...fields,
      Mandatory,
      ParameterSetName: use.set ?? ALL_SETS_NAME,
      DontShow,
    });
  });
  if (attributes !== undefined) return [...uses, ...attributes.filter(({ type }) => type !== attributeTypes.parameter)];
  const aliases =
    parameter.aliases.length === 0 ? [] : [new Attribute(attributeTypes.alias, { AliasNames: [...parameter.aliases] })];
  return [
    ...uses,
    ...aliases,
    ...allows.map((allowance) => new Attribute(attributeTypes[allowanceTypes[allowance]], {})),
  ];
}

function describe(parameter: Parameter): Record<"Name" | "ParameterType" | "Aliases" | "Attributes", Value> {
  return {
    Name: parameter.name,
    ParameterType: parameter.type,
    Aliases: listOf(string, parameter.aliases),
    Attributes: listOf(attributeBases.attribute, attributesOf(parameter)),
  };
}

/** Each parameter's ParameterMetadata, by its name. */
export function parameterTable(parameters: readonly Parameter[]): PsDictionary {
  const metadata = (parameter: Parameter): FieldObject =>
    parameterMetadataType.make({
      ...describe(parameter),
      ParameterSets: new PsDictionary().fill(
        usesOf(parameter).map((use) => [use.set ?? ALL_SETS_NAME, useType.make(useFields(use))]),
      ),
      SwitchParameter: parameter.isSwitch,
    });
  return new PsDictionary().fill(parameters.map((parameter) => [parameter.name, metadata(parameter)]));
}

export function parameterSets(signature: Signature): PsList {
  const sets = signature.setNames.map((Name, index) => {
    const parameters = signature.parameters.flatMap((parameter) => {
      const uses = usesOf(parameter);
      const use =
        uses.find(({ set }) => set?.toLowerCase() === Name.toLowerCase()) ?? uses.find(({ set }) => set === undefined);
      return use === undefined ? [] : parameterInSetType.make({ ...describe(parameter), ...useFields(use) });
    });
    const fields = {
      Name,
      IsDefault: signature.defaultSet === 1 << index,
      Parameters: listOf(parameterInSetType, parameters),
    };
    return setInfoType.make(fields, syntaxOfSet(signature, index));
  });
  return listOf(setInfoType, sets);
}

const definedParameterType: FieldType<string> = new FieldType(
  `${automation}.RuntimeDefinedParameter`,
  () => ({ Name: string, ParameterType: types.type, Value: object, IsSet: boolean, Attributes: types.list }),
  () => ({
    constructors: [
      overload([], () => definedParameterType.make({ IsSet: false, Attributes: listOf(attributeBases.attribute, []) })),
      overload([arg.string, arg.type, arg.value], (Name, ParameterType, given) => {
        const Attributes =
          given instanceof PsList ? given : listOf(attributeBases.attribute, arg.values.convert(given));
        return definedParameterType.make({ Name, ParameterType, IsSet: false, Attributes });
      }),
    ],
  }),
);

const definedParametersType: PsType = defineType(`${automation}.RuntimeDefinedParameterDictionary`, () => ({
  base: types.hashtable,
  constructors: overload([], () => new PsDictionary(definedParametersType)),
}));

/** `$PSBoundParameters` is a generic dictionary, whose methods say whether they found the key. */
extendType<PsDictionary>(boundParametersType, () => ({
  methods: {
    Remove: method([arg.string], (self, name) => self.delete(name)),
    TryGetValue: method([arg.string, arg.reference], (self, name, result) => {
      const value = self.get(name);
      result.set(value === MISSING ? null : value);
      return value !== MISSING;
    }),
  },
}));

export const parameterInfoTypes = [
  boundParametersType,
  parameterMetadataType,
  useType,
  setInfoType,
  parameterInSetType,
  definedParameterType,
  definedParametersType,
];
