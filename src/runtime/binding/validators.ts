// The checks behind the Validate attributes, which built-ins use too.
import { currentEngine } from "../engine.ts";
import { sameName } from "../text/casing.ts";
import { getRegex, RegexOptions } from "../text/regex.ts";
import { compare } from "../values/compare.ts";
import { toBoolean, toText, tryConvert } from "../values/convert.ts";
import { PsDictionary } from "../values/dictionary.ts";
import { elementsOf, itemsOf, toArray } from "../values/enumerate.ts";
import { psError, type PsError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import { formatComposite } from "../values/format.ts";
import { typeNamesOf } from "../values/members.ts";
import { isNumber } from "../values/numbers.ts";
import type { ScriptBlock } from "../values/script-block.ts";
import { typeOf } from "../values/types.ts";
import { MISSING, type Value } from "../values/value.ts";
import { boundParametersOf } from "./bound-parameters.ts";
import type { Validator } from "./parameter.ts";

function failure(id: string, message: string): PsError {
  const error = psError(message, { type: exceptionTypes.validationMetadata, id, category: "MetadataError" });
  error.record.exception.errorRecord = error.record;
  return error;
}

/** Makes a validator from a test of one element, which gives its complaint if it has one. */
function eachElement(complain: (element: Value) => PsError | undefined): Validator {
  return (value) => {
    for (const element of itemsOf(value) ?? [value]) {
      const complaint = element == null ? nullElement() : complain(element);
      if (complaint !== undefined) throw complaint;
    }
  };
}

function nullElement(): PsError {
  const message =
    "The argument is null, empty, or an element of the argument collection contains a null value. Supply a collection that does not contain any null values and then try the command again.";
  return failure("ArgumentIsEmpty", message);
}

export function validateSet(choices: () => readonly string[], ignoreCase = true, message?: string): Validator {
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  const usual =
    'The argument "{0}" does not belong to the set "{1}" specified by the ValidateSet attribute. Supply an argument that is in the set and then try the command again.';
  return eachElement((element) => {
    const wanted = fold(toText(element));
    const set = choices();
    if (set.some((choice) => fold(choice) === wanted)) return undefined;
    return failure("ValidateSetFailure", formatComposite(message ?? usual, [element, set.join(",")]));
  });
}

export function validateRange(least: Value, most: Value): Validator {
  const beyond = (value: Value, side: "less" | "greater"): PsError => {
    const [id, end, limit, other] =
      side === "less" ? ["Small", "minimum", toText(least), "greater"] : ["Big", "maximum", toText(most), "less"];
    const message = `The ${toText(value)} argument is ${side} than the ${end} allowed range of ${limit}. Supply an argument that is ${other} than or equal to ${limit} and then try the command again.`;
    return failure(`ValidateRangeToo${id}`, message);
  };
  return eachElement((element) => {
    const value = isNumber(element) && isNumber(least) ? element : tryConvert(element, typeOf(least));
    if (value === MISSING) {
      const message = `The argument cannot be validated because its type "${typeOf(element).name}" is not the same type (${typeOf(least).name}) as the maximum and minimum limits of the parameter.`;
      return failure("ValidationRangeElementType", message);
    }
    if (compare(value, least) < 0) return beyond(value, "less");
    return compare(value, most) > 0 ? beyond(value, "greater") : undefined;
  });
}

/** For an Int32 with no upper limit of its own. */
export function validateAtLeast(least: number): Validator {
  return validateRange(least, 2 ** 31 - 1);
}

/** Each test is given the order of zero and the value: negative when zero is the lesser. */
const signs = {
  Positive: { allows: (order: number) => order < 0, words: "greater than zero" },
  NonNegative: { allows: (order: number) => order <= 0, words: "greater than or equal to zero" },
  Negative: { allows: (order: number) => order > 0, words: "less than zero" },
  NonPositive: { allows: (order: number) => order >= 0, words: "less than or equal to zero" },
};

export function validateSign(kind: keyof typeof signs): Validator {
  const { allows, words } = signs[kind];
  return eachElement((element) => {
    if (allows(compare(0, element))) return undefined;
    return failure(
      `ValidateRange${kind}Failure`,
      `The argument "${toText(element)}" cannot be validated because its value is not ${words}.`,
    );
  });
}

export function validateLength(least: number, most: number): Validator {
  return eachElement((text) => {
    if (typeof text !== "string") {
      return failure(
        "ValidateLengthNotString",
        "The ValidateLength attribute cannot be applied to a parameter that is not a string or string[] parameter.",
      );
    }
    if (text.length < least) {
      const message = `The character length (${text.length}) of the argument is too short. Specify an argument with a length that is greater than or equal to "${least}", and then try the command again.`;
      return failure("ValidateLengthMinLengthFailure", message);
    }
    if (text.length <= most) return undefined;
    const message = `The character length of the ${text.length} argument is too long. Shorten the character length of the argument so it is fewer than or equal to "${most}" characters, and then try the command again.`;
    return failure("ValidateLengthMaxLengthFailure", message);
  });
}

export function validateCount(least: number, most: number): Validator {
  const [id, wanted] =
    least === most
      ? ["Exact", `exactly ${least} value(s)`]
      : ["MinMax", `at least ${least} value(s) and no more than ${most} value(s)`];
  return (value) => {
    const count = value instanceof PsDictionary ? value.size : toArray(value ?? undefined).length;
    if (count >= least && count <= most) return;
    throw failure(`ValidateCount${id}Failure`, `The parameter requires ${wanted} - ${count} value(s) were provided.`);
  };
}

export function validatePattern(
  pattern: string,
  options: number = RegexOptions.IgnoreCase,
  message?: string,
): Validator {
  const usual =
    'The argument "{0}" does not match the "{1}" pattern. Supply an argument that matches "{1}" and try the command again.';
  return eachElement((element) => {
    if (getRegex(pattern, options).test(toText(element))) return undefined;
    return failure("ValidatePatternFailure", formatComposite(message ?? usual, [element, pattern]));
  });
}

export function validateScript(test: ScriptBlock, message?: string): Validator {
  const usual =
    'The "{1}" validation script for the argument with value "{0}" did not return a result of True. Determine why the validation script failed, and then try the command again.';
  return (value, earlier) => {
    // The script may read the parameters that came before its own.
    const bound = boundParametersOf(earlier);
    const known = {
      ...Object.fromEntries(Array.from(bound.entries(), ([name, item]) => [toText(name), item])),
      PSBoundParameters: bound,
    };
    eachElement((element) => {
      if (toBoolean(currentEngine().guard(() => test.evaluate({ variables: { ...known, _: element } })))) {
        return undefined;
      }
      return failure("ValidateScriptFailure", formatComposite(message ?? usual, [element, test.toString()]));
    })(value);
  };
}

export function validateTypeName(name: string): Validator {
  return eachElement((element) => {
    if (typeNamesOf(element).some((each) => sameName(each, name))) return undefined;
    return failure(
      "MismatchedPSTypeName",
      `The PSTypeNames of the argument do not match the PSTypeName required by the parameter: ${name}.`,
    );
  });
}

function refusing(what: string, isBad: (element: Value) => boolean, refusesEmptyList: boolean): Validator {
  return (value) => {
    const elements = elementsOf(value) ?? [value];
    const isEmpty = value instanceof PsDictionary ? value.size === 0 : elements.length === 0;
    if (!elements.some(isBad) && !(refusesEmptyList && isEmpty)) return;
    const advice = refusesEmptyList
      ? `an argument that is not ${what}, and then try`
      : "a valid value for the argument, and then try running";
    throw failure("ArgumentIsNull", `The argument is ${what}. Provide ${advice} the command again.`);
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
  throw failure(
    "ArgumentNotValidVariableName",
    `Cannot validate variable name: "${toText(value)}" names a drive, not a variable.`,
  );
};
