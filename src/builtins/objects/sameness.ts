// When two values count as the same, for the commands that group, compare or drop repeats. A key makes that linear.
import { arg } from "../../runtime/values/arg.ts";
import { groupKey, strictlyEqual } from "../../runtime/values/compare.ts";
import { plainText } from "../../runtime/values/convert.ts";
import { CustomObject } from "../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { elementsOf } from "../../runtime/values/enumerate.ts";
import { dotNetError } from "../../runtime/values/error.ts";
import { keyText, representativeKeys } from "../../runtime/values/hash-key.ts";
import { propertiesOf, readProperty } from "../../runtime/values/members.ts";
import { typeOf } from "../../runtime/values/types.ts";
import { PsObject, type Value } from "../../runtime/values/value.ts";

/** Below this depth, which a cycle soon reaches, an object equals only itself. */
const DEEPEST = 6;

export const textRuleParameters = {
  Culture: {
    type: { ...arg.string, convert: toCulture },
    help: "The language whose rules for text apply, such as sv-SE.",
  },
  CaseSensitive: { type: arg.switch, help: "Tells upper case from lower case." },
} as const;

function toCulture(value: Value): string | undefined {
  const name = arg.string.convert(value);
  try {
    return name === "" ? undefined : Intl.getCanonicalLocales(name)[0];
  } catch {
    throw dotNetError("cultureNotFound", `Culture '${name}' is not supported.`);
  }
}

export class Sameness {
  /** For a class with an `Equals` of its own and no hash code to go by. */
  private readonly keyByEquals = representativeKeys(typeOf, strictlyEqual);

  constructor(
    private readonly caseSensitive: boolean,
    private readonly culture?: string,
  ) {}

  /** Values that are the same have keys that a `Map` counts as one. Objects are the same when their contents are. */
  keyOf(value: Value, depth = 0): unknown {
    const { caseSensitive, culture } = this;
    if (typeof value === "string" && culture !== undefined && !caseSensitive) {
      return groupKey(value.toLocaleLowerCase(culture));
    }
    const key = groupKey(value, caseSensitive);
    if (typeof key !== "object" || key == null || depth === DEEPEST) return key;
    const parts = partsOf(value);
    if (parts !== undefined) return this.keyOfAll(parts, depth + 1);
    const text = plainText(value);
    if (text !== typeOf(value).fullName) return groupKey(text, caseSensitive);
    return value instanceof PsObject && value.equals && !value.hashCode ? this.keyByEquals(value) : key;
  }

  keyOfAll(values: readonly Value[], depth = 0): string {
    return `\ufffe${values.map((value) => keyText(this.keyOf(value, depth))).join()}`;
  }
}

function partsOf(value: Value): readonly Value[] | undefined {
  if (value instanceof PsDictionary) return [...value.entries()].flat();
  if (!(value instanceof CustomObject)) return elementsOf(value);
  return propertiesOf(value).flatMap((property) => [property.name, readProperty(property, value)]);
}
