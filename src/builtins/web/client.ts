import type { Engine } from "../../runtime/engine.ts";
import { sleep } from "../../runtime/threads/interrupt.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { percentDecode } from "../types/system/escaping.ts";
import { CookieJar } from "./cookies.ts";
import { Exchange, gather, requestError } from "./exchange.ts";
import { decodeBody, HeaderList } from "./headers.ts";
import type { BodyPart, ConnectionSettings } from "./protocol.ts";
import { basicAuthorization, proxyFor } from "./proxy.ts";
import { statusError } from "./response.ts";

export interface WebRequest {
  readonly url: URL;
  readonly method: string;
  readonly headers: HeaderList;
  readonly body: readonly BodyPart[];
  /** The Authorization header to send if the server asks for a password. */
  readonly passwordOnDemand?: string | undefined;
}

interface ClientSettings extends ConnectionSettings {
  readonly cookies?: CookieJar;
  /** An address, or null for none. Otherwise the environment says. */
  readonly proxy?: string | null | undefined;
  readonly proxyAuthorization?: string | undefined;
  readonly maxRedirects?: number | undefined;
  readonly allowsInsecureRedirect?: boolean;
  readonly keepsCredentials?: boolean;
  readonly keepsMethod?: boolean;
  readonly retries?: number;
  readonly retrySeconds?: number;
  readonly log?: (message: string) => void;
}

const DEFAULT_REDIRECTS = 50;
const REDIRECTS = [300, 301, 302, 303, 307, 308];
const CREDENTIAL_HEADER = /auth|cookie|token|secret|password|[-_]key$|apikey/i;

/** An address with no scheme means `http`. */
export function webAddress(text: string, base?: URL): URL {
  const whole = base || /^[a-z][a-z\d+.-]*:\/\//i.test(text.trim()) ? text : `http://${text}`;
  if (!URL.canParse(whole, base?.href)) {
    throw requestError(`'${text}' is not a valid address.`, exceptionTypes.uriFormat);
  }
  const url = new URL(whole, base);
  if (url.protocol === "http:" || url.protocol === "https:") return url;
  throw requestError(`The '${url.protocol.slice(0, -1)}' scheme is not supported.`, exceptionTypes.notSupported);
}

/** Sends requests, with their cookies, redirects and retries. */
export class WebClient {
  private readonly cookies: CookieJar;

  constructor(
    private readonly engine: Engine,
    private readonly settings: ClientSettings = {},
  ) {
    this.cookies = settings.cookies ?? new CookieJar();
  }

  /** Gives the final response, whatever its status. */
  send(request: WebRequest): Exchange {
    const { retries = 0, retrySeconds = 0, log } = this.settings;
    for (let attempt = 0; ; attempt++) {
      const exchange = this.follow(request);
      const { status } = exchange.head;
      if (attempt >= retries || (status < 400 && status !== 304)) return exchange;
      exchange.close();
      const asked = status === 429 ? Number(exchange.header("retry-after")) : NaN;
      const seconds = asked >= 0 ? asked : retrySeconds;
      log?.(`Retrying after interval of ${seconds} seconds. Status code for previous attempt: ${status}`);
      sleep(seconds * 1000);
      this.engine.checkInterrupt();
    }
  }

  /** The same request for an address that a server named. Credentials stay behind unless the origin is the same. */
  aimAt(request: WebRequest, url: URL): WebRequest {
    if (request.url.protocol === "https:" && url.protocol === "http:" && !this.settings.allowsInsecureRedirect) {
      throw requestError(`Refused to go on from https to ${url.origin}. -AllowInsecureRedirect allows it.`);
    }
    if (url.origin === request.url.origin) return { ...request, url };
    const headers = request.headers.without(/^host$/i);
    if (this.settings.keepsCredentials) return { ...request, url, headers };
    return { ...request, url, headers: headers.without(CREDENTIAL_HEADER), passwordOnDemand: undefined };
  }

  private follow(first: WebRequest): Exchange {
    const { maxRedirects = DEFAULT_REDIRECTS } = this.settings;
    let request = first;
    for (let redirects = 0; ;) {
      const exchange = this.exchange(request);
      const { status } = exchange.head;
      const location = REDIRECTS.includes(status) ? exchange.header("location") : undefined;
      const { passwordOnDemand } = request;
      if (status === 401 && passwordOnDemand && /\bbasic\b/i.test(exchange.headers("www-authenticate").join())) {
        exchange.close();
        const headers = request.headers.copy().set("Authorization", passwordOnDemand);
        request = { ...request, headers, passwordOnDemand: undefined };
      } else if (location !== undefined && redirects++ < maxRedirects) {
        exchange.close();
        request = this.redirected(request, status, webAddress(location, request.url));
      } else {
        return exchange;
      }
    }
  }

  private redirected(request: WebRequest, status: number, url: URL): WebRequest {
    const next = this.aimAt(request, url);
    const becomesGet = status === 303 ? request.method !== "HEAD" : status < 303 && request.method === "POST";
    if (!becomesGet || this.settings.keepsMethod) return next;
    return { ...next, method: "GET", body: [], headers: next.headers.without(/^(content-|transfer-encoding)/i) };
  }

  private exchange({ url, method, headers: given, body }: WebRequest): Exchange {
    const { cookies: _, proxy, proxyAuthorization, log, ...connection } = this.settings;
    const headers = given.copy();
    const cookies = [headers.get("Cookie"), this.cookies.headerFor(url)].filter(Boolean).join("; ");
    const size = body.reduce((sum, part) => sum + (part instanceof Uint8Array ? part.length : part.size), 0);
    if (cookies) headers.set("Cookie", cookies);
    if (url.username) {
      headers.offer("Authorization", basicAuthorization(percentDecode(url.username), percentDecode(url.password)));
    }
    if (body.length > 0 && !headers.get("Transfer-Encoding")) headers.set("Content-Length", String(size));
    headers.offer("User-Agent", `Mozilla/5.0 (${process.platform}) psl`);
    // A range counts the bytes as they are stored.
    if (!headers.get("Range")) headers.offer("Accept-Encoding", "gzip, deflate, br");

    log?.(`Requested ${method} ${url.origin}${url.pathname} with a ${size}-byte payload`);
    const exchange = new Exchange(this.engine, {
      ...connection,
      url: url.origin + url.pathname + url.search,
      method,
      headers: headers.toRecord(),
      body,
      proxy: connection.unixSocket ? undefined : proxyFor(url, proxy, proxyAuthorization, this.engine.environment),
    });
    log?.(`Received HTTP/${exchange.head.version} ${exchange.head.status} ${exchange.head.reason}`);
    for (const cookie of exchange.headers("set-cookie")) this.cookies.receive(url, cookie);
    return exchange;
  }
}

/** Gives a successful response to `use`, and throws for any other. */
export function withResponse<Result>(engine: Engine, request: WebRequest, use: (exchange: Exchange) => Result): Result {
  const exchange = new WebClient(engine).send(request);
  try {
    if (!exchange.isSuccess) throw statusError(exchange);
    return use(exchange);
  } finally {
    exchange.close();
  }
}

export function readText(exchange: Exchange): string {
  return decodeBody(gather(exchange.pieces()), exchange.header("content-type"));
}

export function downloadText(engine: Engine, address: string): string {
  return withResponse(
    engine,
    { url: webAddress(address), method: "GET", headers: new HeaderList(), body: [] },
    readText,
  );
}
