import type { TypeBody } from "./type-body.ts";
import { PsType, type TypeOptions } from "./type.ts";
import { types } from "./types.ts";
import { PsObject, type Value } from "./value.ts";

interface EnumOptions extends TypeOptions {
  readonly flags?: boolean;
  readonly underlyingType?: PsType;
}

export class EnumValue extends PsObject {
  constructor(
    readonly type: EnumType,
    readonly value: number,
    /** The member's name; for other values, a list of flags or the number. */
    readonly name: string,
  ) {
    super();
  }

  override truth(): Value {
    return this.value;
  }

  override toString(): string {
    return this.name;
  }

  override equals(other: Value): boolean {
    return other instanceof EnumValue && other.type === this.type && other.value === this.value;
  }

  override hashKey(): number {
    return this.value;
  }

  override compareTo(other: Value): number {
    return other instanceof EnumValue ? Math.sign(this.value - other.value) : 1;
  }
}

export class EnumType<Name extends string = string> extends PsType {
  readonly isFlags: boolean;
  readonly underlyingType: PsType;
  private byNumber: Map<number, EnumValue> | undefined;
  private byFoldedName: Map<string, Name> | undefined;

  constructor(
    fullName: string,
    readonly numbers: Readonly<Record<Name, number>>,
    options: EnumOptions = {},
  ) {
    super(fullName, () => this.declare(), { ...options, kind: "enum" });
    this.isFlags = options.flags ?? false;
    this.underlyingType = options.underlyingType ?? types.int32;
  }

  /** In the order of their values, with negative ones last, as in .NET. */
  get names(): Name[] {
    const rank = (name: Name): number => (this.numbers[name] < 0 ? 2 ** 53 : 0) + this.numbers[name];
    return (Object.keys(this.numbers) as Name[]).sort((a, b) => rank(a) - rank(b));
  }

  of(name: Name): EnumValue {
    return this.fromNumber(this.numbers[name]);
  }

  /** Any number will do, whether or not a member has it. */
  fromNumber(value: number): EnumValue {
    return this.members().get(value) ?? new EnumValue(this, value, this.flagNames(value) ?? String(value));
  }

  hasNumber(value: number): boolean {
    return this.members().has(value);
  }

  /** The member with this name, in any case. */
  findName(text: string): Name | undefined {
    this.byFoldedName ??= new Map(
      (Object.keys(this.numbers) as Name[]).reverse().map((name) => [name.toLowerCase(), name]),
    );
    return this.byFoldedName.get(text.toLowerCase());
  }

  /** The members that add up to `value`, if some do. */
  flagNames(value: number, asFlags = this.isFlags): string | undefined {
    if (!asFlags || value === 0) return undefined;
    let rest = BigInt(value);
    const names: string[] = [];
    for (const name of this.names.reverse()) {
      const bits = BigInt(this.numbers[name]);
      if (bits === 0n || (rest & bits) !== bits) continue;
      names.unshift(name);
      rest &= ~bits;
    }
    return rest === 0n ? names.join(", ") : undefined;
  }

  private members(): Map<number, EnumValue> {
    const entries = (): [string, number][] => Object.entries<number>(this.numbers).reverse();
    return (this.byNumber ??= new Map(entries().map(([name, value]) => [value, new EnumValue(this, value, name)])));
  }

  private declare(): TypeBody {
    const constants = this.names.map((name) => [name, { type: this, get: () => this.of(name) }] as const);
    return { base: types.enum, staticProperties: Object.fromEntries(constants), defaultValue: this.fromNumber(0) };
  }
}

export function isEnumType(type: PsType): type is EnumType {
  return type instanceof EnumType;
}

/** The members are names with their numbers, or a list of names that count from zero. */
export function defineEnum<const Name extends string>(
  fullName: string,
  members: Readonly<Record<Name, number>> | readonly Name[],
  options?: EnumOptions,
): EnumType<Name> {
  const numbers = Array.isArray(members) ? Object.fromEntries(members.map((name: Name, i) => [name, i])) : members;
  return new EnumType(fullName, numbers as Record<Name, number>, options);
}
