import { ambient, type ValueContext } from "../values/ambient.ts";

const chosen = new WeakMap<ValueContext, string>();

/** The culture that numbers and dates are written in: `en-US`, until a script of this session sets another. */
export function currentCultureName(): string {
  return chosen.get(ambient.current) ?? "en-US";
}

export function setCurrentCultureName(name: string): void {
  chosen.set(ambient.current, name);
}
