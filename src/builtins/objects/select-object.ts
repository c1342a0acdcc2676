import { validateAtLeast } from "../../runtime/binding/validators.ts";
import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand, type ArgumentsOf, type Steps } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toBoolean } from "../../runtime/values/convert.ts";
import type { Value } from "../../runtime/values/value.ts";
import { inputObject } from "./input.ts";
import { projecting } from "./projection.ts";
import { Sameness } from "./sameness.ts";

const notNegative = [validateAtLeast(0)];
const count = { type: arg.int32, validators: notNegative };
const positions = { type: arg.arrayOf(arg.int32), validators: notNegative };
const byDefault = ["DefaultParameter"];
const projections = [...byDefault, "SkipLastParameter"];

const parameters = {
  InputObject: inputObject,
  Property: {
    type: arg.values,
    sets: projections,
    position: 0,
    help: "The properties to keep: names, wildcards, script blocks or @{ Name; Expression }.",
  },
  ExcludeProperty: { type: arg.strings, sets: projections, help: "The properties to leave out." },
  ExpandProperty: { type: arg.string, sets: projections, help: "Gives this property's value in place of the object." },
  Unique: { type: arg.switch, help: "Drops repeats." },
  CaseInsensitive: { type: arg.switch, help: "Makes -Unique ignore case." },
  Last: { ...count, sets: byDefault, help: "How many to take from the end." },
  First: { ...count, sets: byDefault, help: "How many to take from the start. The stages before it then stop." },
  Skip: { ...count, sets: projections, help: "How many to leave out at the start, or at the end with -Last alone." },
  SkipLast: { ...count, sets: ["SkipLastParameter"], help: "How many to leave out at the end." },
  Wait: {
    type: arg.switch,
    sets: [...byDefault, "IndexParameter"],
    help: "Lets the stages before it run to their end.",
  },
  Index: { ...positions, sets: ["IndexParameter"], help: "The positions to take, counted from 0." },
  SkipIndex: { ...positions, sets: ["SkipIndexParameter"], help: "The positions to leave out." },
  While: {
    type: arg.scriptBlock,
    sets: byDefault,
    help: "Takes objects while this is true of $_, and then stops the stages before it.",
  },
  Until: {
    type: arg.scriptBlock,
    sets: byDefault,
    help: "Takes objects up to and including the first of which this is true.",
  },
} as const;

type Arguments = ArgumentsOf<typeof parameters>;
type Write = (item: Value) => void;

/** Chooses among the objects by their position. `take` says whether it wants more. */
interface Picker {
  take(item: Value): boolean;
  end?(): void;
}

export const selectObject = defineCommand({
  name: "Select-Object",
  aliases: ["select"],
  summary: "Picks objects by their position, or properties of each object.",
  defaultSet: "DefaultParameter",
  parameters,
  outputTypes: ["input"],
  examples: [
    { about: "Stop an endless source.", code: "1..Infinity | Select-Object -Skip 2 -First 2", output: "3\n4" },
    {
      about: "Keep one property and calculate another.",
      code: "'fig' | Select-Object Length, @{ Name = 'Loud'; Expression = { $_.ToUpper() } }",
      output: "Length Loud\n------ ----\n     3 FIG",
    },
    {
      about: "Take objects until one meets a condition.",
      code: "1..Infinity | Select-Object -Until { $_ * $_ -gt 5 }",
      output: "1\n2\n3",
    },
  ],
  begin(args, call): Steps {
    const { output } = call;
    const send: Write = (item) => output.write(item);
    const write = projecting(
      args,
      call,
      args.Unique ? withoutRepeats(new Sameness(!args.CaseInsensitive), send) : send,
    );
    const picker = conditional(args, pickerFor(args, write));
    return { process: takingFrom(args, picker, call), end: () => picker.end?.() };
  },
});

function takingFrom(args: Arguments, picker: Picker, call: Call): () => void {
  let wantsMore = true;
  return () => {
    if (args.InputObject === undefined || !wantsMore) return;
    wantsMore = picker.take(args.InputObject);
    if (!wantsMore && !args.Wait && call.expectsInput) call.stopUpstream();
  };
}

function withoutRepeats(sameness: Sameness, write: Write): Write {
  const seen = new Set<unknown>();
  return (item) => {
    if (item != null && seen.size < seen.add(sameness.keyOf(item)).size) write(item);
  };
}

function conditional({ While, Until }: Arguments, picker: Picker): Picker {
  if (While === undefined && Until === undefined) return picker;
  const [goesOn, isLast] = [While?.forItems(), Until?.forItems()];
  return {
    take(item) {
      if (goesOn !== undefined && !toBoolean(goesOn.evaluate(item))) return false;
      return picker.take(item) && (isLast === undefined || !toBoolean(isLast.evaluate(item)));
    },
    end: () => picker.end?.(),
  };
}

function pickerFor({ Index, SkipIndex, First, Last, Skip = 0, SkipLast = 0 }: Arguments, write: Write): Picker {
  const listed = Index ?? SkipIndex;
  if (listed !== undefined) return atPositions(new Set(listed), Index !== undefined, write);
  if (Last === undefined) {
    return fromStart(Skip, First ?? Infinity, SkipLast === 0 ? write : heldBack(SkipLast, write).add);
  }
  // With -Last alone, -Skip counts from the end.
  const [skippedFirst, skippedLast] = First === undefined ? [0, Skip] : [Skip, 0];
  const tail = heldBack(Last + skippedLast, () => {});
  return {
    ...fromStart(skippedFirst, First ?? 0, write, tail.add),
    end() {
      for (const item of tail.held().slice(0, skippedLast > 0 ? -skippedLast : undefined)) write(item);
    },
  };
}

function atPositions(listed: ReadonlySet<number>, keepsListed: boolean, write: Write): Picker {
  const last = keepsListed ? [...listed].reduce((a, b) => Math.max(a, b), -1) : Infinity;
  let position = 0;
  return {
    take(item) {
      if (listed.has(position) === keepsListed) write(item);
      return position++ < last;
    },
  };
}

/** With `rest`, it goes on after the objects that it wants, and hands the others to that. */
function fromStart(skipped: number, wanted: number, write: Write, rest?: Write): Picker {
  let seen = 0;
  return {
    take(item) {
      if (seen >= skipped + wanted) rest?.(item);
      else if (seen >= skipped) write(item);
      return ++seen < skipped + wanted || rest !== undefined;
    },
  };
}

/** Keeps the latest objects in a ring, and lets the older ones go. */
function heldBack(size: number, release: Write): { add: Write; held: () => Value[] } {
  const ring: Value[] = [];
  let oldest = 0;
  return {
    add(item) {
      if (ring.length < size) return void ring.push(item);
      if (size === 0) return release(item);
      const leaving = ring[oldest];
      ring[oldest] = item;
      oldest = (oldest + 1) % size;
      release(leaving);
    },
    held: () => [...ring.slice(oldest), ...ring.slice(0, oldest)],
  };
}
