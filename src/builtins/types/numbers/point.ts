// System.Drawing's pairs of integers, which scripts that walk a grid use as keys and steps.
import { arg } from "../../../runtime/values/arg.ts";
import {
  defineType,
  method,
  overload,
  property,
  tabulate,
  type TypeBody,
} from "../../../runtime/values/define-type.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { MISSING, PsObject, type Value } from "../../../runtime/values/value.ts";

const fieldNames: Readonly<Record<string, readonly string[]>> = {
  Point: ["X", "Y"],
  Size: ["Width", "Height"],
  Rectangle: ["X", "Y", "Width", "Height"],
};

class Figure extends PsObject {
  constructor(
    readonly type: PsType,
    readonly parts: number[],
  ) {
    super();
  }

  override toString(): string {
    const fields = fieldNames[this.type.name]?.map((name, at) => `${name}=${this.parts[at]}`) ?? [];
    return `{${fields.join(this.type === sizeType ? ", " : ",")}}`;
  }

  override equals(other: Value): boolean {
    return other instanceof Figure && other.type === this.type && other.hashKey() === this.hashKey();
  }

  override hashKey(): string {
    return this.parts.join(" ");
  }

  offset(steps: readonly number[], sign = 1): this {
    steps.forEach((step, at) => (this.parts[at] = ((this.parts[at] ?? 0) + sign * step) | 0));
    return this;
  }
}

function figureBody(type: PsType): TypeBody<Figure> {
  const names = fieldNames[type.name] ?? [];
  const empty = (): Figure =>
    new Figure(
      type,
      names.map(() => 0),
    );
  const fields = names.map(
    (name, at) =>
      [
        name,
        property(
          arg.int32,
          (self: Figure) => self.parts[at],
          (self, part) => void (self.parts[at] = part),
        ),
      ] as const,
  );
  return {
    constructors: [
      overload([], empty),
      overload(
        names.map(() => arg.int32),
        (...parts) => new Figure(type, parts),
      ),
    ],
    properties: {
      IsEmpty: property(arg.boolean, (self) => self.parts.every((part) => part === 0)),
      ...Object.fromEntries(fields),
    },
    staticProperties: { Empty: { type, get: empty } },
  };
}

function pairBody(type: PsType): TypeBody<Figure> {
  const pair = [arg.instance<Figure>(type, Figure), arg.instance<Figure>(sizeType, Figure)] as const;
  const add = overload(pair, (start, step) => new Figure(type, [...start.parts]).offset(step.parts));
  const subtract = overload(pair, (start, step) => new Figure(type, [...start.parts]).offset(step.parts, -1));
  return {
    ...figureBody(type),
    convertFrom: (value) =>
      value instanceof Figure && value.parts.length === 2 ? new Figure(type, [...value.parts]) : MISSING,
    operators: { "+": add, "-": subtract },
    staticMethods: { Add: add, Subtract: subtract },
  };
}

const struct = { kind: "struct" } as const;
const sizeType: PsType = defineType("System.Drawing.Size", () => pairBody(sizeType), struct);
const pointType: PsType = defineType<Figure>(
  "System.Drawing.Point",
  () => ({
    ...pairBody(pointType),
    methods: {
      Offset: [
        method([arg.int32, arg.int32], (self, x, y) => void self.offset([x, y])),
        method([arg.instance<Figure>(pointType, Figure)], (self, by) => void self.offset(by.parts)),
      ],
    },
  }),
  struct,
);

function edgesOf({
  parts: [left = 0, top = 0, width = 0, height = 0],
}: Figure): Record<"left" | "top" | "right" | "bottom", number> {
  return { left, top, right: left + width, bottom: top + height };
}

function contains(rectangle: Figure, x = 0, y = 0): boolean {
  const { left, top, right, bottom } = edgesOf(rectangle);
  return left <= x && x < right && top <= y && y < bottom;
}

function intersects(first: Figure, second: Figure): boolean {
  const a = edgesOf(first);
  const b = edgesOf(second);
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

const rectangleType: PsType = defineType<Figure>(
  "System.Drawing.Rectangle",
  () => {
    const body = figureBody(rectangleType);
    const edges = { Left: "left", Top: "top", Right: "right", Bottom: "bottom" } as const;
    return {
      ...body,
      properties: {
        ...body.properties,
        ...tabulate(edges, (edge) => property(arg.int32, (self: Figure) => edgesOf(self)[edge])),
      },
      methods: {
        Contains: [
          method([arg.int32, arg.int32], contains),
          method([arg.instance<Figure>(pointType, Figure)], (self, point) => contains(self, ...point.parts)),
        ],
        IntersectsWith: method([arg.instance<Figure>(rectangleType, Figure)], intersects),
      },
    };
  },
  struct,
);

export const drawingTypes = [pointType, sizeType, rectangleType];
