import { arg } from "../../../runtime/values/arg.ts";
import {
  defineType,
  field,
  overload,
  property,
  type PropertyDeclaration,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject } from "../../../runtime/values/value.ts";
import { Uri, uriArgument } from "./uri.ts";

class UriBuilder extends PsObject {
  userName = "";
  password = "";
  query = "";
  fragment = "";

  constructor(
    public scheme = "http",
    public host = "localhost",
    public port = -1,
    public path = "/",
  ) {
    super();
  }

  static from({ address, original }: Uri): UriBuilder {
    const { scheme, host, port, path, query, fragment, userInfo } = address ?? Uri.parse(`http://${original}`).absolute;
    const [userName = "", password = ""] = userInfo.split(":");
    return Object.assign(new UriBuilder(scheme, host, port, path), { query, fragment, userName, password });
  }

  get type(): PsType {
    return uriBuilderType;
  }

  override toString(): string {
    const user = this.userName && `${this.userName}${this.password && `:${this.password}`}@`;
    const port = this.port < 0 ? "" : `:${this.port}`;
    return `${this.scheme}://${user}${this.host}${port}${this.path.replace(/^\/?/, "/")}${this.query}${this.fragment}`;
  }
}

/** A part that gets its leading mark if it was set without one. */
function marked(key: "query" | "fragment", mark: string): PropertyDeclaration<UriBuilder> {
  return property(
    arg.string,
    (self) => self[key],
    (self, text) => (self[key] = text === "" || text.startsWith(mark) ? text : mark + text),
  );
}

export const uriBuilderType: PsType = defineType<UriBuilder>("System.UriBuilder", () => ({
  constructors: [
    overload([], () => new UriBuilder()),
    overload([arg.string], (text) => UriBuilder.from(Uri.parse(text, "RelativeOrAbsolute"))),
    overload([uriArgument], (uri) => UriBuilder.from(uri)),
    overload(
      [arg.string, arg.string, arg.optional(arg.int32), arg.optional(arg.string), arg.optional(arg.string)],
      (scheme, host, port, path, extra = "") => {
        const [, query, fragment] = /^(\?[^#]*|)(#.*|)$/s.exec(extra) ?? [];
        if (query === undefined) throw dotNetError("argument", "Extra portion of URI not valid.", "extraValue");
        return Object.assign(new UriBuilder(scheme, host, port, path), { query, fragment });
      },
    ),
  ],
  properties: {
    Scheme: field(arg.string, "scheme"),
    UserName: field(arg.string, "userName"),
    Password: field(arg.string, "password"),
    Host: field(arg.string, "host"),
    Port: field(arg.int32, "port"),
    Path: field(arg.string, "path"),
    Query: marked("query", "?"),
    Fragment: marked("fragment", "#"),
    Uri: property(uriArgument, (self) => Uri.parse(self.toString())),
  },
}));
