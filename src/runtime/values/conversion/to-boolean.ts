import { Char } from "../char.ts";
import { EnumValue } from "../enum.ts";
import { elementsOf } from "../enumerate.ts";
import { BoxedNumber } from "../numbers/boxes.ts";
import { SwitchParameter } from "../switch.ts";
import type { Value } from "../value.ts";
import { Wrapped } from "../wrapped.ts";

export function toBoolean(value: Value): boolean {
  return typeof value === "boolean" ? value : isTrue(value);
}

function isTrue(value: Value): boolean {
  if (typeof value === "number") return value !== 0;
  if (typeof value !== "object" || value == null) return Boolean(value);
  const elements = elementsOf(value);
  if (elements) {
    if (elements.length !== 1) return elements.length > 1;
    const inner = elementsOf(elements[0]);
    return inner ? inner.length > 0 : isTrue(elements[0]);
  }
  if (value instanceof SwitchParameter) return value.isPresent;
  if (value instanceof BoxedNumber) return value.toNumber() !== 0;
  if (value instanceof EnumValue) return value.value !== 0;
  if (value instanceof Char) return value.code !== 0;
  return value instanceof Wrapped ? isTrue(value.base) : true;
}
