// What a caller and its workers say to each other. A worker serves one task at a time, from `open` to `closed`.
import type { MessagePort } from "node:worker_threads";
import type { StreamName } from "../../../runtime/frame.ts";
import type { Progress } from "../../../runtime/host.ts";
import type { Change } from "../crossing/changes.ts";
import type { Operation } from "../crossing/lender.ts";
import type { LoanDescription, Packed, PackedSpan } from "../crossing/packed.ts";

export interface WorkerData {
  port: MessagePort;
  callerFlag: Int32Array;
}

/** The caller's code that a worker defines before it starts. */
export interface Definitions {
  modules: string[];
  namespaces: string[];
  /** The classes of those modules that the caller can name. */
  moduleTypes: string[];
  classes: PackedSpan[];
  functions: { name: string; kind: "Function" | "Filter"; isImported: boolean; block: Packed }[];
  aliases: [name: string, target: string][];
}

export interface Setup {
  location: string;
  environment: Record<string, string>;
  definitions: Definitions | undefined;
  /** What `$using:x` reads is the variable `using:x`. */
  variables: [name: string, value: Packed][];
  block: Packed;
  /** A job calls its block once, as a command. Otherwise the block runs for each item. */
  job: { args: Packed[]; initialization: Packed } | undefined;
  sessionPerItem: boolean;
}

/** The words of a batch's shared memory: how many of its items are taken, and how many more reports it may send. */
export const CLAIMED = 0;
export const CREDIT = 1;

export type ToWorker = { loans?: [number, LoanDescription][] } & (
  | { kind: "open"; setup: Setup }
  | { kind: "batch"; items: Packed[]; counters: Int32Array }
  | { kind: "answer"; result: Packed; failed: boolean }
  | { kind: "close" }
);

/** `failure` is an error that ended its item. `host` and `hostError` are text for the screen. */
export type EventKind = "output" | StreamName | "failure" | "host" | "hostError";

export interface Report {
  kind: "report";
  kinds: EventKind[];
  values: Packed[];
  /** Present in a batch's last report. */
  done?: { milliseconds: number; changes: Change[] };
}

export type FromWorker =
  | Report
  | { kind: "ready"; flag: Int32Array; systemId: string | undefined }
  | { kind: "progress"; progress: Progress }
  | { kind: "question"; id: number; operation: Operation; args: Packed[] }
  | { kind: "closed"; changes: Change[] };
