// The checks behind the Validate attributes, which built-ins use too.
import { getRegex, RegexOptions } from "../text/regex.ts";
import { compare } from "../values/compare.ts";
import { toBoolean, toText, tryConvert } from "../values/convert.ts";
import { PsDictionary } from "../values/dictionary.ts";
import { itemsOf } from "../values/enumerate.ts";
import { psError, type PsError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import { formatComposite } from "../values/format.ts";
import { typeNamesOf } from "../values/members.ts";
import { isNumber } from "../values/numbers.ts";
import type { ScriptBlock } from "../values/script-block.ts";
import { typeOf } from "../values/types.ts";
import { MISSING, type Value } from "../values/value.ts";
import type { Validator } from "./parameter.ts";

export function validationFailure(message: string): PsError {
  return psError(message, {
    type: exceptionTypes.validationMetadata,
    id: "ValidationFailure",
    category: "MetadataError",
  });
}

/** Makes a validator from a test of one element, which gives its complaint if it has one. */
export function eachElement(complain: (element: Value) => string | undefined): Validator {
  return (value) => {
    for (const element of itemsOf(value) ?? [value]) {
      const complaint =
        element == null
          ? "The argument is null, empty, or an element of the argument collection contains a null value. Supply a collection that does not contain any null values and then try the command again."
          : complain(element);
      if (complaint !== undefined) throw validationFailure(complaint);
    }
  };
}

export function validateSet(choices: () => readonly string[], ignoreCase = true, message?: string): Validator {
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  return eachElement((element) => {
    const wanted = fold(toText(element));
    const set = choices();
    if (set.some((choice) => fold(choice) === wanted)) return undefined;
    return formatComposite(
      message ??
        'The argument "{0}" does not belong to the set "{1}" specified by the ValidateSet attribute. Supply an argument that is in the set and then try the command again.',
      [element, set.join(",")],
    );
  });
}

export function validateRange(least: Value, most: Value): Validator {
  return eachElement((element) => {
    const value = isNumber(element) && isNumber(least) ? element : tryConvert(element, typeOf(least));
    if (value === MISSING) {
      return `The argument cannot be validated because its type "${typeOf(element).name}" is not the same type (${typeOf(least).name}) as the maximum and minimum limits of the parameter.`;
    }
    const [shown, low, high] = [value, least, most].map((each) => toText(each));
    if (compare(value, least) < 0) {
      return `The ${shown} argument is less than the minimum allowed range of ${low}. Supply an argument that is greater than or equal to ${low} and then try the command again.`;
    }
    if (compare(value, most) <= 0) return undefined;
    return `The ${shown} argument is greater than the maximum allowed range of ${high}. Supply an argument that is less than or equal to ${high} and then try the command again.`;
  });
}

const signs = {
  Positive: { allowed: [1], words: "greater than zero" },
  NonNegative: { allowed: [0, 1], words: "greater than or equal to zero" },
  Negative: { allowed: [-1], words: "less than zero" },
  NonPositive: { allowed: [-1, 0], words: "less than or equal to zero" },
};

export function validateSign(kind: keyof typeof signs): Validator {
  const { allowed, words } = signs[kind];
  return eachElement((element) =>
    allowed.includes(Math.sign(compare(0, element)) * -1 || 0)
      ? undefined
      : `The argument "${toText(element)}" cannot be validated because its value is not ${words}.`,
  );
}

export function validateLength(least: number, most: number): Validator {
  return eachElement((text) => {
    if (typeof text !== "string")
      return "The ValidateLength attribute cannot be applied to a parameter that is not a string or string[] parameter.";
    if (text.length < least) {
      return `The character length (${text.length}) of the argument is too short. Specify an argument with a length that is greater than or equal to "${least}", and then try the command again.`;
    }
    if (text.length <= most) return undefined;
    return `The character length of the ${text.length} argument is too long. Shorten the character length of the argument so it is fewer than or equal to "${most}" characters, and then try the command again.`;
  });
}

export function validateCount(least: number, most: number): Validator {
  return (value) => {
    const count =
      value instanceof PsDictionary ? value.size : [...(itemsOf(value) ?? (value == null ? [] : [value]))].length;
    if (count >= least && count <= most) return;
    const wanted =
      least === most ? `exactly ${least} value(s)` : `at least ${least} value(s) and no more than ${most} value(s)`;
    throw validationFailure(`The parameter requires ${wanted} - ${count} value(s) were provided.`);
  };
}

export function validatePattern(
  pattern: string,
  options: number = RegexOptions.IgnoreCase,
  message?: string,
): Validator {
  return eachElement((element) =>
    getRegex(pattern, options).test(toText(element))
      ? undefined
      : formatComposite(
          message ??
            'The argument "{0}" does not match the "{1}" pattern. Supply an argument that matches "{1}" and try the command again.',
          [element, pattern],
        ),
  );
}

export function validateScript(test: ScriptBlock, message?: string): Validator {
  return eachElement((element) =>
    toBoolean(test.evaluate({ variables: { _: element } }))
      ? undefined
      : formatComposite(
          message ??
            'The "{1}" validation script for the argument with value "{0}" did not return a result of True. Determine why the validation script failed, and then try the command again.',
          [element, test.toString()],
        ),
  );
}

export function validateTypeName(name: string): Validator {
  return eachElement((element) =>
    typeNamesOf(element).some((each) => each.toLowerCase() === name.toLowerCase())
      ? undefined
      : `The PSTypeNames of the argument do not match the PSTypeName required by the parameter: ${name}.`,
  );
}

function refusing(what: string, isBad: (element: Value) => boolean, refusesEmptyList: boolean): Validator {
  return (value) => {
    const elements = Array.isArray(value) ? value : [value];
    const isEmpty = value instanceof PsDictionary ? value.size === 0 : elements.length === 0;
    if (!elements.some(isBad) && !(refusesEmptyList && isEmpty)) return;
    const advice = refusesEmptyList
      ? `an argument that is not ${what}, and then try`
      : "a valid value for the argument, and then try running";
    throw validationFailure(`The argument is ${what}. Provide ${advice} the command again.`);
  };
}

export const validateNotNull = refusing("null", (element) => element == null, false);
export const validateNotNullOrEmpty = refusing("null or empty", (element) => element == null || element === "", true);
export const validateNotNullOrWhiteSpace = refusing(
  "null, empty, or consists of only white-space characters",
  (element) => element == null || (typeof element === "string" && element.trim() === ""),
  true,
);

export const validateVariableName: Validator = (value) => {
  if (/^\+?((global|script|local|private):)?[^:]*$/i.test(toText(value))) return;
  throw validationFailure(`Cannot validate variable name: "${toText(value)}" names a drive, not a variable.`);
};
