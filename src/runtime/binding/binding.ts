import { MISSING, type Missing, type Value } from "../values/value.ts";
import type { ScriptBlock } from "../values/script-block.ts";
import { ALL_SETS, isOneSet, type Parameter } from "./parameter.ts";
import { ALL_SETS_NAME, type Signature } from "./signature.ts";

/** The parameters that have a value in one call, in the order in which they got it. */
export class Binding {
  /** Only this many parameters are in force: each piped object takes back what the one before it bound. */
  count: number;
  /** The parameter sets that are still possible. */
  sets: number;
  hasCommonParameters = false;
  /** What a simple function gets in `$args`. */
  leftover: Value[] | undefined = undefined;
  /** Script blocks that give their parameter a new value for each piped object. */
  delayed: Map<Parameter, ScriptBlock> | undefined = undefined;

  constructor(
    readonly signature: Signature,
    readonly parameters: Parameter[] = [],
    readonly values: Value[] = [],
  ) {
    this.count = values.length;
    this.sets = signature.allSets;
  }

  get setName(): string {
    const { setNames, defaultSet } = this.signature;
    // A command's only named set is not in force until one of its parameters is.
    if (setNames.length === 1 && defaultSet === 0 && this.bound().every(({ sets }) => sets === ALL_SETS)) {
      return ALL_SETS_NAME;
    }
    const sets = this.sets & this.signature.defaultSet || this.sets;
    return isOneSet(sets) ? this.signature.setName(sets) : ALL_SETS_NAME;
  }

  add(parameter: Parameter, value: Value): void {
    this.parameters[this.count] = parameter;
    this.values[this.count++] = value;
    if (parameter.isCommon) this.hasCommonParameters = true;
  }

  get(parameter: Parameter): Value | Missing {
    for (let index = 0; index < this.count; index++) {
      if (this.parameters[index] === parameter) return this.values[index];
    }
    return MISSING;
  }

  has(parameter: Parameter): boolean {
    return this.get(parameter) !== MISSING;
  }

  /** The value of the parameter with exactly this name. */
  named(name: string): Value | Missing {
    for (let index = 0; index < this.count; index++) {
      if (this.parameters[index]?.name === name) return this.values[index];
    }
    return MISSING;
  }

  bound(): Parameter[] {
    return this.parameters.slice(0, this.count);
  }
}
