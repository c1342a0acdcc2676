import { handOut, type ArrayHolder } from "./growing.ts";
import type { PsType } from "./type.ts";
import { types } from "./types.ts";
import { PsObject, type Value } from "./value.ts";

// Data with ever new keys must not fill memory with shapes.
const MOST_INTERNED = 4096;
const MOST_TRANSITIONS = 64;
const interned = new Map<string, Shape>();
const recentByLength = new Map<number, Shape>();

/** The ordered property names that many custom objects share. */
export class Shape {
  private positions: Map<string, number> | undefined;
  private extensions: Map<string, Shape> | undefined;

  private constructor(readonly names: readonly string[]) {}

  /** The names must differ in more than case. */
  static of(names: readonly string[]): Shape {
    // A loop makes objects of one kind, and comparing the names is cheaper than making their key.
    const recent = recentByLength.get(names.length);
    if (recent?.names.every((name, index) => name === names[index])) return recent;
    const key = JSON.stringify(names);
    let shape = interned.get(key);
    if (!shape) {
      if (interned.size === MOST_INTERNED) interned.clear();
      interned.set(key, (shape = new Shape([...names])));
    }
    if (names.length <= MOST_TRANSITIONS) recentByLength.set(names.length, shape);
    return shape;
  }

  /** The position of a name in any case, or -1. */
  indexOf(name: string): number {
    this.positions ??= new Map(this.names.map((known, index) => [known.toLowerCase(), index]));
    return this.positions.get(name.toLowerCase()) ?? -1;
  }

  /** This shape with one more name at its end. */
  with(name: string): Shape {
    const known = this.extensions?.get(name);
    if (known) return known;
    const names = [...this.names, name];
    if (names.length > MOST_TRANSITIONS) return this.handOver(name, new Shape(names));
    const shape = Shape.of(names);
    this.extensions ??= new Map();
    if (this.extensions.size < MOST_TRANSITIONS) this.extensions.set(name, shape);
    return shape;
  }

  /** An object that grows one property at a time takes its index along, instead of rebuilding it each time. */
  private handOver(name: string, longer: Shape): Shape {
    longer.positions = this.positions?.set(name.toLowerCase(), this.names.length);
    this.positions = undefined;
    return longer;
  }
}

/** A `[pscustomobject]`. Its note properties are `values`; any other member is in `ownMembers`, and comes after. */
export class CustomObject extends PsObject implements ArrayHolder {
  declare growing?: WeakSet<Value[]> | undefined;

  constructor(
    public shape: Shape,
    protected held: Value[],
  ) {
    super();
  }

  get values(): Value[] {
    if (this.growing !== undefined) this.growing = undefined;
    return this.held;
  }

  /** One of `values`. A subclass may find it without making the others. */
  valueAt(position: number): Value {
    return handOut(this, this.held[position]);
  }

  /** As `valueAt`, for a caller that does not keep the value. */
  peekAt(position: number): Value {
    return this.held[position];
  }

  setValueAt(position: number, value: Value): void {
    (this.growing === undefined ? this.values : this.held)[position] = value;
  }

  get type(): PsType {
    return types.psCustomObject;
  }

  /** Puts a name first in `PSTypeNames`, as the `PSTypeName` key does. */
  withTypeName(name: string): this {
    this.typeNames = [name, ...(this.typeNames ?? [types.psCustomObject.fullName, types.object.fullName])];
    return this;
  }
}

export function customObject(properties: Readonly<Record<string, Value>>): CustomObject {
  return new CustomObject(Shape.of(Object.keys(properties)), Object.values(properties));
}
