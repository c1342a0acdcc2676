import { classSupportTypes } from "../../runtime/classes/support-types.ts";
import { itemOptionsType, variableType, visibilityType } from "../../runtime/scopes/variable-object.ts";
import type { Topic } from "../topic.ts";
import { absentTypes } from "./absent-types.ts";
import { addType } from "./add-type.ts";
import { exportAlias, importAlias } from "./alias-files.ts";
import { getAlias, newAlias, removeAlias, setAlias } from "./aliases.ts";
import { assemblyTypes } from "./assembly.ts";
import { invokeCommand, invokeExpression, setStrictMode } from "./evaluation.ts";
import { getCommand } from "./get-command.ts";
import { parserTypes } from "./parser-types.ts";
import { getTypeData, removeTypeData, typeDataType, updateTypeData } from "./type-data.ts";
import { clearVariable, getVariable, newVariable, removeVariable, setVariable } from "./variables.ts";
import { getVerb, verbType } from "./verbs.ts";

export const session: Topic = {
  title: "Variables, aliases and commands",
  commands: [
    getVariable,
    setVariable,
    newVariable,
    clearVariable,
    removeVariable,
    getAlias,
    setAlias,
    newAlias,
    removeAlias,
    exportAlias,
    importAlias,
    getCommand,
    getVerb,
    invokeExpression,
    invokeCommand,
    setStrictMode,
    updateTypeData,
    getTypeData,
    removeTypeData,
    addType,
  ],
  variables: [{ name: "?", value: (engine) => engine.succeeded, readOnly: true, live: true }],
  types: [
    variableType,
    itemOptionsType,
    visibilityType,
    typeDataType,
    verbType,
    ...classSupportTypes,
    ...parserTypes,
    ...absentTypes,
    ...assemblyTypes,
  ],
};
