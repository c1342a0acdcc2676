import { arg } from "../../../runtime/values/arg.ts";
import { defineType, method, overload, property } from "../../../runtime/values/define-type.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";

/** Scripts that walk a grid use it as a pair that can be a key. */
class Point extends PsObject {
  constructor(
    public x: number,
    public y: number,
  ) {
    super();
  }

  get type(): PsType {
    return pointType;
  }

  override toString(): string {
    return `{X=${this.x},Y=${this.y}}`;
  }

  override equals(other: Value): boolean {
    return other instanceof Point && other.x === this.x && other.y === this.y;
  }

  override hashKey(): string {
    return `${this.x} ${this.y}`;
  }

  offset(x: number, y: number): void {
    this.x = (this.x + x) | 0;
    this.y = (this.y + y) | 0;
  }
}

export const pointType: PsType = defineType<Point>(
  "System.Drawing.Point",
  () => ({
    constructors: [overload([], () => new Point(0, 0)), overload([arg.int32, arg.int32], (x, y) => new Point(x, y))],
    properties: {
      IsEmpty: property(arg.boolean, (self) => self.x === 0 && self.y === 0),
      X: property(
        arg.int32,
        (self) => self.x,
        (self, x) => void (self.x = x),
      ),
      Y: property(
        arg.int32,
        (self) => self.y,
        (self, y) => void (self.y = y),
      ),
    },
    methods: {
      Offset: [
        method([arg.int32, arg.int32], (self, x, y) => self.offset(x, y)),
        method([arg.instance<Point>(pointType, Point)], (self, by) => self.offset(by.x, by.y)),
      ],
    },
    staticProperties: { Empty: { type: pointType, get: () => new Point(0, 0) } },
  }),
  { kind: "struct" },
);
