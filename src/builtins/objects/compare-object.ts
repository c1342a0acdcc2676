import { validateAtLeast } from "../../runtime/binding/validators.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { CustomObject, Shape } from "../../runtime/values/custom-object.ts";
import { addMember, noteProperty } from "../../runtime/values/members.ts";
import type { Value } from "../../runtime/values/value.ts";
import { propertyExpressions, valueIn, type Column } from "./property-expression.ts";
import { Sameness, textRuleParameters } from "./sameness.ts";

interface Entry {
  readonly item: Value;
  readonly key: unknown;
}

type Side = "<=" | "=>" | "==";

/** The objects of one side that have found no match yet, in order, and by key. */
class Backlog {
  private readonly waiting = new Set<Entry>();
  private readonly byKey = new Map<unknown, { entries: Entry[]; next: number }>();

  constructor(
    private readonly window: number,
    private readonly giveUp: (entry: Entry) => void,
  ) {}

  add(entry: Entry): void {
    const queue = this.byKey.get(entry.key);
    if (queue === undefined) this.byKey.set(entry.key, { entries: [entry], next: 0 });
    else queue.entries.push(entry);
    this.waiting.add(entry);
    if (this.waiting.size > this.window) this.shrinkTo(this.window);
  }

  takeMatch({ key }: Entry): Entry | undefined {
    const queue = this.byKey.get(key);
    const match = queue?.entries[queue.next];
    if (queue === undefined || match === undefined) return undefined;
    queue.next++;
    this.waiting.delete(match);
    return match;
  }

  shrinkTo(size: number): void {
    for (const oldest of this.waiting) {
      if (this.waiting.size <= size) break;
      this.takeMatch(oldest);
      this.giveUp(oldest);
    }
  }
}

const objects = { type: arg.values, mandatory: true, allows: ["emptyCollection"] } as const;

export const compareObject = defineCommand({
  name: "Compare-Object",
  summary: "Shows which objects are in only one of two lists.",
  parameters: {
    ReferenceObject: { ...objects, position: 0, help: "The first list. What only it has is marked <=." },
    DifferenceObject: {
      ...objects,
      position: 1,
      byValue: true,
      help: "The second list. What only it has is marked =>.",
    },
    SyncWindow: {
      type: arg.int32,
      default: 2 ** 31 - 1,
      validators: [validateAtLeast(0)],
      help: "How far apart two objects may be and still match.",
    },
    Property: { type: arg.values, help: "Compares these properties, and not whole objects." },
    ExcludeDifferent: { type: arg.switch, help: "Shows only what both have." },
    IncludeEqual: { type: arg.switch, help: "Also shows what both have, marked ==." },
    PassThru: { type: arg.switch, help: "Gives the objects themselves, with a SideIndicator added." },
    ...textRuleParameters,
  },
  examples: [
    {
      about: "Compare two lists.",
      code: "Compare-Object (1, 2, 3) (2, 3, 4)",
      output: "InputObject SideIndicator\n----------- -------------\n          4 =>\n          1 <=",
    },
  ],
  begin(args, call) {
    const sameness = new Sameness(args.CaseSensitive, args.Culture);
    const expressions = propertyExpressions(args.Property);
    const columnsOf = (item: Value): Column[] => expressions.flatMap((expression) => expression.columnsFor(item));
    const entryOf = (item: Value): Entry => ({
      item,
      key:
        expressions.length === 0
          ? sameness.keyOf(item)
          : sameness.keyOfAll(columnsOf(item).map((column) => valueIn(column, item))),
    });
    const showsEqual = call.has("IncludeEqual") ? args.IncludeEqual : args.ExcludeDifferent;
    const show = ({ item }: Entry, side: Side): void => {
      if (side === "==" ? !showsEqual : args.ExcludeDifferent) return;
      call.write(args.PassThru ? marked(item, side) : described(item, columnsOf(item), side));
    };
    const references = new Backlog(args.SyncWindow, (entry) => show(entry, "<="));
    const differences = new Backlog(args.SyncWindow, (entry) => show(entry, "=>"));
    let position = 0;

    // The two lists are walked side by side, which gives PowerShell's order of results.
    const step = (difference: Entry | undefined): void => {
      const reference = position < args.ReferenceObject.length ? entryOf(args.ReferenceObject[position++]) : undefined;
      if (reference !== undefined && difference !== undefined && reference.key === difference.key) {
        return show(reference, "==");
      }
      const earlierReference = difference && references.takeMatch(difference);
      const earlierDifference = reference && differences.takeMatch(reference);
      if (earlierReference !== undefined) show(earlierReference, "==");
      if (reference !== undefined && earlierDifference !== undefined) show(reference, "==");
      if (difference !== undefined && earlierReference === undefined) differences.add(difference);
      if (reference !== undefined && earlierDifference === undefined) references.add(reference);
    };
    return {
      process: () => args.DifferenceObject.forEach((item) => step(entryOf(item))),
      end() {
        while (position < args.ReferenceObject.length) step(undefined);
        differences.shrinkTo(0);
        references.shrinkTo(0);
      },
    };
  },
});

function marked(item: Value, side: Side): Value {
  return item == null ? item : addMember(item, noteProperty("SideIndicator", side));
}

function described(item: Value, columns: readonly Column[], side: Side): CustomObject {
  const names = columns.length === 0 ? ["InputObject"] : columns.map(({ name }) => name);
  const values = columns.length === 0 ? [item] : columns.map((column) => valueIn(column, item));
  return new CustomObject(Shape.of([...names, "SideIndicator"]), [...values, side]);
}
