import { ambient, type ValueContext } from "../values/ambient.ts";
import type { NumberSymbols } from "../values/formats/symbols.ts";
import { PsObject, type Value } from "../values/value.ts";

/** A CultureInfo, as far as writing numbers is concerned. */
export abstract class FormatProvider extends PsObject {
  abstract readonly name: string;
  /** Present once a script has changed one of the symbols that go with its name. */
  abstract readonly changedNumbers: NumberSymbols | undefined;
}

/** A session's CurrentCulture and CurrentUICulture, once a script has asked for them or set them. */
interface Cultures {
  formats?: FormatProvider;
  messages?: FormatProvider;
}

/** The same on every machine, so that a script's output is too. */
export const firstCultureName = "en-US";

const bySession = new WeakMap<ValueContext, Cultures>();

export function sessionCultures(): Cultures {
  let cultures = bySession.get(ambient.current);
  if (!cultures) bySession.set(ambient.current, (cultures = {}));
  return cultures;
}

export function currentCultureName(): string {
  return sessionCultures().formats?.name ?? firstCultureName;
}

/** `$null` stands for the current culture. */
export function changedNumberSymbols(provider: Value): NumberSymbols | undefined {
  const culture = provider ?? sessionCultures().formats;
  return culture instanceof FormatProvider ? culture.changedNumbers : undefined;
}
