import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { inclusionMatcher, type Selection } from "../../runtime/drives/selection.ts";
import { splitScope, type Scope } from "../../runtime/scopes/scope.ts";
import { isLocked, ItemOptions, type Variable } from "../../runtime/scopes/variable.ts";
import { variableName } from "../../runtime/scopes/variable-name.ts";
import { itemOptionsType, VariableObject, variableType } from "../../runtime/scopes/variable-object.ts";
import { sortedByName } from "../../runtime/text/collation.ts";
import { hasWildcard, matchesAny, unescapeWildcard } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { collapse, toArray } from "../../runtime/values/enumerate.ts";
import { errorRecord, protectedItem } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/value.ts";
import { chosenScope, scopeParameter, scopesOutFrom } from "./scope-parameter.ts";

const Name = {
  type: arg.strings,
  position: 0,
  mandatory: true,
  byName: true,
  help: "Names, which may hold wildcards.",
} as const;
const Force = { type: arg.switch, help: "Acts on a read-only variable too." };
const PassThru = { type: arg.switch, help: "Writes the variable." };
const choosing = {
  Include: { type: arg.strings, help: "Only the names that match one of these." },
  Exclude: { type: arg.strings, help: "Leaves out the names that match one of these." },
  Scope: scopeParameter,
};
const settings = {
  Value: { type: arg.value, position: 1, byValue: true, help: "The value." },
  Description: { type: arg.string, help: "What the variable is for." },
  Option: { type: arg.flags(itemOptionsType), help: "ReadOnly, Constant, Private, AllScope or None." },
  Visibility: { type: arg.string, choices: ["Public"], help: "Every variable is public." },
  Force,
  PassThru,
} as const;
const outputTypes = [variableType.fullName];

type Choice = Pick<Selection, "Include" | "Exclude"> & { readonly Scope?: string };

/** The variables that a name or pattern means: those of one scope, or with `outward` all that can be seen from it. */
function variablesNamed(call: Call, pattern: string, choice: Choice, outward = false): Variable[] {
  const { scope: prefixed, name } = splitScope(pattern, call.scope);
  const scope = prefixed ?? chosenScope(call, choice.Scope);
  const isExact = !outward || prefixed !== undefined || choice.Scope !== undefined;
  const find = (spelling: string): Variable | undefined =>
    isExact ? scope.ownOrShared(variableName(spelling)) : scope.find(variableName(spelling));
  const literal = find(unescapeWildcard(name));
  if (!hasWildcard(name)) return literal === undefined || !inclusionMatcher(choice)(literal.spelling) ? [] : [literal];
  const spellings = scopesOutFrom(scope).flatMap((each) => each.variables().map(({ spelling }) => spelling));
  const wanted = spellings.filter((spelling) => matchesAny(spelling, [name]) && inclusionMatcher(choice)(spelling));
  return sortedByName([...new Set(wanted.flatMap((spelling) => find(spelling) ?? []))], ({ spelling }) => spelling);
}

function forEachVariable(
  call: Call,
  names: readonly string[],
  choice: Choice,
  outward: boolean,
  act: (variable: Variable) => void,
): void {
  for (const name of names) {
    const found = variablesNamed(call, name, choice, outward);
    for (const variable of found) call.attempt(() => act(variable));
    if (found.length > 0 || hasWildcard(name) || !inclusionMatcher(choice)(name)) continue;
    call.writeError(
      errorRecord(`Cannot find a variable with the name '${name}'.`, {
        id: "VariableNotFound",
        type: exceptionTypes.itemNotFound,
        category: "ObjectNotFound",
        target: name,
      }),
    );
  }
}

function overwrite(variable: Variable, value: Value, force: boolean): void {
  if (isLocked(variable.options, force)) throw variable.notWritable();
  const { options } = variable;
  if (options & ItemOptions.ReadOnly) variable.setOptions(options & ~ItemOptions.ReadOnly);
  try {
    variable.set(value);
  } finally {
    if (options & ItemOptions.ReadOnly) variable.setOptions(options);
  }
}

function placeFor(call: Call, qualified: string, scopeName: string | undefined): Variable {
  const { scope: prefixed, name } = splitScope(qualified, call.scope);
  const scope: Scope = prefixed ?? chosenScope(call, scopeName);
  return scope.ownOrShared(variableName(name)) ?? scope.place(variableName(name), name);
}

export const getVariable = defineCommand({
  name: "Get-Variable",
  aliases: ["gv"],
  summary: "Gets variables by name.",
  parameters: {
    Name: { ...Name, mandatory: false, byValue: true, default: ["*"] },
    ValueOnly: { type: arg.switch, help: "Writes only the values." },
    ...choosing,
  },
  outputTypes,
  examples: [
    {
      about: "Read a variable whose name is computed.",
      code: '$size2 = 10; Get-Variable "size$(1 + 1)" -ValueOnly',
      output: "10",
    },
  ],
  process(args, call) {
    forEachVariable(call, args.Name, args, true, (variable) =>
      call.write(args.ValueOnly ? variable.get() : new VariableObject(variable)),
    );
  },
});

export const newVariable = defineCommand({
  name: "New-Variable",
  aliases: ["nv"],
  summary: "Makes a variable that does not exist yet.",
  parameters: { Name: { ...Name, type: arg.string, help: "The name." }, ...settings, Scope: scopeParameter },
  confirmImpact: "Low",
  outputTypes,
  examples: [{ about: "Make a constant.", code: "New-Variable limit 5 -Option Constant; $limit", output: "5" }],
  process({ Name, Value, Description, Option, Force, PassThru, Scope }, call) {
    const variable = placeFor(call, Name, Scope);
    if (variable.exists && !Force) {
      const type = exceptionTypes.sessionState;
      const options = { id: "VariableAlreadyExists", type, category: "ResourceExists", target: Name } as const;
      return call.writeError(errorRecord(`A variable with name '${Name}' already exists.`, options));
    }
    if (isLocked(variable.options, Force)) return call.writeError(variable.notWritable());
    if (!call.shouldProcess(`Name: ${Name}`, "New variable")) return;
    variable.remove();
    variable.define(Value ?? null);
    variable.description = Description;
    if (Option) variable.setOptions(Option);
    if (PassThru) call.write(new VariableObject(variable));
  },
});

export const setVariable = defineCommand({
  name: "Set-Variable",
  aliases: ["sv", "set"],
  summary: "Sets a variable by name, making it if need be.",
  parameters: { Name, ...settings, Append: { type: arg.switch, help: "Adds to the value that it has." }, ...choosing },
  confirmImpact: "Medium",
  outputTypes,
  examples: [
    {
      about: "Set a variable of the caller's.",
      code: "function f { Set-Variable answer 42 -Scope 1 }; f; $answer",
      output: "42",
    },
  ],
  begin(args, call) {
    const setOne = (variable: Variable, values: Value[] | undefined): void => {
      const isNew = !variable.exists;
      if (isLocked(variable.options, args.Force)) throw variable.notWritable();
      if (!call.shouldProcess(`Name: ${variable.spelling}`, "Set variable")) return;
      const earlier = args.Append && !isNew ? toArray(variable.get() ?? undefined) : [];
      if (values !== undefined || isNew) {
        overwrite(variable, collapse([...earlier, ...(values ?? [])]) ?? null, args.Force);
      }
      if (args.Description !== undefined) variable.description = args.Description;
      if (args.Option !== undefined) {
        if (isNew) variable.setOptions(args.Option);
        else variable.changeOptions(args.Option);
      }
      if (/^private$/i.test(args.Scope ?? "")) variable.setOptions(variable.options | ItemOptions.Private);
      if (args.PassThru) call.write(new VariableObject(variable));
    };
    const setAll = (values: Value[] | undefined): void => {
      for (const name of args.Name.filter((each) => hasWildcard(each) || inclusionMatcher(args)(each))) {
        const found = hasWildcard(name) ? variablesNamed(call, name, args) : [placeFor(call, name, args.Scope)];
        for (const variable of found) {
          // A value that the variable's type refuses ends the command; a locked variable does not.
          if (isLocked(variable.options, args.Force) || variable.rules === undefined) {
            call.attempt(() => setOne(variable, values));
          } else setOne(variable, values);
        }
      }
    };
    const given = (): Value[] | undefined => (call.has("Value") ? [args.Value] : undefined);
    // With the name on the command line, piped objects together are the value.
    if (!call.expectsInput || !call.has("Name") || call.has("Value")) return { process: () => setAll(given()) };
    const gathered: Value[] = [];
    return { process: () => void gathered.push(args.Value), end: () => setAll(gathered) };
  },
});

export const clearVariable = defineCommand({
  name: "Clear-Variable",
  aliases: ["clv"],
  summary: "Sets variables to $null.",
  parameters: { Name, Force, PassThru, ...choosing },
  confirmImpact: "Medium",
  outputTypes,
  examples: [{ about: "Empty a variable.", code: "$a = 1; Clear-Variable a; $null -eq $a", output: "True" }],
  process(args, call) {
    forEachVariable(call, args.Name, args, true, (variable) => {
      if (!call.shouldProcess(`Name: ${variable.spelling}`, "Clear variable")) return;
      // Like an assignment, it hides an outer variable and leaves that as it is.
      const isOuter = args.Scope === undefined && args.Name.every((name) => !name.includes(":"));
      const target = isOuter ? placeFor(call, variable.spelling, undefined) : variable;
      overwrite(target, null, args.Force);
      if (args.PassThru) call.write(new VariableObject(target));
    });
  },
});

export const removeVariable = defineCommand({
  name: "Remove-Variable",
  aliases: ["rv"],
  summary: "Removes variables.",
  parameters: { Name, Force, ...choosing },
  confirmImpact: "Medium",
  examples: [{ about: "Remove a variable.", code: "$big = 1..9; Remove-Variable big; $null -eq $big", output: "True" }],
  process(args, call) {
    forEachVariable(call, args.Name, args, false, (variable) => {
      if (isLocked(variable.options, args.Force)) {
        throw protectedItem(
          "VariableNotRemovable",
          `Cannot remove variable ${variable.spelling} because it is constant or read-only. If it is read-only, use -Force.`,
          variable.spelling,
        );
      }
      if (call.shouldProcess(`Name: ${variable.spelling}`, "Remove variable")) variable.remove();
    });
  },
});
