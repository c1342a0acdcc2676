import { getRegex, RegexError, RegexOptions, type Match, type Pattern } from "../../text/regex.ts";
import { WildcardError, wildcardMatcher, type TextMatcher } from "../../text/wildcard.ts";
import { arg } from "../arg.ts";
import { Delegate } from "../delegate.ts";
import { BoundMethod } from "../members/views.ts";
import { itemText, toText } from "../convert.ts";
import { PsDictionary } from "../dictionary.ts";
import { itemsOf } from "../enumerate.ts";
import { asPsError, invalidOperation, psError } from "../error.ts";
import { exceptionTypes, PsException } from "../exception.ts";
import { ScriptBlock } from "../script-block.ts";
import { types } from "../types.ts";
import { PsObject, type Missing, type Value } from "../value.ts";

/** Where `-match` leaves `$Matches`. */
export interface OperatorContext {
  setMatches(table: PsDictionary): void;
}

/** A `[regex]`. As an operand it keeps its own options. */
export abstract class RegexObject extends PsObject {
  abstract readonly pattern: Pattern;
}

/** The type library supplies the `Match` object that a script block of `-replace` receives. */
export const matchObjects = { wrap: (match: Match): Value => match.value };

export function compileRegex(source: string, options: number): Pattern {
  try {
    return getRegex(source, options);
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    const inner = new PsException(exceptionTypes.regexParse, error.message);
    throw psError(error.message, {
      id: "InvalidRegularExpression",
      category: "InvalidOperation",
      target: source,
      inner,
    });
  }
}

function regexOf(pattern: Value, caseSensitive: boolean): Pattern {
  if (typeof pattern !== "string" && pattern instanceof RegexObject) return pattern.pattern;
  return compileRegex(toText(pattern), caseSensitive ? RegexOptions.None : RegexOptions.IgnoreCase);
}

/** `$Matches`. Most are never read, or only by key, so its table is made on demand. */
class MatchTable extends PsDictionary {
  /** Until the table is made. */
  private match: Match | undefined;

  constructor(match: Match) {
    super(types.hashtable);
    this.match = match;
  }

  override getIndex(index: Value): Value {
    if (!this.match || typeof index !== "number") return super.getIndex(index);
    const group = this.match.pattern.groups[index];
    return group?.number === index && !group.named ? (this.match.group(index) ?? null) : super.getIndex(index);
  }

  override getNamed(name: string, folded: string): Value | Missing {
    const number = this.match?.pattern.namedGroups.get(name);
    return (number === undefined ? undefined : this.match?.group(number)) ?? super.getNamed(name, folded);
  }

  protected override load(): void {
    const { match } = this;
    this.match = undefined;
    for (const { name, number, named } of match?.pattern.groups.toReversed() ?? []) {
      const text = match?.group(number);
      if (text !== undefined) this.set(named ? name : number, text);
    }
  }
}

/** `-match` on one text. */
export function matchText(text: string, pattern: Value, caseSensitive: boolean, context: OperatorContext): boolean {
  const match = regexOf(pattern, caseSensitive).match(text);
  if (match) context.setMatches(new MatchTable(match));
  return match !== undefined;
}

export function matchOperator(caseSensitive: boolean, wanted: boolean) {
  return (left: Value, right: Value, context: OperatorContext): Value => {
    const items = itemsOf(left);
    if (!items) return matchText(toText(left), right, caseSensitive, context) === wanted;
    const regex = regexOf(right, caseSensitive);
    return [...items].filter((item) => regex.test(itemText(item)) === wanted);
  };
}

function wildcardOf(pattern: Value, caseSensitive: boolean): TextMatcher {
  try {
    return wildcardMatcher(toText(pattern), caseSensitive);
  } catch (error) {
    if (!(error instanceof WildcardError)) throw error;
    throw psError(error.message, { id: "RuntimeException", type: exceptionTypes.wildcardPattern });
  }
}

export function isLike(value: Value, pattern: Value, caseSensitive: boolean): boolean {
  return wildcardOf(pattern, caseSensitive)(toText(value));
}

export function likeOperator(caseSensitive: boolean, wanted: boolean) {
  return (left: Value, right: Value): Value => {
    const items = itemsOf(left);
    if (!items) return isLike(left, right, caseSensitive) === wanted;
    const matches = wildcardOf(right, caseSensitive);
    return Array.from(items, (item) => toText(item)).filter((text) => matches(text) === wanted);
  };
}

function regexToReplace(pattern: Value, caseSensitive: boolean): Pattern {
  try {
    return regexOf(pattern, caseSensitive);
  } catch (error) {
    const { record } = asPsError(error);
    const inner = record.exception.inner;
    const failure = psError(`The regular expression pattern ${toText(pattern)} is not valid.`, {
      id: record.id,
      category: record.category,
      inner,
    });
    failure.record.hint = inner?.message;
    throw failure;
  }
}

function replacementOf(substitute: Value): string | ((match: Match) => string) {
  if (typeof substitute === "string") return substitute;
  if (substitute instanceof ScriptBlock) {
    return (match) => toText(substitute.evaluate({ variables: { _: matchObjects.wrap(match) } }));
  }
  if (!(substitute instanceof Delegate || substitute instanceof BoundMethod)) return toText(substitute);
  const callback = arg.delegate.convert(substitute);
  return (match) => toText(callback(matchObjects.wrap(match)));
}

export function replace(left: Value, right: Value, caseSensitive: boolean): Value {
  const operands = Array.isArray(right) ? right : [right];
  if (operands.length > 2) {
    throw invalidOperation(
      "BadReplaceArgument",
      `The -${caseSensitive ? "c" : ""}replace operator allows only two elements to follow it, not ${operands.length}.`,
    );
  }
  const regex = regexToReplace(operands[0], caseSensitive);
  const replacement = replacementOf(operands[1]);
  const items = itemsOf(left);
  if (!items) return regex.replace(toText(left), replacement);
  return Array.from(items, (item) => regex.replace(toText(item), replacement));
}
