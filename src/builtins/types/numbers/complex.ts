import { arg } from "../../../runtime/values/arg.ts";
import { toDouble } from "../../../runtime/values/convert.ts";
import { constant, defineType, overload, property, tabulate } from "../../../runtime/values/define-type.ts";
import { formatValue } from "../../../runtime/values/format.ts";
import { double, isNumber } from "../../../runtime/values/numbers/boxes.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { MISSING, PsObject, type Value } from "../../../runtime/values/value.ts";

class Complex extends PsObject {
  constructor(
    readonly real: number,
    readonly imaginary: number,
  ) {
    super();
  }

  get type(): PsType {
    return complexType;
  }

  get magnitude(): number {
    return Math.hypot(this.real, this.imaginary);
  }

  get phase(): number {
    return Math.atan2(this.imaginary, this.real);
  }

  override toString(): string {
    return this.format("");
  }

  override format(format: string, provider?: Value): string {
    const part = (x: number): string => formatValue(double(x), format, provider);
    return `<${part(this.real)}; ${part(this.imaginary)}>`;
  }

  override equals(other: Value): boolean {
    return other instanceof Complex && other.real === this.real && other.imaginary === this.imaginary;
  }

  override hashKey(): string {
    return `${this.real} ${this.imaginary}`;
  }
}

function fromPolar(magnitude: number, phase: number): Complex {
  return new Complex(magnitude * Math.cos(phase), magnitude * Math.sin(phase));
}

function multiply(a: Complex, b: Complex): Complex {
  return new Complex(a.real * b.real - a.imaginary * b.imaginary, a.imaginary * b.real + a.real * b.imaginary);
}

function conjugate({ real, imaginary }: Complex): Complex {
  return new Complex(real, -imaginary);
}

function divide(a: Complex, b: Complex): Complex {
  const { real, imaginary } = multiply(a, conjugate(b));
  const scale = b.real * b.real + b.imaginary * b.imaginary;
  return new Complex(real / scale, imaginary / scale);
}

function squareRoot({ real, imaginary, magnitude }: Complex): Complex {
  return new Complex(Math.sqrt((magnitude + real) / 2), Math.sqrt((magnitude - real) / 2) * (imaginary < 0 ? -1 : 1));
}

function logarithm({ magnitude, phase }: Complex): Complex {
  return new Complex(Math.log(magnitude), phase);
}

function power(base: Complex, exponent: Complex): Complex {
  if (base.magnitude === 0) return new Complex(Number(exponent.magnitude === 0), 0);
  const size = base.magnitude ** exponent.real * Math.exp(-exponent.imaginary * base.phase);
  return fromPolar(size, multiply(exponent, logarithm(base)).imaginary);
}

export const complexType: PsType = defineType<Complex>(
  "System.Numerics.Complex",
  () => {
    const complex = arg.instance<Complex>(complexType, Complex);
    const binary = tabulate(
      {
        Add: (a: Complex, b: Complex) => new Complex(a.real + b.real, a.imaginary + b.imaginary),
        Subtract: (a: Complex, b: Complex) => new Complex(a.real - b.real, a.imaginary - b.imaginary),
        Multiply: multiply,
        Divide: divide,
        Pow: power,
      },
      (body) => overload([complex, complex], body),
    );
    const Negate = overload([complex], (z) => new Complex(-z.real, -z.imaginary));
    const parts = { Real: "real", Imaginary: "imaginary", Magnitude: "magnitude", Phase: "phase" } as const;
    return {
      defaultValue: new Complex(0, 0),
      convertFrom: (value) => (isNumber(value) ? new Complex(toDouble(value), 0) : MISSING),
      constructors: overload([arg.double, arg.double], (real, imaginary) => new Complex(real, imaginary)),
      properties: tabulate(parts, (part) => property(arg.double, (self: Complex) => double(self[part]))),
      staticProperties: tabulate(
        { Zero: new Complex(0, 0), One: new Complex(1, 0), ImaginaryOne: new Complex(0, 1) },
        constant,
      ),
      staticMethods: {
        ...binary,
        ...tabulate({ Conjugate: conjugate, Sqrt: squareRoot, Log: logarithm }, (body) => overload([complex], body)),
        Negate,
        Abs: overload([complex], (z) => double(z.magnitude)),
        Exp: overload([complex], (z) => fromPolar(Math.exp(z.real), z.imaginary)),
        Reciprocal: overload([complex], (z) => divide(new Complex(1, 0), z)),
        FromPolarCoordinates: overload([arg.double, arg.double], fromPolar),
      },
      operators: {
        "+": binary.Add,
        "-": binary.Subtract,
        "*": binary.Multiply,
        "/": binary.Divide,
        negate: Negate,
      },
    };
  },
  { kind: "struct" },
);
