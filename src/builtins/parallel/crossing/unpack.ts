import { adopt } from "../../../runtime/classes/instance.ts";
import { ScriptClass } from "../../../runtime/classes/script-class.ts";
import { compile } from "../../../runtime/compiler/compile.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { InvocationInfo } from "../../../runtime/commands/invocation-info.ts";
import { HostMessage, InformationRecord, MessageRecord } from "../../../runtime/streams/records.ts";
import { cached } from "../../../runtime/text/cache.ts";
import { tryConvert } from "../../../runtime/values/convert.ts";
import { CustomObject, Shape } from "../../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { ErrorRecord } from "../../../runtime/values/error-record.ts";
import { PsException } from "../../../runtime/values/exception.ts";
import { caselessKey, exactKey } from "../../../runtime/values/hash-key.ts";
import { PsList } from "../../../runtime/values/list.ts";
import { addMember, noteProperty, setMember } from "../../../runtime/values/members.ts";
import { extensible } from "../../../runtime/values/members/extended.ts";
import { choose } from "../../../runtime/values/members/overloads.ts";
import { staticMethod } from "../../../runtime/values/members/tables.ts";
import { emptyBody, PsType } from "../../../runtime/values/type.ts";
import { type ArrayValue, types } from "../../../runtime/values/types.ts";
import { MISSING, PsObject, type Value } from "../../../runtime/values/value.ts";
import { Wrapped } from "../../../runtime/values/wrapped.ts";
import { SecureString } from "../../web/credentials.ts";
import { unpackFormatRecord } from "./format-records.ts";
import type { Container } from "./pack.ts";
import type { Packed, PackedError, PackedObject } from "./packed.ts";
import { scriptBlockAt, unpackSpan } from "./sources.ts";

export interface UnpackingLink {
  borrow?(id: number): Value;
  lent?(id: number): Value;
}

/** A copy whose changes are to go back. */
export interface TrackedCopy {
  readonly original: number;
  readonly copy: Container;
}

type Of<Kind> = Extract<PackedObject, { kind: Kind }>;

const foreignType = cached((name) => new PsType(name, emptyBody));

/** A type that this session cannot name keeps its name, and has no members. */
export function typeNamed(name: string): PsType {
  return currentEngine().findType(name) ?? foreignType(name);
}

/** What is left of an object that cannot be rebuilt here: the name of its type, its properties and its text. */
class Snapshot extends PsObject {
  constructor(
    readonly type: PsType,
    private readonly text: string,
  ) {
    super();
  }

  override toString(): string {
    return this.text;
  }
}

/** Unpacks the values of one message. */
export class Unpacker {
  readonly tracked: TrackedCopy[] = [];
  private readonly unpacked = new Map<PackedObject, Value>();
  private readonly shapes = new Map<readonly string[], Shape>();
  private readonly types = new Map<string, PsType>();

  constructor(private readonly link: UnpackingLink) {}

  unpackAll(all: readonly Packed[]): Value[] {
    return all.map((packed) => this.unpack(packed));
  }

  unpack(packed: Packed): Value {
    if (typeof packed !== "object" || packed == null) return packed;
    if (this.unpacked.has(packed)) return this.unpacked.get(packed);
    const value = this.remember(packed, this.build(packed));
    if (typeof value !== "object" || value == null) return value;
    const { typeNames, notes, original } = packed;
    if (typeNames) (extensible(value) ?? {}).typeNames = [...typeNames];
    notes?.names.forEach((name, index) => addMember(value, noteProperty(name, this.unpack(notes.values[index]))));
    if (original !== undefined) this.tracked.push({ original, copy: value });
    return value;
  }

  private remember<Made extends Value>(packed: PackedObject, value: Made): Made {
    this.unpacked.set(packed, value);
    return value;
  }

  private type(name: string): PsType {
    let type = this.types.get(name);
    if (!type) this.types.set(name, (type = typeNamed(name)));
    return type;
  }

  private shape(names: readonly string[]): Shape {
    let shape = this.shapes.get(names);
    if (!shape) this.shapes.set(names, (shape = Shape.of(names)));
    return shape;
  }

  private fill(elements: Value[], items: readonly Packed[]): void {
    for (const item of items) elements.push(this.unpack(item));
  }

  private build(packed: PackedObject): Value {
    switch (packed.kind) {
      case "array":
        return this.array(packed);
      case "collection":
        return this.collection(packed);
      case "table":
        return this.table(packed);
      case "object":
        return this.object(packed);
      case "instance":
        return this.instance(packed);
      case "recipe":
        return this.recipe(packed);
      case "wrapped":
        return new Wrapped(this.unpack(packed.base) ?? "");
      case "format":
        return unpackFormatRecord(packed);
      case "secret":
        return new SecureString(packed.text);
      case "type":
        return this.type(packed.name);
      case "block":
        return compile(scriptBlockAt(packed.span, packed.text));
      case "exception":
        return this.exception(packed);
      case "error":
        return this.error(packed);
      case "message":
        return new MessageRecord(packed.stream, packed.message);
      case "information":
        return new InformationRecord(this.unpack(packed.data), packed.tags, packed.source);
      case "hostMessage":
        return new HostMessage(packed.message, packed.noNewline, packed.foreground, packed.background);
      case "loan":
        return this.link.borrow?.(packed.id);
      case "home":
        return this.link.lent?.(packed.id);
    }
  }

  private array(packed: Of<"array">): Value {
    const array: ArrayValue = this.remember(packed, []);
    if (packed.type !== undefined && this.type(packed.type).elementType) array.arrayType = this.type(packed.type);
    if (packed.lengths) array.lengths = packed.lengths;
    this.fill(array, packed.items);
    return array;
  }

  /** A collection that has no constructor, such as a regular expression's matches, becomes a list. */
  private collection(packed: Of<"collection">): Value {
    const type = this.type(packed.type);
    const blank = emptyInstance(type);
    const list = this.remember(packed, blank instanceof PsList ? blank : new PsList(types.arrayList));
    this.fill(list.elements, packed.items);
    if (blank === list || blank === undefined) return list;
    const made = tryConvert(type.name.includes("Stack") ? list.elements.toReversed() : list.elements, type);
    return made === MISSING ? list : made;
  }

  private table(packed: Of<"table">): Value {
    const type = this.type(packed.type);
    const blank = type === types.hashtable || type === types.ordered ? new PsDictionary(type) : emptyInstance(type);
    const table = this.remember(packed, blank instanceof PsDictionary ? blank : new PsDictionary());
    const ignoresCase = table.keyOf("A") === table.keyOf("a");
    if (ignoresCase !== packed.ignoresCase) {
      Object.assign(table, { keyOf: packed.ignoresCase ? caselessKey : exactKey });
    }
    packed.keys.forEach((key, index) => table.set(this.unpack(key), this.unpack(packed.values[index])));
    return table;
  }

  private object(packed: Of<"object">): Value {
    const object = this.remember(packed, new CustomObject(this.shape(packed.names), []));
    this.fill(object.values, packed.values);
    return object;
  }

  private instance(packed: Of<"instance">): Value {
    const type = this.type(packed.type);
    const instance = this.remember(
      packed,
      type instanceof ScriptClass ? type.blank() : new Snapshot(foreignType(packed.type), packed.text),
    );
    packed.names.forEach((name, index) => {
      const value = this.unpack(packed.values[index]);
      if (instance instanceof Snapshot) addMember(instance, noteProperty(name, value));
      else if (value != null) setMember(instance, name, value);
    });
    return instance;
  }

  /** A member of an enum that only the sender has stays its name. */
  private recipe({ type, method, args }: Of<"recipe">): Value {
    const values = this.unpackAll(args);
    if (method !== undefined) return staticMethod(this.type(type), method)?.invoke(null, values) ?? values[0];
    const made = tryConvert(values[0], this.type(type));
    return made === MISSING ? values[0] : made;
  }

  private exception(packed: Of<"exception">): PsException {
    const exception = this.remember(packed, new PsException(this.type(packed.type), packed.message));
    if (exception.type instanceof ScriptClass) adopt(exception, exception.type, this.unpackAll(packed.slots));
    const { names, values } = packed.fields;
    const inner = this.unpack(packed.inner);
    if (inner instanceof PsException) exception.inner = inner;
    exception.fields = Object.fromEntries(names.map((name, index) => [name, this.unpack(values[index])]));
    return exception;
  }

  private error({ exception, id, category, target, span, texts }: PackedError): ErrorRecord {
    const cause = this.unpack(exception);
    const record = new ErrorRecord(
      cause instanceof PsException ? cause : new PsException(types.exception, id),
      id,
      category,
      this.unpack(target),
    );
    record.span = span && unpackSpan(span);
    record.invocation = new InvocationInfo(record.span);
    return Object.assign(record, texts);
  }
}

export function emptyInstance(type: PsType): Value {
  const constructor = staticMethod(type, "new");
  return constructor && choose(constructor.overloads, []) ? constructor.invoke(null, []) : undefined;
}
