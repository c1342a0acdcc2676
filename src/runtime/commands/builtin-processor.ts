import { bindArguments } from "../binding/bind-arguments.ts";
import { cannotBind } from "../binding/binding-errors.ts";
import type { Binding } from "../binding/binding.ts";
import { InputBinder } from "../binding/input-binder.ts";
import type { Parameter } from "../binding/parameter.ts";
import { sameName } from "../text/casing.ts";
import { arg } from "../values/arg.ts";
import { asPsError } from "../values/error.ts";
import { types } from "../values/types.ts";
import { MISSING, type Missing, type Value } from "../values/value.ts";
import type { Call } from "./call.ts";
import type { Processor } from "./command.ts";
import { applyCommonParameters } from "./common-effects.ts";
import { copier } from "./copier.ts";
import type { CommandBody, CommandHeading, ParameterDeclaration, ParameterDeclarations, Steps } from "./declaration.ts";

export type UntypedArguments = Record<string, unknown>;

const noSteps: Steps = {};
const argumentMakers = new WeakMap<ParameterDeclarations, () => UntypedArguments>();

/** Runs a built-in's body on typed arguments. */
export class BuiltinProcessor implements Processor {
  private readonly binding: Binding;
  private readonly args: UntypedArguments;
  private readonly input: InputBinder | undefined;
  /** Whether each piped object simply becomes `InputObject`, as in most commands that see many. */
  private readonly takesItemsAsTheyAre: boolean;
  /** Once such an object has settled the parameter set, the binder need not see the others. */
  private onlyNeedsItem = false;
  private steps = noSteps;

  constructor(
    private readonly declaration: CommandHeading & CommandBody<UntypedArguments>,
    private readonly call: Call,
  ) {
    const binding = (this.binding = call.binding = bindArguments(call, call.command.signature));
    if (binding.hasCommonParameters) applyCommonParameters(call, binding);
    this.args = defaultArgumentsFor(declaration.parameters);
    for (const parameter of binding.parameters) if (!parameter.isCommon) this.store(parameter);
    this.input = call.expectsInput ? new InputBinder(call, binding) : undefined;
    this.takesItemsAsTheyAre =
      this.input?.only?.name === "InputObject" && declaration.parameters.InputObject?.type === arg.value;
  }

  begin(): void {
    this.steps = this.declaration.begin?.(this.args, this.call) ?? noSteps;
  }

  process(item: Value | Missing): void {
    if (this.onlyNeedsItem && item != null) this.args.InputObject = item;
    else if (item !== MISSING && this.input !== undefined && !this.bind(this.input, item)) return;
    if (this.steps === noSteps) this.declaration.process?.(this.args, this.call);
    else this.steps.process?.();
  }

  end(): void {
    this.steps.end?.();
  }

  clean(): void {
    this.steps.clean?.();
  }

  private bind(input: InputBinder, item: Value): boolean {
    this.onlyNeedsItem = false;
    if (!input.bind(item)) return false;
    if (!this.takesItemsAsTheyAre) return this.storeChanges(input);
    this.args.InputObject = item;
    this.onlyNeedsItem = true;
    return true;
  }

  private storeChanges({ changing }: InputBinder): boolean {
    try {
      for (const parameter of changing) this.store(parameter);
      return true;
    } catch (thrown) {
      this.call.writeError(asPsError(thrown));
      return false;
    }
  }

  private store(parameter: Parameter): void {
    const { name } = parameter;
    const declared = this.declaration.parameters[name];
    if (declared === undefined) return;
    const value = this.binding.get(parameter);
    const isAbsent = value === MISSING || (value == null && declared.type !== arg.value);
    try {
      this.args[name] = isAbsent ? defaultOf(declared) : respell(declared.type.convert(value), declared.choices);
    } catch (thrown) {
      throw cannotBind("CannotConvertArgumentNoMessage", name, asPsError(thrown));
    }
  }
}

function defaultOf(declared: ParameterDeclaration): unknown {
  const { type } = declared.type;
  return declared.default ?? (type === types.switch || type === types.boolean ? false : undefined);
}

function defaultArgumentsFor(parameters: ParameterDeclarations): UntypedArguments {
  let make = argumentMakers.get(parameters);
  if (make === undefined) {
    make = copier(Object.entries(parameters).map(([name, declared]) => [name, defaultOf(declared)]));
    argumentMakers.set(parameters, make);
  }
  return make();
}

function respell(value: unknown, choices: readonly string[] | undefined): unknown {
  if (choices === undefined) return value;
  if (Array.isArray(value)) return value.map((item: unknown) => respell(item, choices));
  return choices.find((choice) => sameName(choice, String(value)));
}
