import { arg } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import {
  defineType,
  method,
  overload,
  property,
  tabulate,
  type Overload,
  type TypeBody,
} from "../../../runtime/values/define-type.ts";
import { Single } from "../../../runtime/values/numbers/boxes.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";

type Combine = (a: number, b: number) => number;

class Vector extends PsObject {
  readonly parts: number[];

  constructor(
    readonly type: PsType,
    parts: readonly number[],
  ) {
    super();
    this.parts = parts.map(Math.fround);
  }

  map(change: (part: number, axis: number) => number): Vector {
    return new Vector(this.type, this.parts.map(change));
  }

  zip(other: Vector, combine: Combine): Vector {
    return this.map((part, axis) => combine(part, other.at(axis)));
  }

  at(axis: number): number {
    return this.parts[axis % this.parts.length] ?? 0;
  }

  dot(other: Vector): number {
    return this.zip(other, times).parts.reduce(plus);
  }

  get length(): number {
    return Math.fround(Math.sqrt(this.dot(this)));
  }

  override toString(): string {
    return `<${this.parts.map((part) => toText(new Single(part))).join(", ")}>`;
  }

  override equals(other: Value): boolean {
    return other instanceof Vector && other.hashKey() === this.hashKey();
  }

  override hashKey(): string {
    return this.parts.join();
  }
}

const plus: Combine = (a, b) => a + b;
const minus: Combine = (a, b) => a - b;
const times: Combine = (a, b) => a * b;
const over: Combine = (a, b) => a / b;

function cross(a: Vector, b: Vector): Vector {
  return a.map((_, axis) => a.at(axis + 1) * b.at(axis + 2) - a.at(axis + 2) * b.at(axis + 1));
}

function vectorBody(type: PsType, axes: readonly string[]): TypeBody<Vector> {
  const vector = arg.instance<Vector>(type, Vector);
  const make = (part: (axis: string) => number): Vector => new Vector(type, axes.map(part));
  const pairwise = (combine: Combine): Overload => overload([vector, vector], (a, b) => a.zip(b, combine));
  const scaling = (combine: Combine): Overload[] => [
    pairwise(combine),
    overload([vector, arg.double], (a, factor) => a.map((part) => combine(part, factor))),
  ];
  const multiply = [...scaling(times), overload([arg.double, vector], (factor, a) => a.map((part) => part * factor))];
  return {
    constructors: [
      overload([arg.optional(arg.double)], (part = 0) => make(() => part)),
      overload(
        axes.map(() => arg.double),
        (...parts) => new Vector(type, parts),
      ),
    ],
    properties: Object.fromEntries(
      axes.map((name, axis) => [
        name,
        property(
          arg.double,
          (self: Vector) => new Single(self.at(axis)),
          (self, part) => void (self.parts[axis] = Math.fround(part)),
        ),
      ]),
    ),
    methods: {
      Length: method([], (self) => new Single(self.length)),
      LengthSquared: method([], (self) => new Single(self.dot(self))),
    },
    staticProperties: {
      ...tabulate({ Zero: 0, One: 1 }, (part) => ({ type, get: () => make(() => part) })),
      ...Object.fromEntries(
        axes.map((name) => [`Unit${name}`, { type, get: () => make((axis) => Number(axis === name)) }]),
      ),
    },
    operators: { "+": pairwise(plus), "-": pairwise(minus), "*": multiply, "/": scaling(over) },
    staticMethods: {
      ...tabulate({ Add: plus, Subtract: minus, Min: Math.min, Max: Math.max }, pairwise),
      Multiply: multiply,
      Divide: scaling(over),
      Abs: overload([vector], (a) => a.map(Math.abs)),
      Negate: overload([vector], (a) => a.map((part) => -part)),
      Normalize: overload([vector], (a) => a.map((part) => part / a.length)),
      Dot: overload([vector, vector], (a, b) => new Single(a.dot(b))),
      Distance: overload([vector, vector], (a, b) => new Single(a.zip(b, minus).length)),
      DistanceSquared: overload([vector, vector], (a, b) => new Single(a.zip(b, minus).dot(a.zip(b, minus)))),
      ...(axes.length === 3 && { Cross: overload([vector, vector], cross) }),
    },
  };
}

export const vectorTypes = ["XY", "XYZ", "XYZW"].map((axes) => {
  const type: PsType = defineType(`System.Numerics.Vector${axes.length}`, () => vectorBody(type, axes.split("")), {
    kind: "struct",
  });
  return type;
});
