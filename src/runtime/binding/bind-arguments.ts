// What is bound once for each command: everything but piped objects.
import type { Call } from "../commands/call.ts";
import { itemsOf } from "../values/enumerate.ts";
import { asPsError, PsError } from "../values/error.ts";
import { ScriptBlock } from "../values/script-block.ts";
import { types } from "../values/types.ts";
import type { Value } from "../values/value.ts";
import { convertArgument, fitsAsItIs, validateArgument } from "./accept.ts";
import { toArgsArray, valueForm, type ArgumentForm, type Arguments } from "./arguments.ts";
import { Binding } from "./binding.ts";
import {
  bindingError,
  conflictingSets,
  missingMandatory,
  unknownParameter,
  unknownPosition,
} from "./binding-errors.ts";
import { defaultParameterValues, hasDefaultParameterValues } from "./default-values.ts";
import type { Parameter } from "./parameter.ts";
import { chooseSet, completeSets, missingIn } from "./parameter-sets.ts";
import { planArguments, type ArgumentPlan } from "./plan.ts";
import type { PositionalChoice, Signature } from "./signature.ts";

export function bindArguments(call: Call, signature: Signature): Binding {
  const binding = new Binding(signature);
  const rest = bindNamesAndPositions(call, binding);
  if (!signature.spec.advanced) {
    if (rest.length > 0) binding.leftover = toArgsArray(call.args, rest);
    return binding;
  }
  if (rest.length > 0) bindRemaining(call, binding, rest);
  if (hasDefaultParameterValues(call.scope)) bindDefaults(call, binding);
  settleSets(call, binding);
  return binding;
}

/** Binds what a signature knows and ignores the rest, for a `dynamicparam` block to look at. */
export function bindKnownArguments(call: Call, signature: Signature): Binding {
  const binding = new Binding(signature);
  bindNamesAndPositions(call, binding);
  return binding;
}

/** Gives the indexes of the arguments that are left. */
function bindNamesAndPositions(call: Call, binding: Binding): readonly number[] {
  const { args } = call;
  const plan = planArguments(binding.signature, args.forms);
  for (const { parameter, index } of plan.settled) {
    bind(call, binding, parameter, valueFor(parameter, args, index), args.forms[index]);
  }
  return plan.positional.length === 0 ? plan.unknown : bindByPosition(call, binding, plan);
}

export function valueFor({ type, isSwitch, spec }: Parameter, { forms, values }: Arguments, index: number): Value {
  const { kind, name, spelling } = forms[index] ?? valueForm;
  if (kind === "parameter") return isSwitch ? true : `-${name}`;
  if (spelling === undefined) return values[index];
  const single = type.elementType ?? type;
  return spec.keepsSpelling || single === types.string || single.keepsSpelling ? spelling : values[index];
}

function bind(call: Call, binding: Binding, parameter: Parameter, value: Value, form?: ArgumentForm): void {
  if (!(binding.sets & parameter.sets)) throw conflictingSets(parameter, binding.bound(), form);
  const { obsolete } = parameter.spec;
  if (obsolete !== undefined) call.writeWarning(`Parameter '${parameter.name}' is obsolete. ${obsolete}`);
  if (parameter.pipelineIn !== 0 && value instanceof ScriptBlock && !takesScriptBlock(parameter)) {
    delay(call, binding, parameter, value, form);
  } else {
    const converted = convertArgument(parameter, value, binding.signature, form);
    validateArgument(parameter, converted, form, binding);
    binding.add(parameter, converted);
    call.tracer?.bound(call, parameter, "as an argument", value, converted);
  }
  binding.sets &= parameter.sets;
}

function takesScriptBlock({ type }: Parameter): boolean {
  const item = type.elementType ?? type;
  return item === types.object || item === types.psobject || item === types.scriptBlock;
}

function delay(call: Call, binding: Binding, parameter: Parameter, block: ScriptBlock, form?: ArgumentForm): void {
  if (!call.expectsInput) {
    const message = `Cannot evaluate parameter '${parameter.name}' because its argument is specified as a script block and there is no input. A script block cannot be evaluated without input.`;
    throw bindingError("ScriptBlockArgumentNoInput", message, form, { category: "MetadataError" });
  }
  (binding.delayed ??= new Map()).set(parameter, block);
}

function bindByPosition(call: Call, binding: Binding, { positional, unknown }: ArgumentPlan): readonly number[] {
  let taken = 0;
  for (const choices of binding.signature.positions) {
    const index = positional[taken];
    if (index === undefined) return unknown;
    if (bindOneOf(call, binding, choices, index)) taken++;
  }
  return taken === positional.length ? unknown : [...unknown, ...positional.slice(taken)].sort((a, b) => a - b);
}

function isOpen(binding: Binding, { parameter, sets }: PositionalChoice): boolean {
  return (sets & binding.sets) !== 0 && !binding.has(parameter) && !binding.delayed?.has(parameter);
}

/**
 * Prefers a parameter that needs no conversion. If none takes the value, the first one's complaint stands.
 * Gives false if no parameter was open at that position.
 */
function bindOneOf(call: Call, binding: Binding, choices: readonly PositionalChoice[], index: number): boolean {
  const { args } = call;
  const value = args.values[index];
  let complaint: PsError | undefined;
  for (let round = 0; round < 2; round++) {
    for (const choice of choices) {
      if (!isOpen(binding, choice)) continue;
      const { parameter } = choice;
      const fits = parameter.spec.claims?.(value) ?? fitsAsItIs(parameter, value);
      if (fits !== (round === 0)) continue;
      try {
        bind(call, binding, parameter, valueFor(parameter, args, index), args.forms[index]);
        binding.sets &= choices.reduce((sets, each) => (each.parameter === parameter ? sets | each.sets : sets), 0);
        return true;
      } catch (error) {
        if (!(error instanceof PsError) || error.record.id.startsWith("ParameterArgumentValidation")) throw error;
        complaint ??= error;
      }
    }
  }
  if (complaint !== undefined) throw complaint;
  return false;
}

function bindRemaining(call: Call, binding: Binding, rest: readonly number[]): void {
  const { args } = call;
  const { signature } = binding;
  const parameter = signature.declared.find((each) => each.remainingIn & binding.sets && !binding.has(each));
  const [first = 0] = rest;
  const named = rest.map((index) => args.forms[index]).find((form) => form?.name);
  if (parameter === undefined) {
    throw named ? unknownParameter(named, signature) : unknownPosition(args.values[first], args.forms[first]);
  }
  const spelt = args.values.map((_, index) =>
    args.forms[index]?.kind === "value" ? valueFor(parameter, args, index) : args.values[index],
  );
  const values = toArgsArray({ forms: args.forms, values: spelt }, rest);
  const [only] = values;
  const wantsOne =
    !parameter.takesAnything && parameter.type.elementType === undefined && parameter.type.typeArguments.length === 0;
  const standsAlone = values.length === 1 && (wantsOne || itemsOf(only) !== undefined);
  try {
    bind(call, binding, parameter, standsAlone ? only : values, args.forms[first]);
  } catch (thrown) {
    // What does not fit as a remaining argument is most likely a misspelt parameter.
    if (named !== undefined) asPsError(thrown).record.hint ??= unknownParameter(named, signature).record.hint;
    throw thrown;
  }
}

function bindDefaults(call: Call, binding: Binding): void {
  for (const [parameter, makeValue] of defaultParameterValues(call, binding.signature)) {
    if (binding.has(parameter) || !(parameter.sets & binding.sets)) continue;
    try {
      const value = makeValue();
      if (value !== undefined) bind(call, binding, parameter, value);
    } catch (error) {
      if (!(error instanceof PsError)) throw error;
      call.writeWarning(`The default value for -${parameter.name} was not used: ${error.record.exception.message}`);
    }
  }
}

function settleSets(call: Call, binding: Binding): void {
  const awaitsInput =
    call.expectsInput &&
    binding.signature.fromPipeline.some((each) => each.pipelineIn & binding.sets && !binding.has(each));
  const possible = awaitsInput ? completeSets(binding, true) : 0;
  binding.sets = possible || chooseSet(binding);
  if (possible !== 0 || binding.signature.mandatory.length === 0) return;
  const missing = missingIn(binding, binding.sets, awaitsInput);
  if (missing.length > 0) askFor(call, binding, missing);
}

function askFor(call: Call, binding: Binding, missing: readonly Parameter[]): void {
  const { engine } = call;
  if (engine.host.readLine === undefined) throw missingMandatory(missing);
  engine.writeHost(`${call.command.name} needs a value for:\n`);
  const ask = (label: string): string => {
    const answer = engine.ask(`${label}: `);
    if (answer === undefined) throw missingMandatory(missing);
    return answer;
  };
  for (const parameter of missing) {
    const hint = parameter.spec.uses.find((use) => use.helpMessage)?.helpMessage;
    if (hint !== undefined) engine.writeHost(`${hint}\n`);
    const answers: string[] = [];
    if (parameter.type.elementType === undefined) bind(call, binding, parameter, ask(parameter.name));
    else {
      for (let answer; (answer = ask(`${parameter.name}[${answers.length}]`)) !== "";) answers.push(answer);
      bind(call, binding, parameter, answers);
    }
  }
}
