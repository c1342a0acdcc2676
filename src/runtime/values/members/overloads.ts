import { conversionRank, rank } from "../conversion/rank.ts";
import { itemText } from "../conversion/to-text.ts";
import { asPsError, psError, type PsError } from "../error.ts";
import { exceptionTypes } from "../exception.ts";
import type { Method } from "../member.ts";
import type { ArgType, Overload } from "../type-body.ts";
import type { PsType } from "../type.ts";
import { typeOf, types } from "../types.ts";
import type { Value } from "../value.ts";

/** An overload, and whether its `params` array is to be gathered from separate arguments. */
export interface Choice {
  readonly overload: Overload;
  readonly gathers: boolean;
}

type Signature = readonly (PsType | undefined)[];

function argumentType(value: Value): PsType | undefined {
  return value == null ? undefined : typeOf(value);
}

function parameterAt({ overload: { parameters }, gathers }: Choice, index: number): ArgType<unknown> | undefined {
  return gathers && index >= parameters.length - 1 ? parameters.at(-1)?.restOf : parameters[index];
}

function choicesFor(overloads: readonly Overload[], count: number): Choice[] {
  return overloads.flatMap((overload) => {
    if (overload.needsTypeArguments) return [];
    const { parameters } = overload;
    const fits = count <= parameters.length && parameters.slice(count).every((parameter) => parameter.isOptional);
    const canGather = parameters.at(-1)?.restOf !== undefined && count >= parameters.length - 1;
    return [...(fits ? [{ overload, gathers: false }] : []), ...(canGather ? [{ overload, gathers: true }] : [])];
  });
}

/** How well each argument suits its parameter. */
function ranksOf(choice: Choice, signature: Signature): number[] {
  const spreadAt = choice.gathers || !choice.overload.parameters.at(-1)?.restOf ? -1 : signature.length - 1;
  return signature.map((from, index) => {
    const points = conversionRank(from, parameterAt(choice, index)?.type ?? types.object);
    // An array in the place of a `params` array is that array, not its only element.
    return index === spreadAt && points !== rank.none && from?.isAssignableTo(types.list) ? rank.identity : points;
  });
}

/** As in PowerShell, each argument votes for the overload that suits it better, and earlier ones count for more. */
function advantage(ranks: readonly number[], rival: readonly number[]): number {
  return ranks.reduce((votes, points, i) => votes + Math.sign(points - (rival[i] ?? 0)) * (ranks.length - i), 0);
}

/** The overload that suits the arguments best. With `isLenient`, a lone candidate is left to fail in its own words. */
export function choose(overloads: readonly Overload[], args: readonly Value[], isLenient = false): Choice | undefined {
  const choices = choicesFor(overloads, args.length);
  if (isLenient && choices.length === 1) return choices[0];
  const signature = args.map(argumentType);
  let best: { choice: Choice; ranks: number[] } | undefined;
  for (const choice of choices) {
    const ranks = ranksOf(choice, signature);
    if (ranks.includes(rank.none)) continue;
    const lead = best ? advantage(ranks, best.ranks) || Number(best.choice.gathers) - Number(choice.gathers) : 1;
    if (lead > 0) best = { choice, ranks };
  }
  return best?.choice;
}

/** Converts the arguments and runs the body, leaving errors as they are. */
export function callChoice({ overload, gathers }: Choice, self: Value, args: readonly Value[]): Value {
  const { parameters } = overload;
  const gathered = gathers ? parameters.length - 1 : -1;
  const converted = parameters.map((parameter, i) =>
    i === gathered ? parameter.convert(args.slice(i)) : i < args.length ? parameter.convert(args[i]) : undefined,
  );
  return overload.call(self, converted);
}

export function noOverload(name: string, count: number): PsError {
  const message = `Cannot find an overload for "${name}" and the argument count: "${count}".`;
  return psError(message, { id: "MethodCountCouldNotFindBest", type: exceptionTypes.method });
}

export function invocationError(name: string, count: number, thrown: unknown, id?: string): PsError {
  const error = asPsError(thrown);
  const inner = error.record.exception;
  const wrapper = psError(`Exception calling "${name}" with "${count}" argument(s): "${inner.message}"`, {
    id: id ?? inner.type.name,
    type: exceptionTypes.methodInvocation,
    inner,
  });
  wrapper.record.hint = error.record.hint;
  return wrapper;
}

const MOST_REMEMBERED = 8;

/** All the overloads of one name. It remembers which one suited the last few lists of argument types. */
export class MethodGroup implements Method {
  readonly kind = "Method";
  readonly hidden: boolean;
  private lone: Choice | undefined = undefined;
  private loneCount = -1;
  private readonly remembered: { signature: Signature; choice: Choice }[] = [];

  constructor(
    readonly name: string,
    readonly overloads: readonly Overload[],
    isHidden = false,
  ) {
    this.hidden = isHidden || overloads.every((overload) => overload.hidden);
  }

  invoke(self: Value, args: readonly Value[], typeArguments?: readonly PsType[]): Value {
    const choice = typeArguments?.length ? this.chooseGeneric(args, typeArguments) : this.recall(args);
    const converted = this.convertArguments(choice, args);
    if (choice.overload.isScript) return choice.overload.call(self, converted);
    try {
      return choice.overload.call(self, converted);
    } catch (error) {
      throw this.bodyError(args.length, error);
    }
  }

  bodyError(count: number, thrown: unknown): PsError {
    return invocationError(this.name === "new" ? ".ctor" : this.name, count, thrown);
  }

  /** Whether so many arguments have only one overload to go to, as far as `recall` has seen. */
  isLoneFor(count: number): boolean {
    return count === this.loneCount;
  }

  /** The overload for these arguments. Throws if there is none. */
  recall(args: readonly Value[]): Choice {
    // With nothing to choose from, as for `Add`, the types of the arguments do not matter.
    if (args.length === this.loneCount && this.lone) return this.lone;
    for (const known of this.remembered) {
      let same = known.signature.length === args.length;
      for (let i = 0; same && i < args.length; i++) same = known.signature[i] === argumentType(args[i]);
      if (same) return known.choice;
    }
    return this.learn(args);
  }

  private learn(args: readonly Value[]): Choice {
    const choice = choose(this.overloads, args, true);
    if (!choice) throw noOverload(this.name, args.length);
    if (choicesFor(this.overloads, args.length).length === 1) [this.lone, this.loneCount] = [choice, args.length];
    if (this.remembered.unshift({ signature: args.map(argumentType), choice }) > MOST_REMEMBERED) this.remembered.pop();
    return choice;
  }

  private chooseGeneric(args: readonly Value[], typeArguments: readonly PsType[]): Choice {
    const overloads = this.overloads.flatMap(({ generic }) =>
      generic && (generic.arity ?? typeArguments.length) === typeArguments.length
        ? [generic.instantiate(typeArguments)]
        : [],
    );
    const choice = choose(overloads, args, true);
    if (choice) return choice;
    throw psError(
      `Could not find a suitable generic method overload for "${this.name}" with "${typeArguments.length}" type parameters, and the argument count: "${args.length}".`,
      { id: "MethodCountCouldNotFindBestGeneric", type: exceptionTypes.method },
    );
  }

  private convertArguments({ overload, gathers }: Choice, args: readonly Value[]): unknown[] {
    const { parameters } = overload;
    const converted = new Array<unknown>(parameters.length);
    const single = gathers ? parameters.length - 1 : args.length;
    let i = 0;
    try {
      for (; i < single; i++) converted[i] = parameters[i]?.convert(args[i]);
      if (gathers) converted[i] = parameters[i]?.convert(args.slice(i));
    } catch (error) {
      throw this.argumentError(overload, i, args[i], asPsError(error));
    }
    return converted;
  }

  argumentError(overload: Overload, index: number, value: Value, cause: PsError): PsError {
    const type = overload.parameters[index]?.type;
    if (type === types.ref) {
      return psError(`Argument: '${index + 1}' should be a System.Management.Automation.PSReference. Use [ref].`, {
        id: "NonRefArgumentToRefParameterMsg",
        type: exceptionTypes.method,
      });
    }
    const { exception } = cause.record;
    return psError(
      `Cannot convert argument "${overload.names?.[index] ?? index}", with value: "${itemText(value)}", for "${this.name}" to type "${type?.fullName}": "${exception.message}"`,
      {
        id: "MethodArgumentConversionInvalidCastArgument",
        type: exceptionTypes.method,
        inner: exception.inner ?? exception,
      },
    );
  }
}
