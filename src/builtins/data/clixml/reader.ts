import { ambient } from "../../../runtime/values/ambient.ts";
import { convert, toDouble, toText } from "../../../runtime/values/convert.ts";
import { CustomObject, Shape } from "../../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { EnumType } from "../../../runtime/values/enum.ts";
import { asPsError } from "../../../runtime/values/error.ts";
import { PsList } from "../../../runtime/values/list.ts";
import { addMember, noteProperty, scriptMethod } from "../../../runtime/values/members.ts";
import { types } from "../../../runtime/values/types.ts";
import type { PsObject, Value } from "../../../runtime/values/value.ts";
import { Credential, credentialType, SecureString } from "../../web/credentials.ts";
import { orderedHashtable, orderedHashtableType } from "../parsed-values.ts";
import { SyntaxFault } from "../syntax-fault.ts";
import { attributeOf, type Element, parseElements } from "./elements.ts";
import { type Primitive, primitives } from "./primitives.ts";

/** The types whose text says all about them. Every other object comes back as its properties alone. */
const rebuiltFromText = [
  "System.Numerics.BigInteger",
  "System.Management.Automation.SemanticVersion",
  "System.Net.IPAddress",
];

/** The objects in a CLIXML text. Throws a SyntaxFault. */
export function readClixml(text: string): Value[] {
  const reader = new ObjectReader();
  return parseElements(text).children.map((element) => reader.value(element));
}

const childOf = (parent: Element, ...tags: string[]): Element | undefined =>
  parent.children.find(({ tag }) => tags.includes(tag));

class ObjectReader {
  private readonly objects = new Map<string | undefined, Value>();
  private readonly typeNames = new Map<string | undefined, string[]>();

  value(element: Element): Value {
    const { tag, text, offset } = element;
    try {
      if (tag === "Nil") return null;
      if (tag === "Obj") return this.object(element);
      const read = tag === "Ref" ? this.objects.get(attributeOf(element, "RefId")) : primitiveOf(tag)?.read(text);
      if (read !== undefined) return read;
      throw new SyntaxFault(tag === "Ref" ? "No object has this RefId" : `<${tag}> is not supported`, offset);
    } catch (thrown) {
      throw new SyntaxFault(asPsError(thrown).message, offset);
    }
  }

  private object(element: Element): Value {
    const names = this.namesOf(element);
    const id = attributeOf(element, "RefId");
    const members = element.children.flatMap(({ tag, children }) => (tag === "Props" || tag === "MS" ? children : []));
    const simple = this.simpleValue(element, names[0] ?? "", members);
    const object = simple === undefined ? emptyObject(element, names) : simple;
    // It is known before its content is read, which may refer back to it.
    this.objects.set(id, object);
    if (simple !== undefined || object == null) return object;

    for (const item of childOf(element, "LST", "IE", "QUE", "STK", "DCT")?.children ?? []) {
      if (object instanceof PsList) object.elements.push(this.value(item));
      else if (object instanceof PsDictionary) {
        object.set(this.named(item.children, "Key"), this.named(item.children, "Value"));
      }
    }
    for (const member of members.filter(({ tag }) => tag !== "MS")) {
      addMember(object, noteProperty(attributeOf(member, "N") ?? "", this.value(member)));
    }
    const text = childOf(element, "ToString")?.text;
    if (text) {
      addMember(
        object,
        scriptMethod("ToString", () => text),
      );
    }
    return object;
  }

  /** The value of an element that stands for an enum, a wrapped primitive or a type that is rebuilt. */
  private simpleValue(element: Element, typeName: string, members: Element[]): Value {
    const type = /^[\w.+]+$/.test(typeName) ? ambient.current.findType(typeName) : undefined;
    const inner = element.children.find(({ tag }) => primitiveOf(tag));
    if (inner) {
      // Later objects may refer to something among the members.
      for (const member of members) if (member.tag === "Obj") this.value(member);
      return type instanceof EnumType ? type.fromNumber(toDouble(this.value(inner))) : this.value(inner);
    }
    if (type && rebuiltFromText.includes(typeName)) return convert(childOf(element, "ToString")?.text, type);
    const password = type === credentialType ? this.named(members, "Password") : undefined;
    if (!(password instanceof SecureString)) return undefined;
    return new Credential(credentialType, toText(this.named(members, "UserName")), password);
  }

  private named(elements: Element[], name: string): Value {
    const element = elements.find((each) => attributeOf(each, "N") === name);
    return element ? this.value(element) : null;
  }

  private namesOf(element: Element): string[] {
    const list = childOf(element, "TN", "TNRef");
    const id = list && attributeOf(list, "RefId");
    if (list?.tag === "TN") {
      this.typeNames.set(
        id,
        list.children.map(({ text }) => text),
      );
    }
    return this.typeNames.get(id) ?? [];
  }
}

function primitiveOf(tag: string): Primitive | undefined {
  return primitives().find((known) => known.tag === tag);
}

function emptyObject(element: Element, names: readonly string[]): PsObject {
  if (childOf(element, "LST", "IE", "QUE", "STK")) return new PsList(types.arrayList);
  if (childOf(element, "DCT")) {
    if (names.includes(orderedHashtableType.fullName)) return orderedHashtable();
    return new PsDictionary(names[0]?.endsWith(types.ordered.fullName) ? types.ordered : types.hashtable);
  }
  const object = new CustomObject(Shape.of([]), []);
  object.typeNames = names.map((name) => name.replace(/^(Deserialized\.)?/, "Deserialized."));
  return object;
}
