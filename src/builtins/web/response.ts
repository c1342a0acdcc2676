import { arg } from "../../runtime/values/arg.ts";
import { byteArray } from "../../runtime/values/bytes.ts";
import { toCustomObject } from "../../runtime/values/convert.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import { defineType, property } from "../../runtime/values/define-type.ts";
import { hashtable, PsDictionary } from "../../runtime/values/dictionary.ts";
import type { PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { checkArrayLength } from "../../runtime/values/limits.ts";
import { int64 } from "../../runtime/values/numbers.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { typedArray, types } from "../../runtime/values/types.ts";
import { PsObject, type Value } from "../../runtime/values/value.ts";
import { Uri } from "../types/system/uri.ts";
import { type Exchange, gather, requestError } from "./exchange.ts";
import { decodeBody, relationLinks } from "./headers.ts";
import { statusCodeType } from "./status-codes.ts";

export const responseExceptionType = defineType("Microsoft.PowerShell.Commands.HttpResponseException", () => ({
  base: exceptionTypes.httpRequest,
}));

/** Each name has an array of values. */
export function headerTable(exchange: Exchange): PsDictionary {
  const valuesOf = (name: string): Value => typedArray(types.string, exchange.headers(name.toLowerCase()));
  return new PsDictionary().fill(exchange.head.headers.map(([name]) => [name, valuesOf(name)]));
}

/** The parts of .NET's HttpResponseMessage that scripts read. */
function responseMessage(exchange: Exchange): Value {
  return customObject({
    StatusCode: statusCodeType.fromNumber(exchange.head.status),
    ReasonPhrase: exchange.head.reason,
    IsSuccessStatusCode: exchange.isSuccess,
    Headers: headerTable(exchange),
    RequestMessage: customObject({ Method: exchange.method, RequestUri: Uri.parse(exchange.url.href) }),
  }).withTypeName("System.Net.Http.HttpResponseMessage");
}

/** The error for a status that is not a success. It reads the body, which mostly says why. */
export function statusError(exchange: Exchange): PsError {
  const { status, reason } = exchange.head;
  const message = `Response status code does not indicate success: ${status}${reason && ` (${reason})`}.`;
  const error = requestError(message, responseExceptionType);
  const contentType = exchange.header("content-type");
  const body = decodeBody(gather(exchange.pieces()), contentType);
  const details = /html/i.test(contentType ?? "") ? body.replace(/<[^<>]*>/g, "") : body;
  error.record.exception.fields = {
    Response: responseMessage(exchange),
    StatusCode: statusCodeType.fromNumber(status),
  };
  if (details.trim() === "") return error;
  error.record.details = { message: details.trim() };
  error.record.hint = message;
  return error;
}

export class WebResponse extends PsObject {
  private knownText: string | undefined;
  private knownBytes: Value[] | undefined;

  constructor(
    readonly exchange: Exchange,
    readonly body: Buffer,
    readonly outFile: string | null,
  ) {
    super();
  }

  get type(): PsType {
    const isText = /^text\/|json|xml|yaml|javascript|urlencoded|^$/i.test(this.exchange.header("content-type") ?? "");
    return isText ? htmlResponseType : webResponseType;
  }

  get bytes(): Value[] {
    checkArrayLength(this.body.length);
    return (this.knownBytes ??= byteArray(this.body));
  }

  override toString(): string {
    return (this.knownText ??= decodeBody(this.body, this.exchange.header("content-type")));
  }
}

function rawContent(response: WebResponse): string {
  const { version, status, reason, headers } = response.exchange.head;
  const lines = [`HTTP/${version} ${status} ${reason}`, ...headers.map((header) => header.join(": "))];
  return `${lines.join("\n")}\n\n${response.toString()}`;
}

/** An object for each element with this tag, which holds its attributes. */
function elements(html: string, tag: "a" | "img" | "input"): Value[] {
  const content = tag === "a" ? "(?:(?:(?!<a\\s)[^])*?</a\\s*>)?" : "";
  const pattern = new RegExp(`<${tag}(\\s(?:"[^"]*"|'[^']*'|[^"'<>])*)>${content}`, "gi");
  return Array.from(html.matchAll(pattern), ([outerHTML, attributes = ""]) => {
    const properties = hashtable({ outerHTML, tagName: tag.toUpperCase() });
    for (const [, name, ...values] of attributes.matchAll(/([^\s"'=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g)) {
      if (!properties.has(name)) properties.set(name, values.find((value) => value !== undefined) ?? null);
    }
    return toCustomObject(properties);
  });
}

export const webResponseType: PsType = defineType<WebResponse>(
  "Microsoft.PowerShell.Commands.WebResponseObject",
  () => ({
    properties: {
      StatusCode: property(arg.int32, (self) => self.exchange.head.status),
      StatusDescription: property(arg.string, (self) => self.exchange.head.reason),
      Content: property(arg.bytes, (self) => self.bytes),
      RawContent: { type: types.string, get: rawContent, hidden: true },
      Headers: property(arg.dictionary, (self) => headerTable(self.exchange)),
      RawContentLength: property(arg.int64, (self) => int64(self.body.length)),
      RelationLink: property(arg.dictionary, ({ exchange }) =>
        new PsDictionary().fill(relationLinks(exchange.headers("link"), exchange.url)),
      ),
      BaseResponse: { type: types.object, get: (self) => responseMessage(self.exchange), hidden: true },
      OutFile: { type: types.string, get: (self) => self.outFile, hidden: true },
    },
  }),
);

export const htmlResponseType: PsType = defineType<WebResponse>(
  "Microsoft.PowerShell.Commands.BasicHtmlWebResponseObject",
  () => ({
    base: webResponseType,
    properties: {
      Content: property(arg.string, (self) => self.toString()),
      Images: property(arg.values, (self) => elements(self.toString(), "img")),
      InputFields: property(arg.values, (self) => elements(self.toString(), "input")),
      Links: property(arg.values, (self) => elements(self.toString(), "a")),
    },
  }),
);
