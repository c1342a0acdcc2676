import { validateAtLeast } from "../../runtime/binding/validators.ts";
import type { ArgumentsOf } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { credentialArgument } from "./credentials.ts";
import { WebSession, webSessionType } from "./session.ts";

const count = { type: arg.int32, validators: [validateAtLeast(0)] } as const;
const flag = (help: string): { type: typeof arg.switch; help: string } => ({ type: arg.switch, help });
const unsupported = "Not supported.";

export const webParameters = {
  Uri: { type: arg.string, position: 0, mandatory: true, help: "The address." },
  Method: {
    type: arg.string,
    choices: ["Default", "Get", "Head", "Post", "Put", "Delete", "Trace", "Options", "Merge", "Patch"],
    help: "The method. The default is Get.",
  },
  CustomMethod: { type: arg.string, aliases: ["CM"], help: "Any other method." },
  Headers: { type: arg.dictionary, help: "Headers to send." },
  UserAgent: { type: arg.string, help: "The User-Agent header." },
  Body: {
    type: arg.value,
    byValue: true,
    help: "Text, bytes, or a hashtable, which becomes the query of a GET, JSON for a JSON -ContentType, or else a form.",
  },
  Form: { type: arg.dictionary, help: "Fields to send as multipart/form-data. A file object is uploaded." },
  InFile: { type: arg.string, help: "A file to send as the body." },
  ContentType: { type: arg.string, help: "The body's media type." },
  TransferEncoding: { type: arg.string, choices: ["chunked", "identity"], help: "How the body is framed." },

  Authentication: { type: arg.string, choices: ["None", "Basic", "Bearer", "OAuth"], help: "How to sign in." },
  Credential: { type: credentialArgument, help: "The user and password for Basic, or for a server that asks." },
  Token: { type: arg.value, help: "The token for Bearer and OAuth, as text or a secure string." },
  AllowUnencryptedAuthentication: flag("Sends -Credential or -Token even over http."),
  WebSession: {
    type: arg.instance<WebSession>(webSessionType, WebSession),
    help: "Cookies and headers to go on with.",
  },
  SessionVariable: { type: arg.string, aliases: ["SV"], help: "A variable to keep the new session in." },

  MaximumRedirection: { ...count, help: "How many redirects to follow. The default is 50." },
  AllowInsecureRedirect: flag("Follows a redirect from https to http."),
  PreserveAuthorizationOnRedirect: flag("Sends credentials on to another origin."),
  PreserveHttpMethodOnRedirect: flag("Never turns a redirected request into a GET."),
  MaximumRetryCount: { ...count, default: 0, help: "How often to try again after a status of 304 or 400 to 599." },
  RetryIntervalSec: { ...count, default: 5, help: "The wait before a retry, unless a 429 names its own." },
  ConnectionTimeoutSeconds: { ...count, default: 0, aliases: ["TimeoutSec"], help: "How long to wait for a response." },
  OperationTimeoutSeconds: { ...count, default: 0, help: "How long to wait for each piece of the body." },
  SkipHttpErrorCheck: flag("Treats an error status as a normal response."),

  OutFile: { type: arg.string, help: "The file, or its folder, to save the body in." },
  PassThru: flag("Writes the response as well as saving it."),
  Resume: flag("Asks only for what -OutFile still lacks."),

  Proxy: { type: arg.string, help: "A proxy to use, in place of the one that the environment names." },
  ProxyCredential: { type: credentialArgument, help: "The user and password for the proxy." },
  NoProxy: flag("Uses no proxy."),
  UnixSocket: { type: arg.string, help: "The path of a socket to connect through." },
  SkipCertificateCheck: flag("Accepts any server certificate."),
  SslProtocol: {
    type: arg.strings,
    choices: ["Default", "Tls", "Tls11", "Tls12", "Tls13"],
    help: "The versions of TLS to allow.",
  },
  HttpVersion: { type: arg.string, help: "The highest version to use. psl always speaks HTTP/1.1." },
  DisableKeepAlive: flag("Closes the connection afterwards."),
  SkipHeaderValidation: flag("Not needed: any header value without a line break is sent."),
  UseBasicParsing: flag("Not needed; older scripts give it."),
  UseDefaultCredentials: flag(unsupported),
  ProxyUseDefaultCredentials: flag(unsupported),
  Certificate: { type: arg.value, help: unsupported },
  CertificateThumbprint: { type: arg.string, help: unsupported },
} as const;

export type WebArguments = ArgumentsOf<typeof webParameters>;
