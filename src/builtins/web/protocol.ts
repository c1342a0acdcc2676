// What the engine and the helper thread say to each other about one HTTP request.

/** Bytes, or a file that is read as it is sent. */
export type BodyPart = Uint8Array | { readonly path: string; readonly size: number };

export interface ConnectionSettings {
  /** How long to wait for the response to start, and then for each further piece. 0 waits for ever. */
  readonly responseTimeoutMs?: number;
  readonly idleTimeoutMs?: number;
  readonly skipCertificateCheck?: boolean;
  readonly tlsVersions?: readonly ("TLSv1" | "TLSv1.1" | "TLSv1.2" | "TLSv1.3")[];
  readonly unixSocket?: string | undefined;
}

export interface TransferRequest extends ConnectionSettings {
  readonly url: string;
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: readonly BodyPart[];
  readonly proxy: { readonly url: string; readonly authorization: string | undefined } | undefined;
}

export interface ResponseHead {
  readonly status: number;
  readonly reason: string;
  readonly version: string;
  readonly headers: readonly (readonly [name: string, value: string])[];
}

export type TransferReply =
  | { readonly kind: "head"; readonly head: ResponseHead }
  | { readonly kind: "data"; readonly bytes: Uint8Array }
  | { readonly kind: "end" };

/** The engine says this for each piece that it has taken, so that a fast server cannot fill memory. */
export type TransferMessage = "taken";

/** The error code of either time-out. */
export const TIMED_OUT = "TIMED_OUT";
