// Makes a request, and a client to send it, from a command's arguments.
import { statSync } from "node:fs";
import { basename } from "node:path";
import type { Call } from "../../runtime/commands/call.ts";
import { utf8 } from "../../runtime/io/encodings.ts";
import { arg } from "../../runtime/values/arg.ts";
import { plainText, toText } from "../../runtime/values/convert.ts";
import { CustomObject } from "../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { isCollection, toArray } from "../../runtime/values/enumerate.ts";
import { dotNetError } from "../../runtime/values/error.ts";
import { getMember } from "../../runtime/values/members.ts";
import { typeOf, types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { opening } from "../files/failures.ts";
import { singleFile } from "../files/paths.ts";
import { JsonWriter } from "../data/json/writer.ts";
import { rowOf } from "../data/rows.ts";
import { formEncode, percentEncode } from "../types/system/escaping.ts";
import { Guid } from "../types/system/guid.ts";
import { checkArguments } from "./check-arguments.ts";
import { webAddress, WebClient, type WebRequest } from "./client.ts";
import { type Credential, secretOf } from "./credentials.ts";
import { charsetOf, HeaderList } from "./headers.ts";
import type { WebArguments } from "./parameters.ts";
import type { BodyPart } from "./protocol.ts";
import { basicAuthorization } from "./proxy.ts";
import { WebSession } from "./session.ts";

const FORM_TYPE = "application/x-www-form-urlencoded";
const tlsVersions = { Tls: "TLSv1", Tls11: "TLSv1.1", Tls12: "TLSv1.2", Tls13: "TLSv1.3" } as const;

export function passwordHeader(credential: Credential | null | undefined): string | undefined {
  return credential?.userName ? basicAuthorization(credential.userName, credential.password.text) : undefined;
}

/** A session remembers the headers and the sign-in of each request that it is used for. */
function updatedSession(args: WebArguments, call: Call): WebSession {
  const session = args.WebSession ?? new WebSession();
  const { Authentication: kind = "None" } = args;
  session.headers.fill(args.Headers?.entries() ?? []);
  session.userAgent = args.UserAgent ?? session.userAgent;
  if (kind === "Basic") session.headers.set("Authorization", passwordHeader(args.Credential) ?? null);
  else if (kind !== "None") session.headers.set("Authorization", `Bearer ${secretOf(args.Token)}`);
  else session.credential = args.Credential ?? session.credential;
  if (args.SessionVariable) call.scope.set(args.SessionVariable, session);
  return session;
}

export function prepare(args: WebArguments, call: Call): { client: WebClient; request: WebRequest } {
  const url = webAddress(args.Uri);
  checkArguments(args, url);
  const session = updatedSession(args, call);
  const method = (args.CustomMethod ?? args.Method ?? "Default").replace(/^Default$/, "Get").toUpperCase();
  const headers = new HeaderList().fill(session.headers);
  if (session.userAgent) headers.offer("User-Agent", session.userAgent);
  if (args.ContentType) headers.set("Content-Type", args.ContentType);
  if (args.DisableKeepAlive) headers.set("Connection", "close");
  if (args.TransferEncoding === "chunked") headers.set("Transfer-Encoding", "chunked");
  if (method === "POST") headers.offer("Content-Type", FORM_TYPE);

  let body: BodyPart[] = [];
  if (args.Form) body = multipartBody(args.Form, headers);
  else if (args.InFile) body = [filePart(singleFile(call, args.InFile))];
  else if (method === "GET" && isRecord(args.Body)) {
    url.search = [url.search, formText(args.Body)].filter(Boolean).join("&");
  } else if (args.Body != null) body = [bodyBytes(args.Body, headers, call)];
  const request = { url, method, headers, body, passwordOnDemand: passwordHeader(session.credential) };
  return { client: clientFor(args, session, call), request };
}

function clientFor(args: WebArguments, { cookies }: WebSession, call: Call): WebClient {
  const allowed = args.SslProtocol?.flatMap((name) => (name === "Default" ? [] : tlsVersions[name])).sort();
  return new WebClient(call.engine, {
    cookies,
    proxy: args.NoProxy ? null : args.Proxy,
    proxyAuthorization: passwordHeader(args.ProxyCredential),
    maxRedirects: args.MaximumRedirection,
    allowsInsecureRedirect: args.AllowInsecureRedirect,
    keepsCredentials: args.PreserveAuthorizationOnRedirect,
    keepsMethod: args.PreserveHttpMethodOnRedirect,
    retries: args.MaximumRetryCount,
    retrySeconds: args.RetryIntervalSec,
    responseTimeoutMs: args.ConnectionTimeoutSeconds * 1000,
    idleTimeoutMs: args.OperationTimeoutSeconds * 1000,
    skipCertificateCheck: args.SkipCertificateCheck,
    tlsVersions: allowed?.length ? allowed : undefined,
    unixSocket: args.UnixSocket && call.resolvePath(args.UnixSocket),
    log: (message) => call.writeVerbose(message),
  });
}

const isRecord = (value: Value): boolean => value instanceof PsDictionary || value instanceof CustomObject;

/** A list of values repeats its name. */
function fieldsOf(record: Value): [name: string, value: Value][] {
  const { names, values } = rowOf(record);
  return names.flatMap((name, at) => toArray(values[at] ?? null).map((value): [string, Value] => [name, value]));
}

function formText(record: Value): string {
  return fieldsOf(record)
    .map(([name, value]) => `${formEncode(name)}=${formEncode(plainText(value))}`)
    .join("&");
}

function bodyBytes(body: Value, headers: HeaderList, call: Call): Uint8Array {
  const contentType = headers.get("Content-Type");
  if (Array.isArray(body) && body.length > 0 && body.every((item) => typeOf(item) === types.byte)) {
    return arg.bytes.convert(body);
  }
  const encoding = charsetOf(contentType) ?? utf8;
  if (/json/i.test(contentType ?? "") && (isRecord(body) || (isCollection(body) && !toArray(body).every(isText)))) {
    const onCut = (): void => call.writeWarning("The body holds objects that are not plain data, and is truncated.");
    const checkInterrupt = (): void => call.engine.checkInterrupt();
    return encoding.encode(new JsonWriter({ compress: true, onCut, checkInterrupt }).write(body));
  }
  if (!isRecord(body)) return encoding.encode(toText(body));
  headers.offer("Content-Type", FORM_TYPE);
  return encoding.encode(formText(body));
}

/** A list of strings is the lines of a document, as Get-Content gives them. */
const isText = (value: Value): boolean => typeOf(value) === types.string;

function filePart(path: string): BodyPart {
  const stats = opening(() => statSync(path));
  if (!stats.isFile()) throw dotNetError("argument", `'${path}' is not a file, so it cannot be sent.`);
  return { path, size: stats.size };
}

function multipartBody(form: PsDictionary, headers: HeaderList): BodyPart[] {
  const boundary = Guid.random().toString();
  const quoted = (text: string): string => `"${percentEncode(text, /["\r\n]/g)}"`;
  headers.set("Content-Type", `multipart/form-data; boundary=${boundary}`);
  const parts = fieldsOf(form).flatMap(([name, value]) => {
    const start = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}`;
    if (typeOf(value).fullName !== "System.IO.FileInfo") return Buffer.from(`${start}\r\n\r\n${toText(value)}\r\n`);
    const path = toText(getMember(value, "FullName"));
    const head = `${start}; filename=${quoted(basename(path))}\r\nContent-Type: application/octet-stream\r\n\r\n`;
    return [Buffer.from(head), filePart(path), Buffer.from("\r\n")];
  });
  return [...parts, Buffer.from(`--${boundary}--\r\n`)];
}
