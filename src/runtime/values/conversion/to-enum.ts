import { EnumValue, type EnumType } from "../enum.ts";
import { itemsOf } from "../enumerate.ts";
import type { PsError } from "../error.ts";
import { approximate, isNumber } from "../numbers/boxes.ts";
import type { Value } from "../value.ts";
import { castError } from "./errors.ts";
import { joinText, toText } from "./to-text.ts";

function choices(type: EnumType): string {
  return `Specify one of the following enumeration values and try again. The possible enumeration values are "${type.names.join(",")}".`;
}

function fromNumber(number: number, type: EnumType): EnumValue {
  if (type.hasNumber(number)) return type.fromNumber(number);
  const isOpen = Object.values(type.numbers).some((member) => member < 0);
  const allBits = Object.values(type.numbers).reduce((bits, member) => bits | BigInt(member), 0n);
  const isFlagSet = type.isFlags && Number.isInteger(number) && (BigInt(number) & ~allBits) === 0n;
  if (isFlagSet || (isOpen && Number.isInteger(number))) return type.fromNumber(number);
  throw castError(
    "UndefinedIntegerToEnum",
    `Cannot convert value "${number}" to type "${type.fullName}" due to enumeration values that are not valid. ${choices(type)}`,
  );
}

function numberOfName(word: string, text: string, type: EnumType): number {
  const exact = type.findName(word);
  const folded = word.toLowerCase();
  const matches = exact ? [exact] : type.names.filter((name) => word !== "" && name.toLowerCase().startsWith(folded));
  const number = matches.length === 1 ? type.numbers[matches[0] ?? ""] : undefined;
  if (number === undefined) throw unknownName(word, text, type, matches);
  return number;
}

function unknownName(word: string, text: string, type: EnumType, matches: readonly string[]): PsError {
  const reason =
    matches.length > 1
      ? `The identifier name ${word} cannot be processed because it is either too similar or identical to the following enumerator names: ${matches.join(", ")}. Use a more specific identifier name.`
      : `Unable to match the identifier name ${word} to a valid enumerator name. Specify one of the following enumerator names and try again:\n${type.names.join(", ")}`;
  return castError(
    "SubstringDisambiguationEnumParseThrewAnException",
    `Cannot convert value "${text}" to type "${type.fullName}". Error: "${reason}"`,
  );
}

function fromText(text: string, type: EnumType): EnumValue {
  if (/^\s*[+-]?\d+\s*$/.test(text)) return fromNumber(Number(text), type);
  const name = type.findName(text);
  if (name !== undefined) return type.of(name);
  const bits = text.split(",").reduce((all, word) => all | BigInt(numberOfName(word.trim(), text, type)), 0n);
  return type.fromNumber(Number(bits));
}

/** Takes a number, a name, the start of only one name, or a list of those. */
export function toEnum(value: Value, type: EnumType): EnumValue {
  if (value instanceof EnumValue) return value.type === type ? value : fromNumber(value.value, type);
  if (isNumber(value)) return fromNumber(approximate(value), type);
  if (value == null) {
    throw castError(
      "nullToEnumInvalidCast",
      `Cannot convert null to type "${type.fullName}" due to enumeration values that are not valid. ${choices(type)}`,
    );
  }
  const items = itemsOf(value);
  return fromText(items ? joinText(items, ",") : toText(value), type);
}
