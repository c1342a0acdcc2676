// Types whose instances are no more than named fields, such as the result of Measure-Object.
import { tabulate } from "./define-type.ts";
import { PsType, type TypeOptions } from "./type.ts";
import type { PropertyDeclaration, TypeBody } from "./type-body.ts";
import { PsObject, type Value } from "./value.ts";

export class FieldObject extends PsObject {
  constructor(
    readonly type: PsType,
    readonly fields: Record<string, Value>,
    private readonly label?: string,
  ) {
    super();
  }

  override toString(): string {
    return this.label ?? super.toString();
  }
}

export function fieldProperties(columns: Readonly<Record<string, PsType>>): Record<string, PropertyDeclaration> {
  return tabulate(columns, (type, name) => ({
    type,
    get: (self: Value) => (self instanceof FieldObject ? (self.fields[name] ?? null) : null),
    set(self: Value, value: Value): void {
      if (self instanceof FieldObject) self.fields[name] = value;
    },
  }));
}

export class FieldType<Name extends string> extends PsType {
  /** `more` gives the rest of its declaration, such as a base or constructors. */
  constructor(
    fullName: string,
    columns: () => Readonly<Record<Name, PsType>>,
    more?: () => TypeBody<FieldObject>,
    options?: TypeOptions,
  ) {
    super(fullName, () => ({ ...more?.(), properties: fieldProperties(columns()) }), options);
  }

  /** `text` is what the instance's ToString gives. */
  make(fields: Partial<Record<Name, Value>>, text?: string): FieldObject {
    return new FieldObject(this, fields, text);
  }
}
