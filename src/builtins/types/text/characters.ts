import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { Char } from "../../../runtime/values/char.ts";
import { toChar } from "../../../runtime/values/convert.ts";
import { toArray } from "../../../runtime/values/enumerate.ts";
import { arrayTypeOf, typedArray, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";

/** A `char[]` parameter, as one string. */
export const charsArg: ArgType<string> = {
  type: arrayTypeOf(types.char),
  convert(value) {
    if (typeof value === "string") return value;
    let text = "";
    if (value != null) for (const item of toArray(value)) text += toChar(item).text;
    return text;
  },
};

/** A `params char[]` parameter, as one string. */
export const restCharsArg: ArgType<string> = { ...charsArg, restOf: arg.char };

/** A `char` parameter, as a string. */
export const charTextArg: ArgType<string> = { type: types.char, convert: (value) => toChar(value).text };

export function charArray(text: string): Value[] {
  return typedArray(types.char, Char.allOf(text));
}

function isWhiteSpace(code: number): boolean {
  if (code < 0x80) return code === 0x20 || (code >= 9 && code <= 13);
  return /\p{White_Space}/u.test(String.fromCharCode(code));
}

function isTrimmed(text: string, index: number, characters: string): boolean {
  return characters === "" ? isWhiteSpace(text.charCodeAt(index)) : characters.includes(text.charAt(index));
}

/** With no `characters`, these remove white space, which .NET defines a little differently from JavaScript. */
export function trimStart(text: string, characters = ""): string {
  let start = 0;
  while (start < text.length && isTrimmed(text, start, characters)) start++;
  return text.slice(start);
}

export function trimEnd(text: string, characters = ""): string {
  let end = text.length;
  while (end > 0 && isTrimmed(text, end - 1, characters)) end--;
  return text.slice(0, end);
}

export function trim(text: string, characters = ""): string {
  return trimEnd(trimStart(text, characters), characters);
}
