import { plainText } from "../../../runtime/values/convert.ts";
import type { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { psError } from "../../../runtime/values/error.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import { approximate, integerOf, type Numeric } from "../../../runtime/values/numbers.ts";
import { isFiniteNumber } from "../../../runtime/values/numbers/boxes.ts";
import { unwrap } from "../../../runtime/values/wrapped.ts";
import { type Scalar, Serializer, type SerializerOptions } from "../serializer.ts";

/** What each choice of -EscapeHandling escapes. Half of a surrogate pair could not be saved as it is. */
const escaped = {
  Default: /["\\\0-\x1f\x85\u2028\u2029\ud800-\udfff]/gu,
  EscapeNonAscii: /["\\\0-\x1f\x80-\uffff]/g,
  EscapeHtml: /["'<>&\\\0-\x1f\x85\u2028\u2029\ud800-\udfff]/gu,
};
const NEVER_ESCAPED = /^[ !#-%(-;=?-[\]-~]*$/;

interface JsonStyle extends SerializerOptions {
  readonly compress?: boolean;
  readonly escapes?: keyof typeof escaped;
}

export class JsonWriter extends Serializer<string> {
  /** The latest record's keys at each depth, ready to write. The next record mostly has the same. */
  private readonly latestKeys: { names: readonly string[]; labels: string[] }[] = [];

  constructor(private readonly style: JsonStyle) {
    super(style);
  }

  protected scalar(value: Scalar): string {
    if (typeof value === "string") return this.quote(value);
    if (value == null || typeof value === "boolean") return String(value);
    return isFiniteNumber(value) ? numberText(value) : `"${approximate(value)}"`;
  }

  protected list(items: string[], depth: number): string {
    return `[${this.layOut(items, depth)}]`;
  }

  protected record(names: readonly string[], values: string[], depth: number): string {
    let keys = this.latestKeys[depth];
    if (keys?.names !== names) {
      const colon = this.style.compress ? ":" : ": ";
      keys = this.latestKeys[depth] = { names, labels: names.map((name) => this.quote(name) + colon) };
    }
    for (let index = 0; index < values.length; index++) values[index] = `${keys.labels[index]}${values[index]}`;
    return `{${this.layOut(values, depth)}}`;
  }

  protected override checkKeys(dictionary: PsDictionary): void {
    if (dictionary.keys().every((key) => typeof unwrap(key) === "string")) return;
    throw psError(
      `The type '${dictionary.type.fullName}' is not supported for serialization or deserialization of a dictionary. Keys must be strings.`,
      { id: "NonStringKeyInDictionary", type: exceptionTypes.invalidOperation, category: "InvalidOperation" },
    );
  }

  private layOut(items: string[], depth: number): string {
    if (this.style.compress || items.length === 0) return items.join(",");
    const margin = `\n${"  ".repeat(depth)}`;
    return `${margin}  ${items.join(`,${margin}  `)}${margin}`;
  }

  private quote(text: string): string {
    if (NEVER_ESCAPED.test(text)) return `"${text}"`;
    const { escapes = "Default" } = this.style;
    const body = text.replace(escaped[escapes], (character) => {
      const standard = JSON.stringify(character).slice(1, -1);
      const suffices = standard !== character && !(character === '"' && escapes === "EscapeHtml");
      return suffices ? standard : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    });
    return `"${body}"`;
  }
}

/** A finite number. One that is not of an integer type keeps a point, so that it reads back as what it was. */
export function numberText(value: Numeric): string {
  const whole = integerOf(value);
  if (whole !== undefined) return String(whole);
  const text = plainText(value);
  return /[.E]/.test(text) ? text : `${text}.0`;
}
