// What the JSON and YAML commands have in common.
import { validateRange } from "../../runtime/binding/validators.ts";
import type { Call } from "../../runtime/commands/call.ts";
import type { ArgumentsOf, Steps } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import type { Value } from "../../runtime/values/value.ts";
import type { SerializerOptions } from "./serializer.ts";
import { warningOnce } from "./warn-once.ts";

const piped = { position: 0, mandatory: true, byValue: true } as const;

export const readingParameters = {
  InputObject: { type: arg.string, ...piped, allows: ["emptyString"], help: "The text." },
  AsHashtable: { type: arg.switch, help: "Makes ordered hashtables, whose keys may differ only in case." },
  NoEnumerate: { type: arg.switch, help: "Writes an array as one object, and not item by item." },
} as const;

export const writingParameters = {
  InputObject: { type: arg.value, ...piped, allows: ["null", "emptyString", "emptyCollection"], help: "The value." },
  Depth: { type: arg.int32, validators: [validateRange(0, 100)], help: "Makes text of whatever lies deeper." },
  EnumsAsStrings: { type: arg.switch, help: "Writes an enum's name, and not its number." },
  AsArray: { type: arg.switch, sets: ["Whole"], help: "Makes an array even of one object." },
} as const;

type WritingArguments = ArgumentsOf<typeof writingParameters>;

export function serializerOptions(args: WritingArguments, call: Call, format: string): SerializerOptions {
  const warn = warningOnce(call);
  return {
    depth: args.Depth,
    enumsAsStrings: args.EnumsAsStrings,
    checkInterrupt: () => call.engine.checkInterrupt(),
    onCut: (depth) => warn(`Resulting ${format} is truncated as serialization has exceeded the set depth of ${depth}.`),
  };
}

/** Writes the text of all the input at its end, or with `oneByOne` the text of each object as it comes. */
export function writingSteps(
  args: WritingArguments,
  call: Call,
  oneByOne: boolean,
  textOf: (value: Value) => string,
): Steps {
  const items: Value[] = [];
  const write = (value: Value): void => call.write(textOf(value));
  return {
    process() {
      const { InputObject: value } = args;
      if (!oneByOne) items.push(value);
      else if (Array.isArray(value) && !call.expectsInput) value.forEach(write);
      else write(value);
    },
    end() {
      if (items.length > 0) write(items.length > 1 || args.AsArray ? items : items[0]);
    },
  };
}
