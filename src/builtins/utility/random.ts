import { validateAtLeast } from "../../runtime/binding/validators.ts";
import type { Call } from "../../runtime/commands/call.ts";
import type { ArgumentsOf, Steps } from "../../runtime/commands/declaration.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { plainText, toDouble } from "../../runtime/values/convert.ts";
import { isCollection, toArray } from "../../runtime/values/enumerate.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { double, int64, integerOf, isInt32, widths } from "../../runtime/values/numbers.ts";
import { numericOperand } from "../../runtime/values/operators/operands.ts";
import { typeOf, types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { Guid } from "../types/system/guid.ts";
import { Dice } from "./dice.ts";

const parameters = {
  Maximum: { type: arg.value, sets: ["Number"], position: 0, help: "The result is less than this number." },
  Minimum: { type: arg.value, sets: ["Number"], help: "The result is at least this number. The default is 0." },
  InputObject: {
    type: arg.nullable(arg.values),
    sets: ["ListItem", "Shuffle"],
    position: 0,
    mandatory: true,
    byValue: true,
    allows: ["null", "emptyString"],
    help: "The objects to choose from.",
  },
  Count: {
    type: arg.int32,
    sets: ["Number", "ListItem"],
    default: 1,
    validators: [validateAtLeast(1)],
    help: "How many numbers to draw, or how many different objects to choose.",
  },
  Shuffle: { type: arg.switch, sets: ["Shuffle"], mandatory: true, help: "Gives all the objects, in a random order." },
} as const;

function emptyRange(min: Value, max: Value): PsError {
  const message = `The Minimum value (${plainText(min)}) cannot be greater than or equal to the Maximum value (${plainText(max)}).`;
  return psError(message, {
    id: "MinGreaterThanOrEqualMax",
    type: exceptionTypes.argument,
    category: "InvalidArgument",
  });
}

function signedInteger(limit: Value): number | bigint | undefined {
  return isInt32(limit) || typeOf(limit) === types.int64 ? integerOf(limit) : undefined;
}

/** The result is an Int32, an Int64 or a Double: the first that both limits are. */
function numberDrawer(dice: Dice, minimum: Value, maximum: Value): () => Value {
  const min = minimum == null ? 0 : numericOperand(minimum);
  const max = maximum == null ? undefined : numericOperand(maximum);
  if (isInt32(min) && (max === undefined || isInt32(max))) {
    const limit = max ?? 2 ** 31 - 1;
    if (min >= limit) throw emptyRange(min, limit);
    return () => dice.int32(min, limit);
  }
  const [wholeMin, wholeMax] = [signedInteger(min), max === undefined ? widths.int64.max : signedInteger(max)];
  if (wholeMin !== undefined && wholeMax !== undefined) {
    if (wholeMin >= wholeMax) throw emptyRange(wholeMin, wholeMax);
    return () => int64(dice.int64(BigInt(wholeMin), BigInt(wholeMax)));
  }
  const [low, high] = [toDouble(min), max === undefined ? Number.MAX_VALUE : toDouble(max)];
  if (!(low < high && Number.isFinite(low) && Number.isFinite(high))) throw emptyRange(low, high);
  return () => double(dice.double(low, high));
}

/** Keeps only as many objects as it will give, however many come. */
function chooser(dice: Dice, count: number, offered: () => readonly Value[], call: Call): Steps {
  const chosen: Value[] = [];
  let seen = 0;
  return {
    process() {
      for (const item of offered()) {
        if (seen++ < count) chosen.push(item);
        else if (dice.int32(0, seen) < count) chosen[dice.int32(0, count)] = item;
      }
    },
    end() {
      for (let index = 0; index < chosen.length; index++) {
        const other = dice.int32(index, chosen.length);
        call.write(chosen[other]);
        chosen[other] = chosen[index];
      }
    },
  };
}

function draw(dice: Dice, args: ArgumentsOf<typeof parameters>, call: Call): Steps | undefined {
  const { Maximum, Minimum, Count, Shuffle } = args;
  const count = Shuffle ? Infinity : Count;
  if (isCollection(Maximum)) return chooser(dice, count, () => toArray(Maximum), call);
  const isList = call.has("InputObject") || (call.expectsInput && Maximum == null && Minimum == null);
  if (isList) return chooser(dice, count, () => args.InputObject ?? [null], call);
  const next = numberDrawer(dice, Minimum, Maximum);
  for (let drawn = 0; drawn < Count; drawn++) call.write(next());
  return undefined;
}

/** A seed holds for the rest of the session. */
class SessionDice {
  dice = Dice.unseeded();
}

export const getRandom = defineCommand({
  name: "Get-Random",
  summary: "Draws a random number, or chooses among objects.",
  description: "The numbers are not fit for secrets: use Get-SecureRandom for those.",
  parameters: {
    ...parameters,
    SetSeed: {
      type: arg.int32,
      help: "Makes this and later results repeatable. A seed gives the same ones as in PowerShell.",
    },
  },
  defaultSet: "Number",
  outputTypes: ["System.Int32", "System.Int64", "System.Double"],
  examples: [
    { about: "Roll a die.", code: "Get-Random -Minimum 1 -Maximum 7" },
    { about: "Choose two names.", code: "'Ada', 'Bo', 'Cy' | Get-Random -Count 2" },
  ],
  begin(args, call) {
    const session = call.engine.attached(SessionDice);
    if (args.SetSeed !== undefined) session.dice = Dice.seeded(args.SetSeed);
    return draw(session.dice, args, call);
  },
});

export const getSecureRandom = defineCommand({
  name: "Get-SecureRandom",
  summary: "Like Get-Random, but from the system's cryptographic generator.",
  parameters,
  defaultSet: "Number",
  outputTypes: ["System.Int32", "System.Int64", "System.Double"],
  examples: [{ about: "Make a code of six digits.", code: "-join (Get-SecureRandom -Maximum 10 -Count 6)" }],
  begin: (args, call) => draw(Dice.secure(), args, call),
});

export const newGuid = defineCommand({
  name: "New-Guid",
  summary: "Makes a unique identifier, or reads one from text.",
  parameters: {
    Empty: { type: arg.switch, sets: ["Empty"], help: "Gives the one that is all zeros." },
    InputObject: {
      type: arg.string,
      sets: ["InputObject"],
      position: 0,
      byValue: true,
      help: "The text of an identifier.",
    },
  },
  defaultSet: "Default",
  outputTypes: ["System.Guid"],
  examples: [{ about: "Make a name that nothing else has.", code: '"report-$(New-Guid).csv"' }],
  process({ Empty, InputObject }, call) {
    if (InputObject === undefined) return call.write(Empty ? Guid.empty() : Guid.timeOrdered());
    call.write(call.attempt(() => Guid.parse(InputObject)) ?? null);
  },
});
