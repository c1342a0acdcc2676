import { percentDecode } from "../types/system/escaping.ts";
import { requestError } from "./exchange.ts";
import type { TransferRequest } from "./protocol.ts";

export function basicAuthorization(user: string, password: string): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`;
}

/** The proxy that the usual variables name for an address. This machine is always reached directly. */
function proxyOfEnvironment(
  { protocol, hostname, host }: URL,
  environment: ReadonlyMap<string, string>,
): string | undefined {
  const setting = (name: string): string | undefined => environment.get(name) || environment.get(name.toUpperCase());
  const exempt = (setting("no_proxy") ?? "").toLowerCase().split(/[\s,]+/);
  const isExempt = exempt.some((entry) => {
    const domain = entry.replace(/^\*?\./, "");
    return entry === "*" || (domain !== "" && (domain === host || `.${hostname}`.endsWith(`.${domain}`)));
  });
  if (isExempt || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)) return undefined;
  return setting(`${protocol.slice(0, -1)}_proxy`) || setting("all_proxy");
}

export function proxyFor(
  target: URL,
  given: string | null | undefined,
  authorization: string | undefined,
  environment: ReadonlyMap<string, string>,
): TransferRequest["proxy"] {
  const address = given === undefined ? proxyOfEnvironment(target, environment) : given;
  if (!address) return undefined;
  const whole = address.includes("://") ? address : `http://${address}`;
  if (!/^https?:/i.test(whole) || !URL.canParse(whole)) {
    throw requestError("A proxy must have an http or https address.");
  }
  const { origin, username, password } = new URL(whole);
  const inAddress = username ? basicAuthorization(percentDecode(username), percentDecode(password)) : undefined;
  return { url: origin, authorization: authorization ?? inAddress };
}
