import { elementsOf } from "../enumerate.ts";
import type { Value } from "../value.ts";

export function toBoolean(value: Value): boolean {
  return typeof value === "boolean" ? value : isTrue(value);
}

function isTrue(value: Value): boolean {
  if (typeof value === "number") return value !== 0;
  if (typeof value !== "object" || value == null) return Boolean(value);
  if (!Array.isArray(value)) return value.truth === undefined || isTrue(value.truth());
  if (value.length !== 1) return value.length > 1;
  const inner = elementsOf(value[0]);
  return inner ? inner.length > 0 : isTrue(value[0]);
}
