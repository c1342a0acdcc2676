// What a script block's `param( )` means: its signature, and how the parameters become variables.
import { parameterSpecOf, rulesOf, signatureSpecOf } from "../binding/attribute-rules.ts";
import type { Binding } from "../binding/binding.ts";
import type { Parameter } from "../binding/parameter.ts";
import { convertArgument } from "../binding/accept.ts";
import { Signature } from "../binding/signature.ts";
import type { Frame } from "../frame.ts";
import type { Variable, VariableRules } from "../scopes/variable.ts";
import { discard } from "../streams/sinks.ts";
import { tryConvert } from "../values/convert.ts";
import { types } from "../values/types.ts";
import { MISSING, type PsObject, type Value } from "../values/value.ts";
import { makeAttribute } from "./attribute-objects.ts";
import type { Program } from "./program.ts";
import type { Code } from "./unit.ts";
import { resolveBrackets } from "./variable-rules.ts";

export interface ScriptParameter {
  readonly parameter: Parameter;
  readonly slot: number;
  readonly rules: VariableRules | undefined;
  readonly defaultValue: Code | undefined;
  /** What it holds with neither an argument nor a default: `$null` as its type, where the type allows that. */
  readonly emptyValue: Value;
}

export interface ScriptInterface {
  readonly signature: Signature;
  readonly parameters: readonly ScriptParameter[];
  readonly hasDefaults: boolean;
  /** Those before `param`. */
  readonly attributes: readonly PsObject[];
}

export function interfaceOf(program: Program, frame: Frame): ScriptInterface {
  const { node, dispatch } = program;
  const compiled = program.clauses().parameters;
  const attributes = (node.paramBlock?.attributes ?? []).map((attribute) => makeAttribute(attribute, frame, dispatch));
  const specs = (node.paramBlock?.parameters ?? []).map((parameter) => {
    const { type = types.object, attributes } = resolveBrackets(parameter.attributes, frame, dispatch);
    return parameterSpecOf(parameter.name, type, attributes);
  });
  const signature = new Signature(signatureSpecOf(specs, attributes));
  const parameters = signature.declared.map((parameter, index): ScriptParameter => {
    const { type, attributes = [], validators, transforms } = parameter.spec;
    const isFree = parameter.takesAnything && validators === undefined && transforms === undefined;
    const empty = tryConvert(null, type);
    return {
      parameter,
      slot: compiled[index]?.slot ?? -1,
      rules: isFree ? undefined : rulesOf(type, attributes),
      defaultValue: compiled[index]?.defaultValue,
      emptyValue: empty === MISSING || type === types.ref || type === types.char ? null : empty,
    };
  });
  return { signature, parameters, attributes, hasDefaults: compiled.some(({ defaultValue }) => defaultValue) };
}

/** Makes a variable of each parameter. Defaults come last, so that they can read the arguments. */
export function defineParameters(
  parameters: readonly ScriptParameter[],
  binding: Binding,
  frame: Frame,
  slots: readonly Variable[],
): void {
  const { declared } = binding.signature;
  let needsDefaults = false;
  for (let index = 0, each; (each = parameters[index]) !== undefined; index++) {
    // With dynamic parameters the binding has a signature of its own, which starts with the same parameters.
    const value = binding.get(declared[index] ?? each.parameter);
    if (value !== MISSING) slots[each.slot]?.define(value ?? null, each.rules);
    else if (each.defaultValue === undefined) slots[each.slot]?.define(each.emptyValue, each.rules);
    else needsDefaults = true;
  }
  if (!needsDefaults) return;
  parameters.forEach(({ parameter, slot, rules, defaultValue, emptyValue }, index) => {
    if (defaultValue === undefined || binding.has(declared[index] ?? parameter)) return;
    const value = defaultValue(frame, discard, slots);
    slots[slot]?.define(value == null ? emptyValue : defaultAs(parameter, value, binding), rules);
  });
}

function defaultAs(parameter: Parameter, value: Value, { signature }: Binding): Value {
  return parameter.spec.transforms === undefined
    ? parameter.convert(value)
    : convertArgument(parameter, value, signature);
}
