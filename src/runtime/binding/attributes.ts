// PowerShell's attribute classes. Each is a row: what its constructors take, and the properties that it has.
import { FieldObject, fieldProperties } from "../values/field-object.ts";
import { confirmImpactType } from "../streams/preferences.ts";
import { arg } from "../values/arg.ts";
import { convert, defaultValue, toBoolean, toInt32, toText } from "../values/convert.ts";
import { defineEnum, overload, tabulate, type Overload } from "../values/define-type.ts";
import { toArray } from "../values/enumerate.ts";
import { emptyBody, PsType } from "../values/type.ts";
import { arrayTypeOf, automation, types } from "../values/types.ts";
import type { PsObject, Value } from "../values/value.ts";
import { ALL_SETS_NAME } from "./signature.ts";

export const NO_POSITION = -(2 ** 31);

/** An instance of one of the classes in `attributeTypes`. */
export class Attribute extends FieldObject {
  flag(name: string): boolean {
    return toBoolean(this.fields[name]);
  }

  number(name: string): number {
    return toInt32(this.fields[name]);
  }

  text(name: string): string | undefined {
    return toText(this.fields[name]) || undefined;
  }

  texts(name: string): string[] {
    return toArray(this.fields[name] ?? undefined).map((item) => toText(item));
  }
}

interface Row {
  /** Each property's type, or its type and first value. */
  readonly properties?: Readonly<Record<string, PsType | readonly [PsType, Value]>>;
  /** For each constructor, the properties that it sets in order. One that ends in `...` takes all the rest. */
  readonly constructors?: readonly (readonly string[])[];
  readonly base?: PsType;
}

const attribute = new PsType("System.Attribute", emptyBody);
const derived = (name: string, base: PsType): PsType => new PsType(`${automation}.${name}Attribute`, () => ({ base }));
const validateArguments = derived("ValidateArguments", attribute);

/** The classes that a script's own attributes derive from. */
export const attributeBases = {
  attribute,
  validateArguments,
  validateEnumerated: derived("ValidateEnumeratedArguments", validateArguments),
  transformation: derived("ArgumentTransformation", attribute),
};

export const rangeKindType = defineEnum(`${automation}.ValidateRangeKind`, [
  "Positive",
  "NonNegative",
  "Negative",
  "NonPositive",
]);

export function attributeType(name: string, row: () => Row, namespace = automation): PsType {
  const type: PsType = new PsType(`${namespace}.${name}Attribute`, () => bodyOf(type, row()), { accelerators: [name] });
  return type;
}

function bodyOf(
  type: PsType,
  { properties = {}, constructors = [[]], base = attribute }: Row,
): PsType["bodies"][number] {
  const columns = tabulate(properties, (column) =>
    column instanceof PsType ? ([column, defaultValue(column)] as const) : column,
  );
  const typeOfField = (name: string): PsType => columns[name]?.[0] ?? types.object;
  const constructor = (written: readonly string[]): Overload => {
    const names = written.map((name) => name.replace("...", ""));
    const parameters = names.map((name, index) => {
      const fieldType = typeOfField(name);
      return name === written[index] ? arg.of(fieldType) : arg.rest(arg.of(fieldType.elementType ?? fieldType));
    });
    return overload<Value[]>(parameters, (...values) => {
      const fields: Record<string, Value> = tabulate(columns, ([, initial]) => initial);
      names.forEach((name, index) => (fields[name] = convert(values[index], typeOfField(name))));
      return new Attribute(type, fields);
    });
  };
  return {
    base,
    constructors: constructors.map(constructor),
    properties: fieldProperties(tabulate(columns, ([fieldType]) => fieldType)),
  };
}

const { string, boolean, int32, object, scriptBlock } = types;
const strings = arrayTypeOf(string);
const plain = (): Row => ({});
const check = (): Row => ({ base: validateArguments });
const eachCheck = (properties: Row["properties"], ...constructors: string[][]): Row => ({
  base: attributeBases.validateEnumerated,
  properties,
  constructors,
});

export const attributeTypes = {
  parameter: attributeType("Parameter", () => ({
    properties: {
      Position: [int32, NO_POSITION],
      ParameterSetName: [string, ALL_SETS_NAME],
      Mandatory: boolean,
      ValueFromPipeline: boolean,
      ValueFromPipelineByPropertyName: boolean,
      ValueFromRemainingArguments: boolean,
      HelpMessage: string,
      HelpMessageBaseName: string,
      HelpMessageResourceId: string,
      DontShow: boolean,
    },
  })),
  cmdletBinding: attributeType("CmdletBinding", () => ({
    properties: {
      PositionalBinding: [boolean, true],
      DefaultParameterSetName: string,
      SupportsShouldProcess: boolean,
      SupportsPaging: boolean,
      SupportsTransactions: boolean,
      ConfirmImpact: [confirmImpactType, confirmImpactType.of("Medium")],
      HelpUri: string,
      RemotingCapability: object,
    },
  })),
  alias: attributeType("Alias", () => ({ properties: { AliasNames: strings }, constructors: [["AliasNames..."]] })),
  outputType: attributeType("OutputType", () => ({
    properties: { Type: types.objectArray, ParameterSetName: strings, ProviderCmdlet: string },
    constructors: [["Type..."]],
  })),
  allowNull: attributeType("AllowNull", plain),
  allowEmptyString: attributeType("AllowEmptyString", plain),
  allowEmptyCollection: attributeType("AllowEmptyCollection", plain),
  supportsWildcards: attributeType("SupportsWildcards", plain),
  credential: attributeType("Credential", plain),
  defaultValue: attributeType("PSDefaultValue", () => ({ properties: { Value: object, Help: string } })),
  typeName: attributeType("PSTypeName", () => ({ properties: { PSTypeName: string }, constructors: [["PSTypeName"]] })),
  validateNotNull: attributeType("ValidateNotNull", check),
  validateNotNullOrEmpty: attributeType("ValidateNotNullOrEmpty", check),
  validateNotNullOrWhiteSpace: attributeType("ValidateNotNullOrWhiteSpace", check),
  validateCount: attributeType("ValidateCount", () => ({
    ...eachCheck({ MinLength: int32, MaxLength: int32 }, ["MinLength", "MaxLength"]),
    base: validateArguments,
  })),
  validateLength: attributeType("ValidateLength", () =>
    eachCheck({ MinLength: int32, MaxLength: int32 }, ["MinLength", "MaxLength"]),
  ),
  validateRange: attributeType("ValidateRange", () =>
    eachCheck(
      { MinRange: object, MaxRange: object, RangeKind: [rangeKindType, null] },
      ["MinRange", "MaxRange"],
      ["RangeKind"],
    ),
  ),
  validatePattern: attributeType("ValidatePattern", () =>
    eachCheck({ RegexPattern: string, Options: [object, "IgnoreCase"], ErrorMessage: string }, ["RegexPattern"]),
  ),
  validateScript: attributeType("ValidateScript", () =>
    eachCheck({ ScriptBlock: scriptBlock, ErrorMessage: string }, ["ScriptBlock"]),
  ),
  validateSet: attributeType("ValidateSet", () =>
    eachCheck({ ValidValues: types.objectArray, IgnoreCase: [boolean, true], ErrorMessage: string }, [
      "ValidValues...",
    ]),
  ),
  argumentCompleter: attributeType("ArgumentCompleter", () => ({
    properties: { ScriptBlock: scriptBlock, Type: types.type },
    constructors: [["ScriptBlock"], ["Type"]],
  })),
  argumentCompletions: attributeType("ArgumentCompletions", () => ({
    properties: { Completions: strings },
    constructors: [["Completions..."]],
  })),
  flags: attributeType("Flags", plain, "System"),
  obsolete: attributeType(
    "Obsolete",
    () => ({ properties: { Message: string }, constructors: [[], ["Message"]] }),
    "System",
  ),
  suppressMessage: attributeType(
    "SuppressMessage",
    () => ({
      properties: {
        Category: string,
        CheckId: string,
        Justification: string,
        Scope: string,
        Target: string,
        MessageId: string,
      },
      constructors: [["Category", "CheckId"]],
    }),
    "System.Diagnostics.CodeAnalysis",
  ),
};

/** The attributes of one class among several. */
export function attributesOfType(attributes: readonly PsObject[] | undefined, type: PsType): Attribute[] {
  return (attributes ?? []).filter((each): each is Attribute => each instanceof Attribute && each.type === type);
}
