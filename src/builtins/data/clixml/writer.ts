import { plainText } from "../../../runtime/values/convert.ts";
import { CustomObject } from "../../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { EnumValue } from "../../../runtime/values/enum.ts";
import { isCollection, toArray } from "../../../runtime/values/enumerate.ts";
import { isVisibleProperty } from "../../../runtime/values/members/extended.ts";
import {
  extendedMembersOf,
  propertiesOf,
  type Property,
  readProperty,
  typeNamesOf,
} from "../../../runtime/values/members.ts";
import { wholeNumber } from "../../../runtime/values/numbers.ts";
import { typeOf } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { unwrap } from "../../../runtime/values/wrapped.ts";
import { isData } from "../serializer.ts";
import { escapeText } from "./elements.ts";
import { primitives } from "./primitives.ts";

interface ClixmlOptions {
  /** How many levels of objects that are not plain data keep their properties. */
  readonly depth: number;
  readonly write: (text: string) => void;
  readonly onSecret?: () => void;
}

/** Writes PowerShell's CLIXML. An object that comes twice is written once, so cycles survive. */
export class ClixmlWriter {
  private readonly objectIds = new Map<Value, number>();
  private readonly typeIds = new Map<string, number>();
  private objectCount = 0;
  private margin = "  ";

  constructor(private readonly options: ClixmlOptions) {
    options.write('<Objs Version="1.1.0.1" xmlns="http://schemas.microsoft.com/powershell/2004/04">\n');
  }

  add(value: Value): void {
    // A pipeline may change an object and write it again.
    this.objectIds.clear();
    this.value(value, "", this.options.depth);
  }

  end(): void {
    this.options.write("</Objs>");
  }

  private value(value: Value, name: string, depth: number): void {
    if (value == null) return this.line(`<Nil${name} />`);
    const type = typeOf(value);
    const primitive = primitives().find((known) => known.type === type);
    const known = this.objectIds.get(value);
    if (primitive) {
      if (primitive.tag === "SS") this.options.onSecret?.();
      this.text(primitive.tag, name, primitive.write(unwrap(value)));
    } else if (known !== undefined) {
      this.line(`<Ref${name} RefId="${known}" />`);
    } else if (depth <= 0 && typeof value === "object" && !(value instanceof EnumValue) && !isData(value)) {
      this.text("S", name, plainText(value));
    } else {
      this.objectIds.set(value, this.objectCount);
      this.element("Obj", `${name} RefId="${this.objectCount++}"`, () => this.object(value, depth));
    }
  }

  private object(value: Value, depth: number): void {
    this.typeNames(typeNamesOf(value));
    if (value instanceof PsDictionary) {
      this.element("DCT", "", () => {
        for (const [key, item] of value.entries()) this.element("En", "", () => this.entry(key, item, depth));
      });
    } else if (isCollection(value)) {
      this.element("LST", "", () => toArray(value).forEach((item) => this.value(item, "", depth)));
    } else if (!(value instanceof CustomObject)) {
      this.text("ToString", "", plainText(value));
      if (value instanceof EnumValue) return this.value(wholeNumber(value.value), "", depth);
      return this.properties("Props", value, propertiesOf(value), isData(value) ? depth : depth - 1);
    }
    this.properties("MS", value, extendedMembersOf(value).filter(isVisibleProperty), depth);
  }

  private entry(key: Value, item: Value, depth: number): void {
    this.value(key, ' N="Key"', depth);
    this.value(item, ' N="Value"', depth);
  }

  private properties(tag: string, owner: Value, properties: readonly Property[], depth: number): void {
    if (properties.length === 0) return;
    this.element(tag, "", () => {
      for (const each of properties) this.value(readProperty(each, owner), ` N="${escapeText(each.name)}"`, depth);
    });
  }

  private typeNames(names: readonly string[]): void {
    const key = names.join("\n");
    const known = this.typeIds.get(key);
    if (known !== undefined) return this.line(`<TNRef RefId="${known}" />`);
    this.element("TN", ` RefId="${this.typeIds.size}"`, () => names.forEach((name) => this.text("T", "", name)));
    this.typeIds.set(key, this.typeIds.size);
  }

  private element(tag: string, attributes: string, content: () => void): void {
    const { margin } = this;
    this.line(`<${tag}${attributes}>`);
    this.margin += "  ";
    content();
    this.margin = margin;
    this.line(`</${tag}>`);
  }

  private text(tag: string, attributes: string, text: string): void {
    this.line(`<${tag}${attributes}>${escapeText(text)}</${tag}>`);
  }

  private line(text: string): void {
    this.options.write(`${this.margin}${text}\n`);
  }
}
