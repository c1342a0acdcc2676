import { PsList } from "./list.ts";
import type { Value } from "./value.ts";

/** What a pipeline unrolls a value into. Scalars, strings and dictionaries are not unrolled. */
export function itemsOf(value: Value): Iterable<Value> | undefined {
  if (typeof value !== "object" || value == null) return undefined;
  return Array.isArray(value) ? value : value.items?.();
}

export function isCollection(value: Value): boolean {
  return typeof value === "object" && value != null && (Array.isArray(value) || value.items !== undefined);
}

/** The elements of an array or a list, uncopied. */
export function elementsOf(value: Value): Value[] | undefined {
  if (Array.isArray(value)) return value;
  return value instanceof PsList ? value.elements : undefined;
}

/** As `@( )` does, but an array comes back uncopied. */
export function toArray(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  if (value === undefined) return [];
  if (value instanceof PsList) return value.elements.slice();
  const items = itemsOf(value);
  return items ? [...items] : [value];
}

/** What a statement that wrote `items` evaluates to: nothing, the only item, or all of them. */
export function collapse(items: Value[]): Value {
  return items.length > 1 ? items : items[0];
}
