import { arg } from "../values/arg.ts";
import { defineEnum, defineType, overload, property } from "../values/define-type.ts";
import { PsList } from "../values/list.ts";
import type { PsType } from "../values/type.ts";
import { types } from "../values/types.ts";
import { PsObject } from "../values/value.ts";
import { ItemOptions, Variable } from "./variable.ts";
import { variableName } from "./variable-name.ts";

export const itemOptionsType = defineEnum(
  "System.Management.Automation.ScopedItemOptions",
  { ...ItemOptions, Unspecified: 16 },
  {
    flags: true,
  },
);
export const visibilityType = defineEnum("System.Management.Automation.SessionStateEntryVisibility", [
  "Public",
  "Private",
]);

/** A variable as a script sees it: what Get-Variable gives. */
export class VariableObject extends PsObject {
  constructor(readonly variable: Variable) {
    super();
  }

  get type(): PsType {
    return variableType;
  }
}

export const variableType: PsType = defineType<VariableObject>(
  "System.Management.Automation.PSVariable",
  () => ({
    constructors: overload(
      [arg.string, arg.optional(arg.value), arg.optional(arg.flags(itemOptionsType))],
      (name, value, options) => {
        const variable = new Variable(variableName(name), name);
        variable.define(value ?? null);
        if (options) variable.setOptions(options);
        return new VariableObject(variable);
      },
    ),
    properties: {
      Name: property(arg.string, ({ variable }) => variable.spelling),
      Description: property(
        arg.string,
        ({ variable }) => variable.description ?? "",
        ({ variable }, text) => (variable.description = text),
      ),
      Value: property(
        arg.value,
        ({ variable }) => variable.get(),
        ({ variable }, value) => variable.set(value),
      ),
      Visibility: property(arg.of(visibilityType), () => visibilityType.of("Public")),
      Module: property(arg.value, () => null),
      ModuleName: property(arg.string, () => ""),
      Options: property(
        arg.flags(itemOptionsType),
        ({ variable }) => itemOptionsType.fromNumber(variable.options),
        ({ variable }, options) => variable.changeOptions(options),
      ),
      Attributes: property(
        arg.value,
        ({ variable }) => new PsList(types.arrayList, [...(variable.rules?.attributes ?? [])]),
      ),
    },
  }),
  { accelerators: ["psvariable"] },
);
