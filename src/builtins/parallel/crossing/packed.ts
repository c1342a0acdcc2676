// Values as they travel between threads. A message keeps shared and circular references among these records.
import type { HostMessage } from "../../../runtime/streams/records.ts";
import type { ErrorCategoryName, ErrorRecord } from "../../../runtime/values/error-record.ts";
import type { PackedFormatRecord } from "./format-records.ts";

export type Packed = null | undefined | boolean | number | bigint | string | PackedObject;

export type PackedObject = PackedBody & {
  typeNames?: readonly string[];
  /** Properties that were added to this one object. */
  notes?: PackedProperties;
  /** Its place in the list of originals to which the receiver's changes go back. */
  original?: number;
};

export type PackedBody =
  | { kind: "array"; type: string | undefined; lengths: readonly number[] | undefined; items: Packed[] }
  | { kind: "collection"; type: string; items: Packed[] }
  | { kind: "table"; type: string; ignoresCase: boolean; keys: Packed[]; values: Packed[] }
  | ({ kind: "object" } & PackedProperties)
  /** Rebuilt where the receiver has the class, and otherwise kept as properties and text. */
  | ({ kind: "instance"; type: string; text: string } & PackedProperties)
  /** Made again by a static method, or else by a cast of the only argument. */
  | { kind: "recipe"; type: string; method: string | undefined; args: Packed[] }
  | { kind: "wrapped"; base: Packed }
  | { kind: "secret"; text: string }
  | { kind: "type"; name: string }
  | { kind: "block"; span: PackedSpan; text: string }
  | { kind: "exception"; type: string; message: string; inner: Packed; fields: PackedProperties; slots: Packed[] }
  | PackedError
  | PackedFormatRecord
  | { kind: "message"; stream: "warning" | "verbose" | "debug"; message: string }
  | { kind: "information"; data: Packed; tags: string[]; source: string }
  | ({ kind: "hostMessage" } & Pick<HostMessage, "message" | "noNewline" | "foreground" | "background">)
  /** Stays with the sender. */
  | { kind: "loan"; id: number }
  /** Something that the receiver has lent. */
  | { kind: "home"; id: number };

export interface PackedProperties {
  names: readonly string[];
  values: Packed[];
}

export interface PackedSource {
  text: string;
  file: string | undefined;
}

export interface PackedSpan {
  source: PackedSource;
  start: number;
  end: number;
}

export interface PackedError {
  kind: "error";
  exception: Packed;
  id: string;
  category: ErrorCategoryName;
  target: Packed;
  span: PackedSpan | undefined;
  texts: Pick<
    ErrorRecord,
    "commandName" | "commandId" | "scriptStackTrace" | "details" | "hint" | "reason" | "targetName" | "targetType"
  >;
}

export interface LoanDescription {
  type: string;
  form: "table" | "collection" | "object";
  properties: { name: string; hidden: boolean | undefined }[];
  methods: string[];
  lock: Int32Array;
}
