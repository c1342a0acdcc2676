import { Char } from "../../runtime/values/char.ts";
import { toText } from "../../runtime/values/convert.ts";
import { CustomObject } from "../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { EnumValue } from "../../runtime/values/enum.ts";
import { isCollection, toArray } from "../../runtime/values/enumerate.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { extensible, isVisibleProperty } from "../../runtime/values/members/extended.ts";
import { isProperty, membersOf, readProperty } from "../../runtime/values/members.ts";
import { BoxedNumber, int64, type Numeric } from "../../runtime/values/numbers.ts";
import { typeOf } from "../../runtime/values/types.ts";
import { MISSING, type Missing, type PsObject, type Value } from "../../runtime/values/value.ts";
import { unwrap } from "../../runtime/values/wrapped.ts";
import { Guid } from "../types/system/guid.ts";
import { Uri } from "../types/system/uri.ts";
import { isoText, isPlainDate } from "./dates.ts";
import { MAX_DEPTH } from "./parsed-values.ts";
import { type Row, rowOf } from "./rows.ts";

export type Scalar = null | boolean | string | Numeric;

export interface SerializerOptions {
  /** Whatever lies deeper becomes text. Without it, only objects that are not plain data are cut. */
  readonly depth?: number | undefined;
  readonly enumsAsStrings?: boolean;
  readonly checkInterrupt: () => void;
  readonly onCut: (depth: number) => void;
}

/** A file or a process leads on to other objects without end, so those are cut here, as PowerShell cuts everything. */
const SYSTEM_OBJECT_DEPTH = 2;
/** Shallow data is spared the search for a cycle, which goes deep soon enough. */
const CYCLE_SEARCH_DEPTH = 10;
const nullTypes = ["System.DBNull", "System.Management.Automation.Language.NullString"];

/** Sees any value as scalars, lists and records, and has a subclass make a `Node` of each. */
export abstract class Serializer<Node> {
  private readonly ancestors: Value[] = [];

  constructor(private readonly options: SerializerOptions) {}

  protected abstract scalar(value: Scalar): Node;
  protected abstract list(items: Node[], depth: number): Node;
  protected abstract record(names: readonly string[], values: Node[], depth: number): Node;
  protected checkKeys?(dictionary: PsDictionary): void;

  write(value: Value, depth = 0): Node {
    if (typeof value !== "object" || value == null) return this.scalar(value ?? null);
    if (value instanceof CustomObject) {
      return this.isCut(value, depth) ? this.cut(value) : this.row(rowOf(value), depth);
    }
    const base = unwrap(value);
    const added = extensible(value)?.ownMembers;
    const scalar = this.scalarOf(base);
    if (scalar !== MISSING && (!added || typeof base === "string" || isPlainDate(base))) return this.scalar(scalar);
    if (this.isCut(value, depth)) return this.cut(value);
    if (base instanceof PsDictionary) {
      this.checkKeys?.(base);
      return this.row(rowOf(base), depth);
    }
    if (scalar === MISSING && !isCollection(base)) return this.row(propertyRow(value), depth);
    const properties = added ? [...added].filter(isVisibleProperty) : [];
    const inner = properties.length > 0 ? depth + 1 : depth;
    const node = scalar === MISSING ? this.list(this.writeAll(toArray(base), inner), inner) : this.scalar(scalar);
    if (properties.length === 0) return node;
    const extras = properties.map((property) => this.write(readProperty(property, value), inner));
    return this.record(["value", ...properties.map((property) => property.name)], [node, ...extras], depth);
  }

  private writeAll(values: readonly Value[], depth: number): Node[] {
    this.options.checkInterrupt();
    const nodes = new Array<Node>(values.length);
    for (let index = 0; index < nodes.length; index++) nodes[index] = this.write(values[index], depth + 1);
    return nodes;
  }

  private row({ names, values }: Row, depth: number): Node {
    return this.record(names, this.writeAll(values, depth), depth);
  }

  private scalarOf(value: Value): Scalar | Missing {
    if (typeof value !== "object" || value == null || value instanceof BoxedNumber) return value ?? null;
    if (Array.isArray(value) || value instanceof PsDictionary) return MISSING;
    if (value instanceof EnumValue) return this.options.enumsAsStrings ? value.name : int64(value.value);
    if (value instanceof Char || value instanceof Guid) return value.toString();
    if (value instanceof Uri) return value.original;
    return nullTypes.includes(value.type.fullName) ? null : (isoText(value) ?? MISSING);
  }

  private isCut(value: Value[] | PsObject, depth: number): boolean {
    const limit = this.options.depth ?? (depth <= SYSTEM_OBJECT_DEPTH || isData(value) ? depth : SYSTEM_OBJECT_DEPTH);
    if (depth > limit) return true;
    this.ancestors[depth] = value;
    if (depth <= CYCLE_SEARCH_DEPTH) return false;
    if (this.ancestors.indexOf(value) < depth) {
      throw tooDeep("CircularReference", `A ${typeOf(value).name} contains itself. Give -Depth to cut the cycle.`);
    }
    if (depth >= MAX_DEPTH) throw tooDeep("NestingTooDeep", `The nesting is deeper than ${MAX_DEPTH} levels.`);
    return false;
  }

  private cut(value: Value): Node {
    this.options.onCut(this.options.depth ?? SYSTEM_OBJECT_DEPTH);
    return this.scalar(toText(value));
  }
}

const isScriptClass = (value: Value): boolean => typeOf(value).namespace === "";

export function isData(value: Value): boolean {
  return value instanceof CustomObject || value instanceof PsDictionary || isCollection(value) || isScriptClass(value);
}

/** The type's own properties come first, then those that PowerShell or a script added. */
function propertyRow(object: Value): Row {
  const keepsHidden = isScriptClass(object);
  const all = membersOf(object)
    .filter(isProperty)
    .filter(({ hidden }) => keepsHidden || !hidden);
  const properties = all.toSorted((a, b) => Number(b.kind === "Property") - Number(a.kind === "Property"));
  return {
    names: properties.map((property) => property.name),
    values: properties.map((property) => readProperty(property, object)),
  };
}

function tooDeep(id: string, message: string): Error {
  return psError(message, { id, type: exceptionTypes.invalidOperation, category: "LimitsExceeded" });
}
