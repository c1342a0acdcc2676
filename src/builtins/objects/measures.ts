// What Measure-Object works out from the values of one property.
import { readDigits } from "../../runtime/values/conversion/to-number.ts";
import { FieldType } from "../../runtime/values/field-object.ts";
import { compareText } from "../../runtime/text/collation.ts";
import { compareForSorting } from "../../runtime/values/compare.ts";
import { toDouble, toText, tryConvert } from "../../runtime/values/convert.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { approximate, double, isNumber } from "../../runtime/values/numbers.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { typeOf, types } from "../../runtime/values/types.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";

export interface Measure {
  /** Throws a PsError for a value that it cannot use. */
  add(value: Value): void;
  result(property: string | null): Value;
}

type Statistic = "Average" | "Sum" | "Maximum" | "Minimum" | "StandardDeviation";

const statistics = (extreme: PsType): Record<Statistic | "Count" | "Property", PsType> => ({
  Count: types.int32,
  Average: types.double,
  Sum: types.double,
  Maximum: extreme,
  Minimum: extreme,
  StandardDeviation: types.double,
  Property: types.string,
});

const commands = "Microsoft.PowerShell.Commands";
const numbersType = new FieldType(`${commands}.GenericMeasureInfo`, () => statistics(types.double));
const objectsType = new FieldType(`${commands}.GenericObjectMeasureInfo`, () => statistics(types.object));
const textType = new FieldType(`${commands}.TextMeasureInfo`, () => ({
  Lines: types.int32,
  Words: types.int32,
  Characters: types.int32,
  Property: types.string,
}));
export const measureTypes = [numbersType, objectsType, textType];

function asNumber(value: Value): number | undefined {
  if (typeof value === "number") return value;
  // A short run of digits, as in a CSV column, needs none of the rules of conversion.
  const digits = typeof value === "string" && value !== "" ? readDigits(value) : NaN;
  if (digits >= 0) return digits;
  if (isNumber(value)) return approximate(value);
  const converted = tryConvert(value, types.double);
  return converted === MISSING ? undefined : toDouble(converted);
}

export class Statistics implements Measure {
  private count = 0;
  private sum = 0;
  /** Welford's running mean and sum of squared differences, which lose less precision than a sum of squares. */
  private mean = 0;
  private squares = 0;
  private least: Value = null;
  private most: Value = null;
  /** A sum that leaves something out would mislead, so there is none. */
  private sawOther = false;
  private readonly needsNumbers: boolean;
  private readonly needsSpread: boolean;
  private readonly needsExtremes: boolean;

  constructor(private readonly wanted: Readonly<Record<Statistic, boolean>>) {
    this.needsNumbers = wanted.Sum || wanted.Average || wanted.StandardDeviation;
    this.needsSpread = wanted.StandardDeviation;
    this.needsExtremes = wanted.Maximum || wanted.Minimum;
  }

  add(value: Value): void {
    this.count++;
    if (!this.needsNumbers && !this.needsExtremes) return;
    const number = asNumber(value);
    if (number !== undefined) this.addNumber(number);
    else if (this.needsNumbers) {
      this.sawOther = true;
      const message = `Input object "${toText(value)}" is not numeric.`;
      throw psError(message, {
        id: "NonNumericInputObject",
        type: exceptionTypes.psInvalidOperation,
        category: "InvalidType",
        target: value,
      });
    }
    if (!this.needsExtremes || value == null) return;
    const comparable = number ?? value;
    if (this.least == null || order(comparable, this.least) < 0) this.least = comparable;
    if (this.most == null || order(comparable, this.most) > 0) this.most = comparable;
  }

  result(property: string | null): Value {
    const { count, sum, wanted } = this;
    const given = (name: Statistic, value: Value): Value => {
      if (!wanted[name] || this.sawOther || (count === 0 && name !== "Sum")) return null;
      return typeof value === "number" ? double(value) : value;
    };
    const areNumbers = [this.least, this.most].every((value) => value == null || typeof value === "number");
    return (areNumbers ? numbersType : objectsType).make({
      Count: count,
      Average: given("Average", sum / count),
      Sum: given("Sum", sum),
      Maximum: given("Maximum", this.most),
      Minimum: given("Minimum", this.least),
      StandardDeviation: given("StandardDeviation", count < 2 ? 0 : Math.sqrt(this.squares / (count - 1))),
      Property: property,
    });
  }

  private addNumber(number: number): void {
    this.sum += number;
    if (!this.needsSpread) return;
    const difference = number - this.mean;
    this.mean += difference / this.count;
    this.squares += difference * (number - this.mean);
  }
}

function order(left: Value, right: Value): number {
  if (typeof left === "number" && typeof right === "number") return left - right;
  return typeOf(left) === typeOf(right)
    ? compareForSorting(left, right, true)
    : compareText(toText(left), toText(right), true);
}

export class TextCounts implements Measure {
  private lines = 0;
  private words = 0;
  private characters = 0;

  constructor(private readonly wanted: Readonly<Record<"Line" | "Word" | "Character" | "IgnoreWhiteSpace", boolean>>) {}

  add(value: Value): void {
    const text = toText(value);
    const { Line, Word, Character, IgnoreWhiteSpace } = this.wanted;
    if (Line && text !== "") this.lines += text.split("\n").length - Number(text.endsWith("\n"));
    if (Word) this.words += text.match(/\S+/g)?.length ?? 0;
    if (Character) this.characters += (IgnoreWhiteSpace ? text.replace(/\s+/g, "") : text).length;
  }

  result(property: string | null): Value {
    const { Line, Word, Character } = this.wanted;
    return textType.make({
      Lines: Line ? this.lines : null,
      Words: Word ? this.words : null,
      Characters: Character ? this.characters : null,
      Property: property,
    });
  }
}
