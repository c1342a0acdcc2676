import type { Converter } from "../values/convert.ts";
import { protectedItem, type PsError } from "../values/error.ts";
import type { PsType } from "../values/type.ts";
import { MISSING, type Missing, type PsObject, type Value } from "../values/value.ts";
import type { VariableName } from "./variable-name.ts";

/** The values of PowerShell's ScopedItemOptions. */
export const ItemOptions = { None: 0, ReadOnly: 1, Constant: 2, Private: 4, AllScope: 8 } as const;

/** Whether its options forbid changing a variable, function or alias. Force overrides only ReadOnly. */
export function isLocked(options: number, force = false): boolean {
  return (options & (force ? ItemOptions.Constant : ItemOptions.Constant | ItemOptions.ReadOnly)) !== 0;
}

/** What a type constraint or attributes on a variable demand of each value. */
export interface VariableRules {
  readonly type?: PsType;
  readonly attributes: readonly PsObject[];
  /** Present if a value needs nothing but converting. */
  readonly converter?: Converter;
  /** Converts and validates a value on its way in. */
  accept(value: Value, variable: Variable): Value;
}

const unchanged: Converter = (value) => value;

/** A place for a variable in one scope. The place can be there before the variable is: see `exists`. */
export class Variable {
  /** Generated code reads this directly, and calls the scope when it is MISSING. */
  value: Value | Missing = MISSING;
  /** Present while generated code may store into `value` directly, once this has converted the value. */
  direct: Converter | undefined = undefined;
  rules: VariableRules | undefined = undefined;
  options: number = ItemOptions.None;
  /** An array built by `+=` that nothing else refers to yet, so that it can grow in place. */
  growing: Value[] | undefined = undefined;
  /** The variable of an outer scope that shows through here, as of a version of the name. */
  outer: Variable | undefined = undefined;
  outerVersion = -1;
  declare description?: string;
  /** The variable of a module that this place stands for, once it has been imported. */
  declare original?: Variable;

  constructor(
    readonly name: VariableName,
    readonly spelling: string,
  ) {}

  get exists(): boolean {
    return this.value !== MISSING || this.growing !== undefined || this.original !== undefined;
  }

  /** The value, for a reader that may keep it. */
  get(): Value {
    if (this.growing !== undefined) {
      this.value = this.growing;
      this.growing = undefined;
    }
    return this.value === MISSING ? (this.original?.get() ?? null) : this.value;
  }

  /** Assigns as a script does, and gives the value as stored. */
  set(value: Value): Value {
    if (this.original !== undefined) return this.original.set(value);
    if (isLocked(this.options)) throw this.notWritable();
    const accepted = this.rules === undefined ? value : this.rules.accept(value, this);
    this.define(accepted, this.rules);
    return accepted;
  }

  /** Stores a value with no checks. */
  define(value: Value, rules?: VariableRules): void {
    if (this.value === MISSING && this.growing === undefined) this.name.version++;
    this.value = value;
    this.growing = undefined;
    this.rules = rules;
    this.direct = this.options !== ItemOptions.None ? undefined : rules === undefined ? unchanged : rules.converter;
  }

  /** Sets an automatic variable such as `$_` for a while; swap the result back in to restore it. */
  swap(value: Value | Missing): Value | Missing {
    const previous = this.growing ?? this.value;
    this.value = value;
    this.growing = undefined;
    this.direct = undefined;
    this.name.version++;
    return previous;
  }

  setOptions(options: number): void {
    this.options = options;
    this.direct = undefined;
    this.name.version++;
    if (options & ItemOptions.AllScope) this.name.everAllScope = true;
  }

  /** As a script may: a constant stays one, and nothing becomes one after it was made. */
  changeOptions(options: number): void {
    if ((this.options | options) & ItemOptions.Constant) throw this.notWritable();
    this.setOptions(options | (this.options & ItemOptions.AllScope));
  }

  standFor(original: Variable): void {
    if (original === this) return;
    this.remove();
    this.original = original;
  }

  remove(): void {
    if (this.original !== undefined) this.original = undefined;
    this.swap(MISSING);
    this.rules = undefined;
    this.options = ItemOptions.None;
    this.description = undefined;
  }

  notWritable(): PsError {
    return protectedItem(
      "VariableNotWritable",
      `Cannot overwrite variable ${this.spelling} because it is read-only or constant.`,
      this.spelling,
    );
  }
}
