import { ambient, type ValueContext } from "../values/ambient.ts";

/** The names of a session's CurrentCulture and CurrentUICulture. */
interface Cultures {
  formats: string;
  messages: string;
}

const bySession = new WeakMap<ValueContext, Cultures>();

export function sessionCultures(): Cultures {
  let cultures = bySession.get(ambient.current);
  if (!cultures) bySession.set(ambient.current, (cultures = { formats: "en-US", messages: "en-US" }));
  return cultures;
}

/** The culture that numbers and dates are written in: `en-US`, until a script of this session sets another. */
export function currentCultureName(): string {
  return sessionCultures().formats;
}
