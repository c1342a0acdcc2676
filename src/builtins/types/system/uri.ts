import { arg } from "../../../runtime/values/arg.ts";
import {
  constant,
  defineEnum,
  defineType,
  method,
  overload,
  property,
  tabulate,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { tryInto } from "../../../runtime/values/reference.ts";
import type { PropertyDeclaration } from "../../../runtime/values/type-body.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { arrayTypeOf, typedArray, types } from "../../../runtime/values/types.ts";
import { MISSING, PsObject, type Value } from "../../../runtime/values/value.ts";
import { escapeData, percentDecode, percentEncode } from "./escaping.ts";

export const uriKindType = defineEnum("System.UriKind", ["RelativeOrAbsolute", "Absolute", "Relative"]);
export const uriPartialType = defineEnum("System.UriPartial", ["Scheme", "Authority", "Path", "Query"]);
export const hostNameType = defineEnum("System.UriHostNameType", ["Unknown", "Basic", "Dns", "IPv4", "IPv6"]);

const defaultPorts: Readonly<Record<string, number>> = { http: 80, https: 443, ws: 80, wss: 443, ftp: 21, mailto: 25 };
const NOT_IN_URI = /[^\w.~!#$&'()*+,/:;=?@[\]%-]+|%(?![\da-f]{2})/gi;
const hasScheme = (text: string): boolean => /^\s*[a-z][a-z\d+.-]*:/i.test(text);

/** The parts of an absolute address, each escaped and with its own mark, such as the `?` of a query. */
class Address {
  readonly scheme: string;
  readonly userInfo: string;
  readonly host: string;
  readonly port: number;
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
  private readonly opening: string;

  constructor(text: string) {
    if (!URL.canParse(text)) throw invalidUri("The hostname could not be parsed.");
    const url = new URL(text);
    const escaped = (part: string): string => percentEncode(percentDecode(part, /[^\w.~\x80-\uffff-]/), NOT_IN_URI);
    const [, query = "", fragment = ""] = /^[^?#]*(\?[^#]*)?(#.*)?/s.exec(text.trim()) ?? [];
    const mailbox = url.protocol === "mailto:" ? url.pathname.split("@") : undefined;
    this.scheme = url.protocol.slice(0, -1);
    this.opening = url.protocol + (url.href.startsWith("//", url.protocol.length) ? "//" : "");
    this.host = (mailbox?.pop() ?? url.hostname).toLowerCase();
    this.userInfo = mailbox?.join("@") ?? url.username + (url.password && `:${url.password}`);
    this.port = url.port === "" ? defaultPort(this.scheme) : Number(url.port);
    this.path = mailbox ? "" : escaped(url.pathname) || "/";
    this.query = escaped(query);
    this.fragment = escaped(fragment);
  }

  get authority(): string {
    return this.port === defaultPort(this.scheme) ? this.host : `${this.host}:${this.port}`;
  }

  /** The scheme, the authority, the path and the query. */
  get leftParts(): string[] {
    return [this.opening, (this.userInfo && `${this.userInfo}@`) + this.authority, this.path, this.query];
  }

  get text(): string {
    return this.leftParts.join("") + this.fragment;
  }
}

function defaultPort(scheme: string): number {
  return (Object.hasOwn(defaultPorts, scheme) && defaultPorts[scheme]) || -1;
}

export class Uri extends PsObject {
  private constructor(
    readonly original: string,
    /** Absent for a relative one. */
    readonly address: Address | undefined,
  ) {
    super();
  }

  static parse(text: string, kind: "RelativeOrAbsolute" | "Absolute" | "Relative" = "Absolute"): Uri {
    if (hasScheme(text)) {
      if (kind === "Relative") throw invalidUri("A relative URI cannot be made from an absolute one.");
      return new Uri(text, new Address(text.replace(/^([a-z]):[\\/]/i, "file:///$1:/")));
    }
    if (kind !== "Absolute") return new Uri(text, undefined);
    if (text.startsWith("/")) return new Uri(text, new Address(`file://${percentEncode(text, /[?#%]/g)}`));
    throw invalidUri(text === "" ? "The URI is empty." : "The format of the URI could not be determined.");
  }

  get type(): PsType {
    return uriType;
  }

  get absolute(): Address {
    if (this.address) return this.address;
    throw dotNetError("invalidOperation", "This operation is not supported for a relative URI.");
  }

  resolve(relative: string): Uri {
    if (!URL.canParse(relative, this.absolute.text)) throw invalidUri("The hostname could not be parsed.");
    return Uri.parse(new URL(relative, this.absolute.text).href);
  }

  override toString(): string {
    return this.address ? percentDecode(this.address.text, /[\0-\x1f!#$%&'()*+,/:;=?@[\\\]]/) : this.original;
  }

  override equals(other: Value): boolean {
    return other instanceof Uri && other.hashKey() === this.hashKey();
  }

  override hashKey(): string {
    const { address } = this;
    return address ? `${address.scheme}://${address.authority}${address.path}${address.query}` : this.original;
  }
}

function invalidUri(problem: string): Error {
  return dotNetError("uriFormat", `Invalid URI: ${problem}`);
}

function kindOfHost(host: string): Value {
  if (/^\[?[\da-f]*:[\da-f:.]+\]?$/i.test(host)) return hostNameType.of("IPv6");
  if (/^(\d{1,3}\.){3}\d{1,3}$/.test(host)) return hostNameType.of("IPv4");
  return hostNameType.of(/^\w[\w-]*(\.\w[\w-]*)*\.?$/.test(host) ? "Dns" : "Unknown");
}

function relativeUri(from: Uri, to: Uri): Uri {
  const [start, end] = [from.absolute, to.absolute];
  if (start.scheme !== end.scheme || start.authority !== end.authority) return to;
  const folders = start.path.split("/").slice(0, -1);
  const segments = end.path.split("/");
  while (folders.length > 0 && segments.length > 1 && folders[0] === segments[0]) {
    folders.shift();
    segments.shift();
  }
  const path = start.path === end.path ? "" : "../".repeat(folders.length) + segments.join("/") || "./";
  return Uri.parse(path + end.query + end.fragment, "RelativeOrAbsolute");
}

function uriProperties(): Record<string, PropertyDeclaration<Uri>> {
  const part = (type: PsType, read: (address: Address) => Value): PropertyDeclaration<Uri> => ({
    type,
    get: (self) => read(self.absolute),
  });
  const bareHost = part(types.string, ({ host }) => host.replace(/^\[|\]$/g, ""));
  return {
    AbsolutePath: part(types.string, ({ path }) => path),
    AbsoluteUri: part(types.string, ({ text }) => text),
    LocalPath: part(types.string, ({ path }) => percentDecode(path)),
    Authority: part(types.string, ({ authority }) => authority),
    HostNameType: part(hostNameType, ({ host }) => (host ? kindOfHost(host) : hostNameType.of("Basic"))),
    IsDefaultPort: part(types.boolean, ({ port, scheme }) => port === defaultPort(scheme)),
    IsFile: part(types.boolean, ({ scheme }) => scheme === "file"),
    IsLoopback: part(types.boolean, ({ host }) => /^(localhost|127(\.\d+){3}|\[::1\]|)$/.test(host)),
    PathAndQuery: part(types.string, ({ path, query }) => path + query),
    Segments: part(arrayTypeOf(types.string), ({ path }) =>
      typedArray(types.string, path.match(/[^/]*\/|[^/]+/g) ?? []),
    ),
    IsUnc: part(types.boolean, ({ scheme, host }) => scheme === "file" && host !== ""),
    Host: part(types.string, ({ host }) => host),
    Port: part(types.int32, ({ port }) => port),
    Query: part(types.string, ({ query }) => query),
    Fragment: part(types.string, ({ fragment }) => fragment),
    Scheme: part(types.string, ({ scheme }) => scheme),
    OriginalString: property(arg.string, (self) => self.original),
    DnsSafeHost: bareHost,
    IdnHost: bareHost,
    IsAbsoluteUri: property(arg.boolean, (self) => self.address !== undefined),
    UserEscaped: constant(false),
    UserInfo: part(types.string, ({ userInfo }) => userInfo),
  };
}

const isEscaped = (text: string): boolean => text.replace(/[^\0-\x7f]/g, "").search(NOT_IN_URI) < 0;

function isWellFormed(text: string, kind: Parameters<typeof Uri.parse>[1]): boolean {
  const isAbsolute = hasScheme(text);
  return isEscaped(text) && (isAbsolute ? kind !== "Relative" && URL.canParse(text) : kind !== "Absolute");
}

export const uriType: PsType = defineType<Uri>(
  "System.Uri",
  () => {
    const kind = arg.enum(uriKindType);
    const schemes = { Http: "http", Https: "https", File: "file", Ftp: "ftp", Mailto: "mailto", Ws: "ws", Wss: "wss" };
    return {
      convertFrom: (value) => (typeof value === "string" ? Uri.parse(value, "RelativeOrAbsolute") : MISSING),
      constructors: [
        overload([arg.string], (text) => Uri.parse(text)),
        overload([arg.string, kind], (text, wanted) => Uri.parse(text, wanted)),
        overload([uriArgument, arg.string], (base, relative) => base.resolve(relative)),
        overload([uriArgument, uriArgument], (base, relative) => base.resolve(relative.original)),
      ],
      properties: uriProperties(),
      methods: {
        GetLeftPart: method([arg.flags(uriPartialType)], (self, last) =>
          self.absolute.leftParts.slice(0, last + 1).join(""),
        ),
        IsBaseOf: method([uriArgument], (self, other) =>
          self.resolve(other.original).hashKey().startsWith(self.resolve("./").hashKey()),
        ),
        IsWellFormedOriginalString: method([], (self) => isWellFormed(self.original, "RelativeOrAbsolute")),
        MakeRelativeUri: method([uriArgument], relativeUri),
      },
      staticProperties: {
        SchemeDelimiter: constant("://"),
        ...Object.fromEntries(Object.entries(schemes).map(([name, scheme]) => [`UriScheme${name}`, constant(scheme)])),
      },
      staticMethods: {
        ...tabulate(
          {
            EscapeDataString: escapeData,
            EscapeUriString: (text: string) => percentEncode(text.replaceAll("%", "%25"), NOT_IN_URI),
            UnescapeDataString: (text: string) => percentDecode(text),
            CheckHostName: kindOfHost,
            CheckSchemeName: (text: string) => /^[a-z][a-z\d+.-]*$/i.test(text),
          },
          (body) => overload([arg.string], body),
        ),
        IsWellFormedUriString: overload([arg.string, kind], isWellFormed),
        TryCreate: [
          overload([arg.string, kind, arg.reference], (text, wanted, result) =>
            tryInto(result, null, () => Uri.parse(text, wanted)),
          ),
          overload([uriArgument, arg.string, arg.reference], (base, text, result) =>
            tryInto(result, null, () => base.resolve(text)),
          ),
        ],
      },
    };
  },
  { accelerators: ["uri"] },
);

export const uriArgument = arg.instance<Uri>(uriType, Uri);
