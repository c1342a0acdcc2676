// What the common parameters do, once they are bound.
import { cannotBind } from "../binding/binding-errors.ts";
import type { Binding } from "../binding/binding.ts";
import { Frame, type StreamName } from "../frame.ts";
import { actionPreferenceType, confirmImpactType, preferences, toAction } from "../streams/preferences.ts";
import { splitScope, type Scope } from "../scopes/scope.ts";
import { variableName } from "../scopes/variable-name.ts";
import { convert, toBoolean, toInt32, toText } from "../values/convert.ts";
import { toArray } from "../values/enumerate.ts";
import { asPsError } from "../values/error.ts";
import { PsList } from "../values/list.ts";
import { types } from "../values/types.ts";
import { MISSING, type Sink, type Value } from "../values/value.ts";
import type { Call } from "./call.ts";

const listParameters: readonly (readonly [string, StreamName])[] = [
  ["ErrorVariable", "error"],
  ["WarningVariable", "warning"],
  ["InformationVariable", "information"],
];

/** Wraps the call's output and streams as -OutVariable and its like ask. */
export function applyCommonParameters(call: Call, binding: Binding): void {
  checkActions(binding);
  const given = (name: string): Value => {
    const value = binding.named(name);
    return value === MISSING || value === "" ? null : value;
  };
  const [size, pipelineVariable, outVariable] = ["OutBuffer", "PipelineVariable", "OutVariable"].map(given);
  if (pipelineVariable != null) keepCurrent(call, toText(pipelineVariable));
  if (size != null) buffer(call, toInt32(size));
  if (outVariable != null) {
    const list = listVariable(call.scope, toText(outVariable));
    call.output = before(call.output, (value) => list.elements.push(value));
  }
  const lists = listParameters
    .filter(([name]) => given(name) != null)
    .map(([name, stream]) => ({ stream, list: listVariable(call.scope, toText(given(name))) }));
  if (lists.length === 0) return;
  const { engine, caller, scope, streams } = call.frame;
  call.frame = new Frame(engine, caller, scope, { ...streams, lists: [...streams.lists, ...lists] }, call);
}

function checkActions(binding: Binding): void {
  for (const { name } of binding.bound().filter(({ isCommon, type }) => isCommon && type === actionPreferenceType)) {
    try {
      const value = binding.named(name);
      toAction(value === MISSING ? null : (value ?? "$null"));
    } catch (thrown) {
      throw cannotBind("ParameterBindingFailed", name, asPsError(thrown));
    }
  }
}

function before(next: Sink, action: (value: Value) => void): Sink {
  return {
    write(value) {
      action(value);
      next.write(value);
    },
  };
}

function keepCurrent(call: Call, name: string): void {
  const variable = call.scope.place(variableName(name), name);
  call.output = before(call.output, (value) => variable.set(value));
}

function buffer(call: Call, size: number): void {
  const next = call.output;
  const held: Value[] = [];
  const release = (): void => {
    for (const value of held.splice(0)) next.write(value);
  };
  call.afterEnd = release;
  call.output = {
    write(value) {
      if (held.push(value) > size) release();
    },
  };
}

/** `name` starts a new list, and `+name` adds to what the variable holds. */
function listVariable(from: Scope, argument: string): PsList {
  const { scope = from, name } = splitScope(argument.replace(/^\+/, ""), from);
  const old = argument.startsWith("+") ? scope.get(name) : null;
  const list = old instanceof PsList ? old : new PsList(types.arrayList, old == null ? [] : [...toArray(old)]);
  scope.set(name, list);
  return list;
}

/** In a function, -ErrorAction and its like become preference variables, so that what it calls obeys them too. */
export function setPreferenceVariables(scope: Scope, binding: Binding): void {
  for (const { variable, parameter } of Object.values(preferences)) {
    const value = binding.named(parameter);
    if (value === MISSING) continue;
    const isSwitch = !parameter.endsWith("Action");
    scope.set(
      variable,
      isSwitch ? convert(toBoolean(value) ? "Continue" : "SilentlyContinue", actionPreferenceType) : value,
    );
  }
  if (binding.signature.spec.confirmImpact === undefined) return;
  const whatIf = binding.named("WhatIf");
  const confirm = binding.named("Confirm");
  if (whatIf !== MISSING) scope.set("WhatIfPreference", toBoolean(whatIf));
  if (confirm !== MISSING) {
    scope.set("ConfirmPreference", convert(toBoolean(confirm) ? "Low" : "None", confirmImpactType));
  }
}
