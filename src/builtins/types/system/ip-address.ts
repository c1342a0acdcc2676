import { arg } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import { toText } from "../../../runtime/values/convert.ts";
import {
  constant,
  defineEnum,
  defineType,
  method,
  overload,
  property,
  tabulate,
  type Overload,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { int64, widths } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { typeOf, types } from "../../../runtime/values/types.ts";
import { MISSING, PsObject, type Value } from "../../../runtime/values/value.ts";
import { parseMethods } from "./parsing.ts";
import { os } from "./platform.ts";
import { encode, integerLayout } from "../numbers/bit-converter.ts";

export const addressFamilyType = defineEnum("System.Net.Sockets.AddressFamily", {
  Unspecified: 0,
  Unix: 1,
  InterNetwork: 2,
  InterNetworkV6: 23,
});

const invalidAddress = (): Error => dotNetError("format", "An invalid IP address was specified.");

/** The URL parser knows every spelling of an address, and gives the standard one. */
function standardSpelling(text: string): string {
  const url = `http://${text.includes(":") ? `[${text}]` : text}`;
  if (!/^[\da-fx.:]+$/i.test(text) || !URL.canParse(url)) throw invalidAddress();
  return new URL(url).hostname.replace(/[[\]]/g, "");
}

class IpAddress extends PsObject {
  readonly bytes: Buffer;

  /** `scope` is the number of the interface that a link-local address belongs to. */
  constructor(
    bytes: Uint8Array,
    readonly scope = 0,
  ) {
    super();
    if (bytes.length !== 4 && bytes.length !== 16) throw invalidAddress();
    this.bytes = Buffer.from(bytes);
  }

  static parse(text: string): IpAddress {
    const [, scoped, scope] = /^(.*:.*)%(\d+)$/.exec(text) ?? [];
    if (scoped !== undefined) return new IpAddress(IpAddress.parse(scoped).bytes, Number(scope));
    const standard = standardSpelling(text);
    if (/^(\d+\.){3}\d+$/.test(standard)) return new IpAddress(Uint8Array.from(standard.split("."), Number));
    if (!standard.includes(":")) throw invalidAddress();
    const hexOf = (groups: string): string =>
      groups
        .split(":")
        .map((group) => group.padStart(4, "0"))
        .join("");
    const [head = "", tail = ""] = standard.split("::").map(hexOf);
    return new IpAddress(Buffer.from(head + tail.padStart(32 - head.length, "0"), "hex"));
  }

  /** The first byte is the lowest, as in .NET. */
  static fromNumber(address: number): IpAddress {
    if (!widths.uint32.holds(address)) throw invalidAddress();
    const bytes = Buffer.alloc(4);
    bytes.writeUInt32LE(address);
    return new IpAddress(bytes);
  }

  get type(): PsType {
    return ipAddressType;
  }

  get isV4(): boolean {
    return this.bytes.length === 4;
  }

  override toString(): string {
    if (this.isV4) return this.bytes.join(".");
    if (this.scope !== 0) return `${new IpAddress(this.bytes).toString()}%${this.scope}`;
    if (MAPPED.test(this.hashKey())) return `::ffff:${this.bytes.subarray(12).join(".")}`;
    return standardSpelling(this.hashKey().replace(/.{4}(?!$)/g, "$&:"));
  }

  override equals(other: Value): boolean {
    return other instanceof IpAddress && other.bytes.equals(this.bytes);
  }

  override hashKey(): string {
    return this.bytes.toString("hex");
  }
}

const MAPPED = /^0{20}ffff/;

/** How the hexadecimal digits of each kind of IPv6 address begin. */
const kinds = {
  IsIPv6Multicast: /^ff/,
  IsIPv6LinkLocal: /^fe[89ab]/,
  IsIPv6SiteLocal: /^fe[c-f]/,
  IsIPv6Teredo: /^20010000/,
  IsIPv6UniqueLocal: /^f[cd]/,
  IsIPv4MappedToIPv6: MAPPED,
};

const wellKnown = {
  Any: "0.0.0.0",
  Loopback: "127.0.0.1",
  Broadcast: "255.255.255.255",
  IPv6Any: "::",
  IPv6Loopback: "::1",
};

function byteSwaps(): Overload[] {
  return [widths.int16, widths.int32, widths.int64].map((width) => {
    const layout = integerLayout(width);
    return overload([arg.of(layout.type)], (number) => {
      const bytes = encode(layout, number);
      bytes.subarray(0, layout.size).reverse();
      return layout.read(bytes);
    });
  });
}

export const ipAddressType: PsType = defineType<IpAddress>(
  "System.Net.IPAddress",
  () => ({
    // A number too wide for the constructor is read as text, where the first byte is the highest.
    convertFrom: (value) =>
      [types.uint64, types.double, types.decimal].includes(typeOf(value)) ? IpAddress.parse(toText(value)) : MISSING,
    constructors: [
      overload([arg.int64], (address) => IpAddress.fromNumber(address)),
      overload([arg.bytes], (bytes) => new IpAddress(bytes)),
    ],
    properties: {
      AddressFamily: {
        type: addressFamilyType,
        get: (self) => addressFamilyType.of(self.isV4 ? "InterNetwork" : "InterNetworkV6"),
      },
      ScopeId: property(arg.int64, (self) => (self.isV4 ? null : int64(self.scope))),
      ...tabulate(kinds, (start) =>
        property(arg.boolean, (self: IpAddress) => !self.isV4 && start.test(self.hashKey())),
      ),
      Address: property(arg.int64, (self) => (self.isV4 ? int64(self.bytes.readUInt32LE()) : null)),
      IPAddressToString: { ...property(arg.string, (self: IpAddress) => self.toString()), kind: "ScriptProperty" },
    },
    methods: { GetAddressBytes: method([], (self) => byteArray(self.bytes)) },
    staticProperties: tabulate(wellKnown, (text) => constant(IpAddress.parse(text))),
    staticMethods: {
      ...parseMethods((text) => IpAddress.parse(text)),
      HostToNetworkOrder: byteSwaps(),
      NetworkToHostOrder: byteSwaps(),
      IsLoopback: overload([arg.instance<IpAddress>(ipAddressType, IpAddress)], (address) =>
        /^127\.|^::1$/.test(address.toString()),
      ),
    },
  }),
  { accelerators: ["ipaddress"] },
);

export const dnsType = defineType("System.Net.Dns", () => ({
  staticMethods: { GetHostName: overload([], () => os().hostname()) },
}));
