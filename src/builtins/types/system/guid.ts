import { arg } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import { constant, defineType, method, overload, property } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { tryInto } from "../../../runtime/values/reference.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { parseMethods } from "./parsing.ts";

const grouped = (digits: string): string =>
  `${digits.slice(0, 8)}-${digits.slice(8, 12)}-${digits.slice(12, 16)}-${digits.slice(16, 20)}-${digits.slice(20)}`;

const layouts = new Map<string, (digits: string) => string>([
  ["N", (digits) => digits],
  ["D", grouped],
  ["B", (digits) => `{${grouped(digits)}}`],
  ["P", (digits) => `(${grouped(digits)})`],
  [
    "X",
    (digits) => {
      const head = digits.slice(0, 16).replace(/(.{8})(.{4})(.{4})/, "0x$1,0x$2,0x$3");
      return `{${head},{${digits.slice(16).replace(/../g, ",0x$&").slice(1)}}}`;
    },
  ],
]);

export class Guid extends PsObject {
  /** 32 hexadecimal digits in lower case. */
  private constructor(readonly digits: string) {
    super();
  }

  static empty(): Guid {
    return new Guid("0".repeat(32));
  }

  static random(): Guid {
    return new Guid(process.getBuiltinModule("node:crypto").randomUUID().replaceAll("-", ""));
  }

  /** Version 7: the time in milliseconds, then random bits. */
  static timeOrdered(): Guid {
    return new Guid(`${Date.now().toString(16).padStart(12, "0")}7${Guid.random().digits.slice(13)}`);
  }

  static parse(text: string): Guid {
    const folded = text.trim().toLowerCase();
    const guid = new Guid(folded.replace(/0x|[^\da-f]/g, ""));
    const fits = guid.digits.length === 32 && [...layouts.values()].some((layout) => layout(guid.digits) === folded);
    if (!fits) throw dotNetError("format", "Unrecognized Guid format.");
    return guid;
  }

  static fromBytes(bytes: Uint8Array): Guid {
    if (bytes.length !== 16) throw dotNetError("argument", "Byte array for Guid must be exactly 16 bytes long.", "b");
    return new Guid(swapGroups(Buffer.from(bytes)).toString("hex"));
  }

  get type(): PsType {
    return guidType;
  }

  override toString(): string {
    return grouped(this.digits);
  }

  override format(format: string): string {
    const layout = layouts.get(format.toUpperCase() || "D");
    if (layout) return layout(this.digits);
    throw dotNetError("format", 'Format string can be only "D", "d", "N", "n", "P", "p", "B", "b", "X" or "x".');
  }

  override equals(other: Value): boolean {
    return other instanceof Guid && other.digits === this.digits;
  }

  override hashKey(): string {
    return this.digits;
  }

  override compareTo(other: Value): number {
    return other instanceof Guid ? Number(this.digits > other.digits) - Number(this.digits < other.digits) : 1;
  }
}

/** .NET stores the first three groups with their lowest byte first. */
function swapGroups(bytes: Buffer): Buffer {
  bytes.subarray(0, 4).swap32();
  bytes.subarray(4, 8).swap16();
  return bytes;
}

function parseExact(text: string, format: string): Guid {
  const guid = Guid.parse(text);
  if (guid.format(format) !== text.trim().toLowerCase()) throw dotNetError("format", "Unrecognized Guid format.");
  return guid;
}

export const guidType: PsType = defineType<Guid>(
  "System.Guid",
  () => ({
    interfaces: [types.comparable, types.formattable],
    defaultValue: Guid.empty(),
    constructors: [
      overload([], () => Guid.empty()),
      overload([arg.string], (text) => Guid.parse(text)),
      overload([arg.bytes], (bytes) => Guid.fromBytes(bytes)),
    ],
    properties: {
      Guid: { ...property(arg.string, (self: Guid) => self.toString()), kind: "ScriptProperty" },
      Variant: property(arg.int32, (self) => parseInt(self.digits.charAt(16), 16)),
      Version: property(arg.int32, (self) => parseInt(self.digits.charAt(12), 16)),
    },
    methods: {
      ToByteArray: method([], (self) => byteArray(swapGroups(Buffer.from(self.digits, "hex")))),
    },
    staticProperties: { Empty: constant(Guid.empty()), AllBitsSet: constant(Guid.parse("f".repeat(32))) },
    staticMethods: {
      ...parseMethods((text) => Guid.parse(text), Guid.empty()),
      ParseExact: overload([arg.string, arg.string], parseExact),
      TryParseExact: overload([arg.string, arg.string, arg.reference], (text, format, result) =>
        tryInto(result, Guid.empty(), () => parseExact(text, format)),
      ),
      NewGuid: overload([], () => Guid.random()),
      CreateVersion7: overload([], () => Guid.timeOrdered()),
    },
  }),
  { accelerators: ["guid"], kind: "struct" },
);
