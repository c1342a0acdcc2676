import type { Source, Span } from "../../../lexer/source.ts";
import { hasSlots, Instance } from "../../../runtime/classes/instance.ts";
import { CompiledBlock } from "../../../runtime/compiler/compiled-block.ts";
import { HostMessage, InformationRecord, MessageRecord } from "../../../runtime/streams/records.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { CustomObject } from "../../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { ErrorRecord } from "../../../runtime/values/error-record.ts";
import { PsException } from "../../../runtime/values/exception.ts";
import { PsList } from "../../../runtime/values/list.ts";
import { baseMembersOf, isProperty, type Member, readProperty, typeNamesOf } from "../../../runtime/values/members.ts";
import { extensible } from "../../../runtime/values/members/extended.ts";
import { PsType } from "../../../runtime/values/type.ts";
import { type ArrayValue, types } from "../../../runtime/values/types.ts";
import type { PsObject, Value } from "../../../runtime/values/value.ts";
import { Wrapped } from "../../../runtime/values/wrapped.ts";
import { FormatRecord } from "../../formatting/records.ts";
import { SecureString } from "../../web/credentials.ts";
import { packFormatRecord } from "./format-records.ts";
import type {
  Packed,
  PackedBody,
  PackedError,
  PackedObject,
  PackedProperties,
  PackedSource,
  PackedSpan,
} from "./packed.ts";
import { recipeFor } from "./recipes.ts";

/**
 * - `copy`: everything is copied, as well as it can be.
 * - `item`: data and instances of classes are copied, and their changes come back. The rest is lent.
 * - `using`: the same, but instances of classes are lent.
 * - `live`: all that can change is lent, except arrays.
 */
type PackingMode = "copy" | "item" | "using" | "live";

/** One end of a link between two threads. Only the caller lends, and only a worker has borrowed. */
export interface PackingLink {
  lend?(value: PsObject): PackedBody;
  homeId?(value: PsObject): number | undefined;
}

export type Container = Value[] | PsObject;

/** Objects such as a process or an XML node lead on to others without end. */
const DEEPEST_SNAPSHOT = 3;
const PLAIN_GENERICS = ["List`1", "Dictionary`2"];

/** Packs the values of one message. */
export class Packer {
  readonly originals: Container[] = [];
  private readonly packed = new Map<object, PackedObject>();
  private readonly sources = new Map<Source, PackedSource>();
  private snapshotDepth = 0;

  constructor(
    private readonly link: PackingLink,
    public mode: PackingMode,
  ) {}

  /** The values that follow may have changed since they were last packed. */
  forget(): void {
    if (this.packed.size > 0) this.packed.clear();
  }

  packAll(values: Iterable<Value>): Packed[] {
    return Array.from(values, (value) => this.pack(value));
  }

  pack(value: Value): Packed {
    if (typeof value !== "object" || value == null) return value;
    const known = this.packed.get(value);
    if (known) return known;
    // The record exists before its parts are packed, since they may lead back to it.
    const record: PackedObject = { kind: "wrapped", base: null };
    this.packed.set(value, record);
    const body = this.bodyOf(value, record);
    Object.assign(record, body);
    const { typeNames, ownMembers } = extensible(value) ?? {};
    const isSnapshot = body.kind === "instance" && !(value instanceof Instance);
    if (typeNames || isSnapshot) record.typeNames = typeNamesOf(value);
    if (ownMembers && body.kind !== "loan" && body.kind !== "home") {
      record.notes = this.properties(value, [...ownMembers]);
    }
    return record;
  }

  span({ source, start, end }: Span): PackedSpan {
    let packed = this.sources.get(source);
    if (!packed) this.sources.set(source, (packed = { text: source.text, file: source.file }));
    return { source: packed, start, end };
  }

  private bodyOf(value: Container, record: PackedObject): PackedBody {
    if (Array.isArray(value)) {
      const { arrayType, lengths }: ArrayValue = value;
      this.track(value, record);
      return { kind: "array", type: arrayType?.fullName, lengths, items: this.packAll(value) };
    }
    const id = this.link.homeId?.(value);
    if (id !== undefined) return { kind: "home", id };
    const fixed = this.fixedBody(value);
    if (fixed) return fixed;
    if (this.link.lend && !this.copies(value)) return this.link.lend(value);
    this.track(value, record);
    return this.copiedBody(value);
  }

  private copies(value: PsObject): boolean {
    if (this.mode === "copy" || this.mode === "live") return this.mode === "copy";
    if ([...(value.ownMembers ?? [])].some(({ kind }) => kind.startsWith("Script"))) return false;
    return isPlainData(value) || (this.mode === "item" && value instanceof Instance);
  }

  private track(value: Container, record: PackedObject): void {
    if (this.mode !== "copy") record.original = this.originals.push(value) - 1;
  }

  /** For what a script cannot change, or hardly would. */
  private fixedBody(value: PsObject): PackedBody | undefined {
    if (value instanceof CustomObject || value instanceof PsDictionary) return undefined;
    if (value instanceof Wrapped) return { kind: "wrapped", base: this.pack(value.base) };
    if (value instanceof PsType) return { kind: "type", name: value.fullName };
    if (value instanceof CompiledBlock) {
      return { kind: "block", span: this.span(value.program.node.span), text: value.toString() };
    }
    if (isFormatRecord(value)) return packFormatRecord(value);
    if (value instanceof SecureString) return { kind: "secret", text: value.text };
    if (value instanceof ErrorRecord) return this.error(value);
    if (value instanceof MessageRecord) return { kind: "message", stream: value.stream, message: value.message };
    if (value instanceof InformationRecord) {
      return { kind: "information", data: this.pack(value.data), tags: value.tags, source: value.source };
    }
    if (value instanceof HostMessage) {
      const { message, noNewline, foreground, background } = value;
      return { kind: "hostMessage", message, noNewline, foreground, background };
    }
    if (value instanceof PsException) {
      const { type, message, inner, fields = {} } = value;
      const packedFields = { names: Object.keys(fields), values: this.packAll(Object.values(fields)) };
      const slots = this.packAll(hasSlots(value) ? value.slots : []);
      return { kind: "exception", type: type.fullName, message, inner: this.pack(inner), fields: packedFields, slots };
    }
    const recipe = recipeFor(value);
    return (
      recipe && { kind: "recipe", type: value.type.fullName, method: recipe.method, args: this.packAll(recipe.args) }
    );
  }

  private error(record: ErrorRecord): PackedError {
    const { id, category, span } = record;
    const { commandName, commandId, scriptStackTrace, details, hint, reason, targetName, targetType } = record;
    return {
      kind: "error",
      exception: this.pack(record.exception),
      id,
      category,
      target: this.pack(record.target),
      span: span && this.span(span),
      texts: { commandName, commandId, scriptStackTrace, details, hint, reason, targetName, targetType },
    };
  }

  private copiedBody(value: PsObject): PackedBody {
    const type = value.type.fullName;
    if (value instanceof CustomObject) {
      return { kind: "object", names: value.shape.names, values: this.packAll(value.values) };
    }
    if (value instanceof PsDictionary) {
      const ignoresCase = value.keyOf("A") === value.keyOf("a");
      return {
        kind: "table",
        type,
        ignoresCase,
        keys: this.packAll(value.keys()),
        values: this.packAll(value.values()),
      };
    }
    if (value.items && !(value instanceof Instance)) {
      return { kind: "collection", type, items: this.packAll(value.items()) };
    }
    const text = toText(value);
    if (value instanceof Instance) {
      return { kind: "instance", type, text, ...this.properties(value, baseMembersOf(value), true) };
    }
    if (this.snapshotDepth >= DEEPEST_SNAPSHOT) return { kind: "instance", type, text, names: [], values: [] };
    this.snapshotDepth++;
    try {
      return { kind: "instance", type, text, ...this.properties(value, baseMembersOf(value)) };
    } finally {
      this.snapshotDepth--;
    }
  }

  private properties(value: Value, members: readonly Member[], withHidden = false): PackedProperties {
    const properties = members.filter(isProperty).filter(({ hidden }) => withHidden || !hidden);
    return {
      names: properties.map(({ name }) => name),
      values: properties.map((property) => this.pack(readProperty(property, value))),
    };
  }
}

const isFormatRecord = (value: PsObject): boolean => value instanceof FormatRecord;

/** The shared collections have types of their own, and so are never plain. */
function isPlainData(value: PsObject): boolean {
  if (value instanceof CustomObject) return true;
  if (!(value instanceof PsDictionary || value instanceof PsList) || "isOnLoan" in value) return false;
  const { type } = value;
  return [types.hashtable, types.ordered, types.arrayList].includes(type) || PLAIN_GENERICS.includes(type.name);
}
