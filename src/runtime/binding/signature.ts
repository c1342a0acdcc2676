import { sameName } from "../text/casing.ts";
import { psError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import { commonParameters, pagingParameters, shouldProcessParameters } from "./common-parameters.ts";
import { ALL_SETS, Parameter, type ParameterSpec } from "./parameter.ts";

export const ALL_SETS_NAME = "__AllParameterSets";
const MOST_SETS = 32;

export type ConfirmImpact = "None" | "Low" | "Medium" | "High";

export interface SignatureSpec {
  readonly parameters: readonly ParameterSpec[];
  /** A simple function has no common parameters, and keeps arguments that it does not know in `$args`. */
  readonly advanced: boolean;
  /** Whether conversion follows a script's rules, under which `$null` becomes `""` or `0`. */
  readonly isScript: boolean;
  readonly defaultSet?: string;
  /** Present when the command supports -WhatIf and -Confirm. */
  readonly confirmImpact?: ConfirmImpact;
  /** Gives it -First, -Skip and -IncludeTotalCount. */
  readonly supportsPaging?: boolean;
  readonly outputTypes?: readonly string[];
}

export interface PositionalChoice {
  readonly parameter: Parameter;
  readonly sets: number;
}

/** All the parameters of a command, with what the binder needs worked out once. */
export class Signature {
  /** The command's own parameters, in the order of their declaration. */
  readonly declared: readonly Parameter[];
  /** Those, then the common ones. */
  readonly parameters: readonly Parameter[];
  readonly setNames: readonly string[];
  readonly allSets: number;
  readonly defaultSet: number;
  /** For each position in turn, the parameters that can take it; the default set's comes first. */
  readonly positions: readonly (readonly PositionalChoice[])[];
  readonly mandatory: readonly Parameter[];
  readonly fromPipeline: readonly Parameter[];

  constructor(readonly spec: SignatureSpec) {
    this.setNames = setNamesOf(spec);
    const maskOf = (set: string | undefined): number =>
      set === undefined || set === ALL_SETS_NAME
        ? ALL_SETS
        : 1 << this.setNames.findIndex((name) => sameName(name, set));
    this.allSets = (ALL_SETS >>> (MOST_SETS - this.setNames.length)) | 0;
    this.defaultSet = spec.defaultSet === undefined ? 0 : maskOf(spec.defaultSet) & this.allSets;
    this.declared = spec.parameters.map((parameter) => new Parameter(parameter, maskOf));
    this.parameters = [
      ...this.declared,
      ...(spec.advanced ? commonParameters() : []),
      ...(spec.confirmImpact === undefined ? [] : shouldProcessParameters()),
      ...(spec.supportsPaging ? pagingParameters() : []),
    ];
    const defaultFirst = (sets: number): number => (sets & this.defaultSet ? 0 : 1);
    this.mandatory = this.declared.filter((parameter) => parameter.mandatoryIn !== 0);
    this.fromPipeline = this.declared
      .filter((parameter) => parameter.pipelineIn !== 0)
      .sort((a, b) => defaultFirst(a.pipelineIn) - defaultFirst(b.pipelineIn));
    this.positions = positionsOf(this.declared, maskOf).map((choices) =>
      choices.sort((a, b) => defaultFirst(a.sets) - defaultFirst(b.sets)),
    );
  }

  /** The parameters that `-word` could mean: one if it is a name, an alias or a unique prefix. */
  match(word: string): Parameter[] {
    const wanted = word.toLowerCase();
    const having = (test: (name: string) => boolean): Parameter[] =>
      this.parameters.filter(({ name, aliases }) => [name, ...aliases].some((each) => test(each.toLowerCase())));
    const [exact] = having((name) => name === wanted);
    if (exact !== undefined) return [exact];
    const prefixed = having((name) => name.startsWith(wanted));
    const own = prefixed.filter((parameter) => !parameter.isCommon);
    const foremost = own.filter(({ spec }) => !spec.yieldsPrefix);
    return [own, foremost].find((group) => group.length === 1) ?? prefixed;
  }

  /** The name of the first set in a mask. */
  setName(sets: number): string {
    return this.setNames[31 - Math.clz32(sets & -sets)] ?? ALL_SETS_NAME;
  }
}

function setNamesOf({ parameters, defaultSet }: SignatureSpec): string[] {
  const names = new Map<string, string>();
  for (const set of [defaultSet, ...parameters.flatMap(({ uses }) => uses.map((use) => use.set))]) {
    if (set !== undefined && set !== ALL_SETS_NAME && !names.has(set.toLowerCase())) names.set(set.toLowerCase(), set);
  }
  if (names.size > MOST_SETS) {
    throw psError(`A command can have at most ${MOST_SETS} parameter sets.`, {
      id: "ParsingTooManyParameterSets",
      type: exceptionTypes.metadata,
      category: "MetadataError",
    });
  }
  return names.size === 0 ? [ALL_SETS_NAME] : [...names.values()];
}

function positionsOf(parameters: readonly Parameter[], maskOf: (set?: string) => number): PositionalChoice[][] {
  const byPosition = new Map<number, PositionalChoice[]>();
  for (const parameter of parameters) {
    for (const { position, set, remaining } of parameter.spec.uses) {
      if (position === undefined || position < 0 || remaining) continue;
      byPosition.set(position, [...(byPosition.get(position) ?? []), { parameter, sets: maskOf(set) }]);
    }
  }
  return [...byPosition].sort(([a], [b]) => a - b).map(([, choices]) => choices);
}
