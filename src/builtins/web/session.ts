import { arg } from "../../runtime/values/arg.ts";
import { defineType, field, overload, property } from "../../runtime/values/define-type.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { PsObject } from "../../runtime/values/value.ts";
import { CookieJar, cookieJarType } from "./cookies.ts";
import { type Credential, credentialArgument } from "./credentials.ts";

/** What -SessionVariable saves and -WebSession takes up again. */
export class WebSession extends PsObject {
  readonly headers = new PsDictionary();
  cookies = new CookieJar();
  userAgent = "";
  credential: Credential | null = null;

  get type(): PsType {
    return webSessionType;
  }
}

export const webSessionType: PsType = defineType<WebSession>("Microsoft.PowerShell.Commands.WebRequestSession", () => ({
  constructors: overload([], () => new WebSession()),
  properties: {
    Headers: property(arg.dictionary, (self) => self.headers),
    Cookies: field(arg.instance<CookieJar>(cookieJarType, CookieJar), "cookies"),
    Credentials: field(arg.nullable(credentialArgument), "credential"),
    UserAgent: field(arg.string, "userAgent"),
  },
}));
