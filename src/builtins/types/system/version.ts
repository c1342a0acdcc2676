import { arg } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { defineType, method, overload, property } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { isNumber, widths } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { MISSING, PsObject, type Value } from "../../../runtime/values/value.ts";
import { parseMethods } from "./parsing.ts";

const partNames = ["major", "minor", "build", "revision"];

export class Version extends PsObject {
  /** Two to four numbers. `suffix` holds the labels of the semantic version that it was cast from. */
  constructor(
    readonly parts: readonly number[],
    private readonly suffix = "",
  ) {
    super();
    const negative = parts.findIndex((part) => part < 0);
    if (negative < 0) return;
    const name = partNames[negative];
    throw dotNetError("argumentOutOfRange", `${name} ('${parts[negative]}') must be a non-negative value.`, name);
  }

  static parse(text: string): Version {
    const parts = text.split(".");
    if (parts.length < 2 || parts.length > 4) {
      throw dotNetError("argument", "Version string portion was too short or too long.", "input");
    }
    return new Version(parts.map(parsePart));
  }

  get type(): PsType {
    return versionType;
  }

  /** -1 for a part that it lacks. */
  part(index: number): number {
    return this.parts[index] ?? -1;
  }

  override toString(): string {
    return this.hashKey() + this.suffix;
  }

  override equals(other: Value): boolean {
    return this.compareTo(other) === 0;
  }

  override hashKey(): string {
    return this.parts.join(".");
  }

  override compareTo(other: Value): number {
    if (!(other instanceof Version)) return 1;
    const differing = partNames.findIndex((_, index) => this.part(index) !== other.part(index));
    return differing < 0 ? 0 : Math.sign(this.part(differing) - other.part(differing));
  }
}

function parsePart(text: string): number {
  if (!/^\s*[-+]?\d+\s*$/.test(text)) {
    throw dotNetError("format", `The input string '${text}' was not in a correct format.`);
  }
  const part = Number(text);
  if (!widths.int32.holds(part)) throw dotNetError("overflow", "Value was either too large or too small for an Int32.");
  return part;
}

function firstParts({ parts }: Version, count: number): string {
  if (count >= 0 && count <= parts.length) return parts.slice(0, count).join(".");
  throw dotNetError("argument", `Argument must be between 0 and ${parts.length}.`, "fieldCount");
}

export const versionType: PsType = defineType<Version>(
  "System.Version",
  () => ({
    interfaces: [types.comparable, types.cloneable],
    convertFrom: (value) => (isNumber(value) ? Version.parse(toText(value)) : MISSING),
    constructors: [
      overload([], () => new Version([0, 0])),
      overload([arg.string], (text) => Version.parse(text)),
      overload(
        [arg.int32, arg.int32, arg.optional(arg.int32), arg.optional(arg.int32)],
        (...parts) => new Version(parts.filter((part) => part !== undefined)),
      ),
    ],
    properties: {
      Major: property(arg.int32, (self) => self.part(0)),
      Minor: property(arg.int32, (self) => self.part(1)),
      Build: property(arg.int32, (self) => self.part(2)),
      Revision: property(arg.int32, (self) => self.part(3)),
      MajorRevision: { type: types.int16, get: (self) => widths.int16.of(self.part(3) >> 16) },
      MinorRevision: { type: types.int16, get: (self) => widths.int16.wrap(BigInt(self.part(3))) },
    },
    methods: {
      ToString: [method([], (self) => self.toString()), method([arg.int32], firstParts)],
      Clone: method([], (self) => new Version(self.parts)),
    },
    staticMethods: parseMethods((text) => Version.parse(text)),
  }),
  { accelerators: ["version"], keepsSpelling: true },
);
