import { type PsError, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { WebArguments } from "./parameters.ts";

type Name = keyof WebArguments;

const unsupported: readonly Name[] = [
  "UseDefaultCredentials",
  "ProxyUseDefaultCredentials",
  "Certificate",
  "CertificateThumbprint",
];

/** Two parameters, and the middle of PowerShell's error id for giving both. */
const conflicts: readonly [Name, Name, string][] = [
  ["Body", "InFile", "BodyConflict"],
  ["Body", "Form", "BodyFormConflict"],
  ["InFile", "Form", "FormInFileConflict"],
  ["WebSession", "SessionVariable", "SessionConflict"],
  ["Credential", "Token", "AuthenticationTokenConflict"],
  ["Method", "CustomMethod", "MethodConflict"],
  ["Proxy", "NoProxy", "ProxyConflict"],
];

/** The first parameter is no use without the second. */
const needs: readonly [Name, Name, string][] = [
  ["PassThru", "OutFile", "OutFileMissing"],
  ["Resume", "OutFile", "OutFileMissing"],
  ["ProxyCredential", "Proxy", "ProxyUriNotSupplied"],
  ["Token", "Authentication", "AuthenticationNotSupplied"],
];

export function refusal(id: string, message: string): PsError {
  const type = exceptionTypes.validationMetadata;
  return psError(message, { id: `WebCmdlet${id}Exception`, type, category: "InvalidArgument" });
}

export function checkArguments(args: WebArguments, url: URL): void {
  const has = (name: Name): boolean => args[name] != null && args[name] !== false;
  const lacking = unsupported.find(has);
  if (lacking) throw refusal("NotSupported", `psl does not support -${lacking}.`);
  for (const [first, second, id] of conflicts) {
    if (has(first) && has(second)) throw refusal(id, `Give either -${first} or -${second}, but not both.`);
  }
  for (const [given, needed, id] of needs) {
    if (has(given) && !has(needed)) throw refusal(id, `-${given} needs -${needed}.`);
  }
  const { Authentication: kind = "None" } = args;
  const secret = kind === "Basic" ? "Credential" : "Token";
  if (kind !== "None" && !has(secret)) {
    throw refusal(`Authentication${secret}NotSupplied`, `-Authentication ${kind} needs -${secret}.`);
  }
  if ((has("Credential") || kind !== "None") && url.protocol !== "https:" && !args.AllowUnencryptedAuthentication) {
    const problem = "Anyone on the way can read a secret that is sent over http.";
    throw refusal(
      "AllowUnencryptedAuthenticationRequired",
      `${problem} Use https, or -AllowUnencryptedAuthentication.`,
    );
  }
}
