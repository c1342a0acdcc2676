import { arg } from "../../runtime/values/arg.ts";
import { defineType, field, method, overload, property } from "../../runtime/values/define-type.ts";
import { dotNetError } from "../../runtime/values/error.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { PsObject } from "../../runtime/values/value.ts";
import { type Uri, uriArgument } from "../types/system/uri.ts";

class Cookie extends PsObject {
  isSecure = false;
  isHttpOnly = false;
  /** Whether it is kept from the subdomains of its domain. */
  isHostOnly = false;
  expiresAt = Infinity;

  constructor(
    public name = "",
    public value = "",
    public path = "",
    public domain = "",
  ) {
    super();
  }

  get type(): PsType {
    return cookieType;
  }

  suits({ hostname, pathname, protocol }: URL): boolean {
    const folder = this.path.endsWith("/") ? this.path : `${this.path}/`;
    const suitsHost = this.isHostOnly ? hostname === this.domain : isInDomain(hostname, this.domain);
    return suitsHost && `${pathname}/`.startsWith(folder) && (!this.isSecure || protocol === "https:");
  }

  override toString(): string {
    return `${this.name}=${this.value}`;
  }
}

function isInDomain(host: string, domain: string): boolean {
  const bare = domain.replace(/^\./, "").toLowerCase();
  return host === bare || (host.endsWith(`.${bare}`) && bare.includes(".") && !/^[\d.]+$/.test(host));
}

export class CookieJar extends PsObject {
  private cookies: Cookie[] = [];

  get type(): PsType {
    return cookieJarType;
  }

  all(): Cookie[] {
    return (this.cookies = this.cookies.filter(({ expiresAt }) => expiresAt > Date.now()));
  }

  add(cookie: Cookie): void {
    if (cookie.domain === "") throw dotNetError("argument", "The cookie's Domain cannot be empty.", "cookie");
    const place = ({ name, domain, path }: Cookie): string => `${name};${domain};${path || "/"}`;
    this.cookies = [...this.cookies.filter((old) => place(old) !== place(cookie)), cookie];
  }

  cookiesFor(url: URL): Cookie[] {
    return this.all().filter((cookie) => cookie.suits(url));
  }

  headerFor(url: URL): string {
    return this.cookiesFor(url).join("; ");
  }

  /** Takes in a `Set-Cookie` header, unless it is for another site. */
  receive(url: URL, header: string): void {
    const [first, ...rest] = header.split(";").map((part) => part.split(/=(.*)/s, 2).map((half) => half.trim()));
    const [name, value] = first ?? [];
    const attributes = new Map(rest.map(([key = "", setting = ""]) => [key.toLowerCase(), setting]));
    const domain = attributes.get("domain");
    if (!name || value === undefined || (domain && !isInDomain(url.hostname, domain))) return;
    const path = attributes.get("path") || url.pathname.replace(/\/[^/]*$/, "") || "/";
    const cookie = new Cookie(name, value, path, domain || url.hostname);
    const maxAge = attributes.get("max-age");
    const expiresAt = maxAge ? Date.now() + Number(maxAge) * 1000 : Date.parse(attributes.get("expires") ?? "");
    cookie.expiresAt = Number.isNaN(expiresAt) ? Infinity : expiresAt;
    cookie.isHostOnly = !domain;
    cookie.isSecure = attributes.has("secure");
    cookie.isHttpOnly = attributes.has("httponly");
    this.add(cookie);
  }
}

export const cookieType: PsType = defineType<Cookie>("System.Net.Cookie", () => {
  const text = arg.optional(arg.string);
  return {
    constructors: overload([text, text, text, text], (...parts) => new Cookie(...parts)),
    properties: {
      Name: field(arg.string, "name"),
      Value: field(arg.string, "value"),
      Domain: field(arg.string, "domain"),
      Path: field(arg.string, "path"),
      Secure: field(arg.boolean, "isSecure"),
      HttpOnly: field(arg.boolean, "isHttpOnly"),
    },
  };
});

export const cookieJarType: PsType = defineType<CookieJar>("System.Net.CookieContainer", () => {
  const cookie = arg.instance<Cookie>(cookieType, Cookie);
  const urlOf = (uri: Uri): URL => new URL(uri.absolute.text);
  return {
    constructors: overload([], () => new CookieJar()),
    properties: { Count: property(arg.int32, (self) => self.all().length) },
    methods: {
      Add: [
        method([cookie], (self, added) => self.add(added)),
        method([uriArgument, cookie], (self, uri, added) => {
          added.domain ||= uri.absolute.host;
          self.add(added);
        }),
      ],
      GetAllCookies: method([], (self) => [...self.all()]),
      GetCookies: method([uriArgument], (self, uri) => self.cookiesFor(urlOf(uri))),
      GetCookieHeader: method([uriArgument], (self, uri) => self.headerFor(urlOf(uri))),
      SetCookies: method([uriArgument, arg.string], (self, uri, header) => self.receive(urlOf(uri), header)),
    },
  };
});
