import type { Binding } from "./binding.ts";
import { undecidedSets } from "./binding-errors.ts";
import { isOneSet, type Parameter } from "./parameter.ts";

/** The mandatory parameters of some sets that have no value, leaving out those that piped objects may yet give. */
export function missingIn(binding: Binding, sets: number, awaitsInput: boolean): Parameter[] {
  return binding.signature.mandatory.filter((parameter) => lacking(binding, parameter, awaitsInput) & sets);
}

/** The possible sets whose mandatory parameters all have a value, or may yet get one. */
export function completeSets(binding: Binding, awaitsInput: boolean): number {
  let { sets } = binding;
  for (const parameter of binding.signature.mandatory) sets &= ~lacking(binding, parameter, awaitsInput);
  return sets;
}

function lacking(binding: Binding, parameter: Parameter, awaitsInput: boolean): number {
  if (binding.has(parameter) || binding.delayed?.has(parameter)) return 0;
  return awaitsInput ? parameter.mandatoryIn & ~parameter.pipelineIn : parameter.mandatoryIn;
}

/** Picks one of the possible sets: a complete one before an incomplete one, and then the default. */
export function chooseSet(binding: Binding): number {
  const { sets, signature } = binding;
  if (isOneSet(sets)) return sets;
  const complete = completeSets(binding, false);
  if (complete & signature.defaultSet) return signature.defaultSet;
  if (complete !== 0 && isOneSet(complete)) return complete;
  if (sets & signature.defaultSet) return signature.defaultSet;
  throw undecidedSets(signature, complete || sets);
}
