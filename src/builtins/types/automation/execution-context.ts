// `$ExecutionContext`, and what is reached through it.

import { AliasCommand, type Command } from "../../../runtime/commands/command.ts";
import { findCommand, findFunction, visibleCommands } from "../../../runtime/commands/resolve.ts";
import { compileText } from "../../../runtime/commands/script-file.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { FieldObject } from "../../../runtime/values/field-object.ts";
import type { Frame } from "../../../runtime/frame.ts";
import { splitScope } from "../../../runtime/scopes/scope.ts";
import type { Variable } from "../../../runtime/scopes/variable.ts";
import { variableName } from "../../../runtime/scopes/variable-name.ts";
import { VariableObject, variableType } from "../../../runtime/scopes/variable-object.ts";
import { Capture } from "../../../runtime/streams/sinks.ts";
import { sameName } from "../../../runtime/text/casing.ts";
import { wildcardMatcher } from "../../../runtime/text/wildcard.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { defineEnum, defineType, method, property } from "../../../runtime/values/define-type.ts";
import { resultCollection } from "../../../runtime/values/members/views.ts";
import type { ScriptBlock } from "../../../runtime/values/script-block.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { automation } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { commandTypesType } from "./command-info.ts";

const languageModeType = defineEnum(`${automation}.PSLanguageMode`, [
  "FullLanguage",
  "RestrictedLanguage",
  "NoLanguage",
  "ConstrainedLanguage",
]);

/** The variables of one frame: the running one, or the caller's for `$PSCmdlet.SessionState`. */
export class SessionView extends PsObject {
  constructor(
    private readonly fixedFrame?: Frame,
    readonly type: PsType = sessionStateType,
  ) {
    super();
  }

  get frame(): Frame {
    return this.fixedFrame ?? currentEngine().frame;
  }

  variable(qualified: string): Variable | undefined {
    const { scope, name } = splitScope(qualified, this.frame.scope);
    return scope === undefined ? this.frame.scope.find(variableName(name)) : scope.own(variableName(name));
  }

  setVariable(qualified: string, value: Value): void {
    const { scope = this.frame.scope, name } = splitScope(qualified, this.frame.scope);
    scope.set(name, value);
  }

  variables(): SessionView {
    return new SessionView(this.fixedFrame, variableIntrinsicsType);
  }
}

const variableIntrinsicsType = defineType<SessionView>(`${automation}.PSVariableIntrinsics`, () => ({
  methods: {
    Get: method([arg.string], (self, name) => {
      const variable = self.variable(name);
      return variable === undefined ? null : new VariableObject(variable);
    }),
    GetValue: method(
      [arg.string, arg.optional(arg.value)],
      (self, name, fallback) => self.variable(name)?.get() ?? fallback ?? null,
    ),
    Set: [
      method([arg.string, arg.value], (self, name, value) => self.setVariable(name, value)),
      method([arg.instance(variableType, VariableObject)], (self, { variable }) =>
        self.setVariable(variable.spelling, variable.get()),
      ),
    ],
    Remove: method([arg.string], (self, name) => self.variable(name)?.remove()),
  },
}));

export const sessionStateType: PsType = defineType<SessionView>(`${automation}.SessionState`, () => ({
  properties: {
    PSVariable: property(arg.of(variableIntrinsicsType), (self) => self.variables()),
    Module: property(arg.value, ({ frame }) => frame.scope.state.module ?? null),
    LanguageMode: property(arg.of(languageModeType), () => languageModeType.of("FullLanguage")),
    InvokeCommand: property(arg.value, () => commandIntrinsics),
  },
}));

export function blockFromText(text: string): ScriptBlock {
  const block = compileText(text, currentEngine());
  block.program.prologue?.check(currentEngine().frame);
  return block;
}

/** A here-string takes quotes as they are. A line that would end it has its quote escaped. */
function expandString(text: string): string {
  const block = blockFromText(`@"\n${text.replace(/^(["“”„]@)/gm, "`$1")}\n"@`);
  return toText(block.evaluate({ inCallerScope: true }));
}

function commandOfKinds(name: string, kinds: number): Command | undefined {
  const { frame, builtins, services } = currentEngine();
  const isWanted = (command: Command | undefined): boolean =>
    command !== undefined && (commandTypesType.numbers[command.kind] & kinds) !== 0;
  const known = [
    findCommand(name, frame),
    findFunction(name, frame.scope),
    builtins.get(name.toLowerCase().replace(/^.*\\/, "")),
  ];
  return known.find(isWanted) ?? services.commandFinders.map((find) => find(name, frame)).find(isWanted);
}

function invokeScript(block: ScriptBlock, args: readonly Value[], inCallerScope = false): Value {
  const capture = new Capture();
  block.run({ args, inCallerScope }, capture);
  return resultCollection(capture.array());
}

export const commandIntrinsicsType = defineType(`${automation}.CommandInvocationIntrinsics`, () => ({
  methods: {
    ExpandString: method([arg.string], (_, text) => expandString(text)),
    NewScriptBlock: method([arg.string], (_, text) => blockFromText(text)),
    GetCommand: method(
      [arg.string, arg.flags(commandTypesType), arg.optional(arg.values)],
      (_, name, kinds) => commandOfKinds(name, kinds) ?? null,
    ),
    GetCmdlet: method([arg.string], (_, name) => {
      const found = findCommand(name, currentEngine().frame);
      return (
        commandOfKinds(found instanceof AliasCommand ? found.target : name, commandTypesType.numbers.Cmdlet) ?? null
      );
    }),
    GetCommands: method([arg.string, arg.flags(commandTypesType), arg.boolean], (_, name, kinds, isPattern) => {
      const matches = isPattern ? wildcardMatcher(name, false) : (other: string): boolean => sameName(other, name);
      return visibleCommands(currentEngine().frame).filter(
        (each) => commandTypesType.numbers[each.kind] & kinds && matches(each.name),
      );
    }),
    InvokeScript: [
      method([arg.string, arg.rest(arg.value)], (_, text, args) => invokeScript(blockFromText(text), args), {
        isScript: true,
      }),
      method(
        [arg.boolean, arg.scriptBlock, arg.value, arg.rest(arg.value)],
        (_, isLocal, block, __, args) => invokeScript(block, args, !isLocal),
        { isScript: true },
      ),
    ],
  },
}));

export const commandIntrinsics = new FieldObject(commandIntrinsicsType, {});

export const engineIntrinsicsType = defineType(`${automation}.EngineIntrinsics`, () => ({
  properties: {
    Host: property(arg.value, () => currentEngine().global.get("Host")),
    SessionState: property(arg.of(sessionStateType), () => new SessionView()),
    InvokeCommand: property(arg.of(commandIntrinsicsType), () => commandIntrinsics),
  },
}));

export const executionContextTypes = [engineIntrinsicsType, sessionStateType, commandIntrinsicsType, languageModeType];
