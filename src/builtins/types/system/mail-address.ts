import { arg } from "../../../runtime/values/arg.ts";
import { defineType, overload, property } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { tryInto } from "../../../runtime/values/reference.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";

const NAMED = /^([^<>]*)<([^<>]*)>$/;
const ADDRESS =
  /^("[^"]*"|[^\s@()<>,;:"[\]\\.][^\s@()<>,;:"[\]\\]*)@(\[[^\]]*\]|[^\s@()<>,;:"[\]\\.][^\s@()<>,;:"[\]\\]*)$/;

class MailAddress extends PsObject {
  readonly type = mailAddressType;
  readonly user: string;
  readonly host: string;
  readonly displayName: string;

  constructor(text: string, displayName?: string) {
    super();
    const [, name = "", address = text] = NAMED.exec(text.trim()) ?? [];
    const [, user, host] = ADDRESS.exec(address.trim()) ?? [];
    if (user === undefined || host === undefined) {
      throw dotNetError("format", "The specified string is not in the form required for an e-mail address.");
    }
    this.user = user;
    this.host = host;
    this.displayName = displayName || name.trim().replace(/^"(.*)"$/, "$1");
  }

  get address(): string {
    return `${this.user}@${this.host}`;
  }

  override toString(): string {
    return this.displayName === "" ? this.address : `"${this.displayName}" <${this.address}>`;
  }

  override equals(other: Value): boolean {
    return other instanceof MailAddress && other.hashKey() === this.hashKey();
  }

  override hashKey(): string {
    return this.toString().toLowerCase();
  }
}

export const mailAddressType: PsType = defineType<MailAddress>(
  "System.Net.Mail.MailAddress",
  () => ({
    constructors: overload([arg.string, arg.optional(arg.string)], (text, name) => new MailAddress(text, name)),
    properties: {
      DisplayName: property(arg.string, (self) => self.displayName),
      User: property(arg.string, (self) => self.user),
      Host: property(arg.string, (self) => self.host),
      Address: property(arg.string, (self) => self.address),
    },
    staticMethods: {
      TryCreate: overload([arg.string, arg.reference], (text, result) =>
        tryInto(result, null, () => new MailAddress(text)),
      ),
    },
  }),
  { accelerators: ["mailaddress"] },
);
