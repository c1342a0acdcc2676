import { converterFor } from "../values/convert.ts";
import { MemberSite } from "../values/members.ts";
import type { PsType } from "../values/type.ts";
import { types } from "../values/types.ts";
import type { PsObject, Value } from "../values/value.ts";
import type { Binding } from "./binding.ts";

/** Parameter sets are bits in a mask. */
export const ALL_SETS = -1;

export function isOneSet(sets: number): boolean {
  return (sets & (sets - 1)) === 0;
}

/** Throws a PsError that says what is wrong with a value. `earlier` has the arguments that were bound before it. */
export type Validator = (value: Value, earlier?: Binding) => void;

/** One `[Parameter( )]`: how a parameter behaves in one set, or in all of them. */
export interface ParameterUse {
  readonly set?: string;
  readonly position?: number;
  readonly mandatory?: boolean;
  readonly byValue?: boolean;
  readonly byName?: boolean;
  readonly remaining?: boolean;
  readonly helpMessage?: string;
}

export interface ParameterSpec {
  readonly name: string;
  readonly type: PsType;
  readonly uses: readonly ParameterUse[];
  readonly aliases?: readonly string[];
  /** These run before the conversion to `type`. */
  readonly transforms?: readonly ((value: Value) => Value)[];
  readonly validators?: readonly Validator[];
  /** What a mandatory parameter takes although it is empty. */
  readonly allows?: readonly ("null" | "emptyString" | "emptyCollection")[];
  /** Where several parameters share a position: whether a value is meant for this one. By default its type says. */
  readonly claims?: (value: Value) => boolean;
  /** Takes a number as it was typed (`007`, `1.10`), as a string parameter does. */
  readonly keepsSpelling?: boolean;
  /** A prefix means it only if it fits no other parameter, as with one that PowerShell adds dynamically. */
  readonly yieldsPrefix?: boolean;
  /** What `[Obsolete( )]` says of it. */
  readonly obsolete?: string;
  /** The values to offer in completion. */
  readonly choices?: () => readonly string[];
  /** A script's attribute objects. */
  readonly attributes?: readonly PsObject[];
  readonly help?: string;
}

/** A parameter as the binder uses it, the same for built-ins and functions. */
export class Parameter {
  readonly name: string;
  readonly type: PsType;
  readonly aliases: readonly string[];
  readonly isSwitch: boolean;
  readonly takesAnything: boolean;
  readonly convert: (value: Value) => Value;
  readonly sets: number;
  readonly mandatoryIn: number;
  readonly byValueIn: number;
  readonly byNameIn: number;
  readonly remainingIn: number;
  private sites: MemberSite[] | undefined;

  constructor(
    readonly spec: ParameterSpec,
    maskOf: (set: string | undefined) => number,
    readonly isCommon = false,
  ) {
    this.name = spec.name;
    this.type = spec.type;
    this.aliases = spec.aliases ?? [];
    this.isSwitch = spec.type === types.switch;
    this.takesAnything = spec.type === types.object || spec.type === types.psobject;
    this.convert = this.takesAnything ? (value): Value => value : converterFor(spec.type);

    const setsWhere = (test: (use: ParameterUse) => boolean | undefined): number =>
      spec.uses.reduce((mask, use) => (test(use) ? mask | maskOf(use.set) : mask), 0);
    this.sets = spec.uses.length === 0 ? ALL_SETS : setsWhere(() => true);
    this.mandatoryIn = setsWhere((use) => use.mandatory);
    this.byValueIn = setsWhere((use) => use.byValue);
    this.byNameIn = setsWhere((use) => use.byName);
    this.remainingIn = setsWhere((use) => use.remaining);
  }

  get pipelineIn(): number {
    return this.byValueIn | this.byNameIn;
  }

  /** Readers for the properties that can bind to it. Each remembers the last shape that it saw. */
  get propertySites(): readonly MemberSite[] {
    return (this.sites ??= [this.name, ...this.aliases].map((name) => new MemberSite(name)));
  }
}
