import { arg } from "../../../runtime/values/arg.ts";
import { emptyArgument } from "../../../runtime/values/common-errors.ts";
import { method, type Overload, type TypeBody } from "../../../runtime/values/define-type.ts";
import { types } from "../../../runtime/values/types.ts";
import { outOfRange } from "./bounds.ts";
import { charsArg, charTextArg } from "./characters.ts";
import { comparisonArg, folded, ignoresCase } from "./comparison.ts";
import { providerArg } from "./culture.ts";

const position = { returns: types.int32, names: ["value", "startIndex", "count", "comparisonType"] };
const answer = { returns: types.boolean, names: ["value", "comparisonType"] };

function checkWindow(start: number, lastStart: number, count: number, room: number): void {
  if (start < 0 || start > lastStart) {
    throw outOfRange(
      "Index was out of range. Must be non-negative and less than or equal to the size of the collection.",
      "startIndex",
    );
  }
  if (count < 0 || count > room) {
    throw outOfRange(
      "Count must be positive and count must refer to a location within the string/array/collection.",
      "count",
    );
  }
}

/** Finds `wanted` among `count` characters from `start`, in one direction. */
type Search = (text: string, wanted: string, start?: number, count?: number) => number;

const indexOf: Search = (text, wanted, start = 0, count = text.length - start) => {
  checkWindow(start, text.length, count, text.length - start);
  const found = text.indexOf(wanted, start);
  return found + wanted.length <= start + count ? found : -1;
};

const lastIndexOf: Search = (text, wanted, start = text.length - 1, count = start + 1) => {
  if (text === "") return wanted === "" ? 0 : -1;
  checkWindow(start, text.length, count, start + 1);
  const found = text.slice(0, start + 1).lastIndexOf(wanted);
  return found > start - count ? found : -1;
};

function searches(search: Search): Overload<string>[] {
  const compared = (comparison: number, text: string, wanted: string, start?: number, count?: number): number =>
    search(folded(text, comparison), folded(wanted, comparison), start, count);
  const { int32, optional } = arg;
  return [arg.string, charTextArg].flatMap((wanted): Overload<string>[] => [
    method([wanted, optional(int32), optional(int32)], search, position),
    method([wanted, comparisonArg], (self, value, how) => compared(how, self, value), {
      ...answer,
      returns: types.int32,
    }),
    method([wanted, int32, comparisonArg], (self, value, start, how) => compared(how, self, value, start), position),
    method(
      [wanted, int32, int32, comparisonArg],
      (self, value, start, count, how) => compared(how, self, value, start, count),
      position,
    ),
  ]);
}

function anySearch(search: Search, pick: (...found: number[]) => number): Overload<string> {
  return method(
    [charsArg, arg.optional(arg.int32), arg.optional(arg.int32)],
    (self, characters, start, count) => {
      const found = characters.split("").map((character) => search(self, character, start, count));
      return found.some((index) => index >= 0) ? pick(...found.filter((index) => index >= 0)) : -1;
    },
    { ...position, names: ["anyOf", "startIndex", "count"] },
  );
}

function tests(test: (text: string, wanted: string) => boolean): Overload<string>[] {
  const compared = (text: string, wanted: string, how: number): boolean => test(folded(text, how), folded(wanted, how));
  return [
    method([arg.string], test, answer),
    method([charTextArg], test, answer),
    method([arg.string, comparisonArg], compared, answer),
    method(
      [arg.string, arg.boolean, providerArg],
      (self, value, ignoreCase) => compared(self, value, Number(ignoreCase)),
      answer,
    ),
  ];
}

export function replaceText(text: string, old: string, replacement: string, comparison = 0): string {
  if (old === "") throw emptyArgument("oldValue");
  const searched = folded(text, comparison);
  const wanted = folded(old, comparison);
  if (!ignoresCase(comparison) && !replacement.includes("$")) return text.replaceAll(old, replacement);
  let result = "";
  let from = 0;
  for (let found = searched.indexOf(wanted); found >= 0; found = searched.indexOf(wanted, from)) {
    result += text.slice(from, found) + replacement;
    from = found + old.length;
  }
  return result + text.slice(from);
}

export function searchMethods(): TypeBody<string>["methods"] {
  const codeArg = { ...charTextArg, type: types.int32 };
  const replaced = { returns: types.string, names: ["oldValue", "newValue", "comparisonType"] };
  return {
    IndexOf: searches(indexOf),
    LastIndexOf: searches(lastIndexOf),
    IndexOfAny: anySearch(indexOf, Math.min),
    LastIndexOfAny: anySearch(lastIndexOf, Math.max),
    Contains: tests((text, wanted) => text.includes(wanted)),
    StartsWith: tests((text, wanted) => text.startsWith(wanted)),
    EndsWith: tests((text, wanted) => text.endsWith(wanted)),
    Replace: [
      method([arg.string, arg.string, arg.optional(comparisonArg)], replaceText, replaced),
      method([charTextArg, charTextArg], replaceText, replaced),
      // Beside a string, a number stands for its digits and not for a character's code.
      method([{ ...arg.string, type: types.int32 }, arg.string], replaceText, { hidden: true }),
      method([codeArg, codeArg], replaceText, { hidden: true }),
      method(
        [arg.string, arg.string, arg.boolean, providerArg],
        (self, old, replacement, ignoreCase) => replaceText(self, old, replacement, Number(ignoreCase)),
        replaced,
      ),
    ],
  };
}
