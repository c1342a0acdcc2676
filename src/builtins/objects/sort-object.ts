import { validateAtLeast } from "../../runtime/binding/validators.ts";
import type { ArgumentsOf } from "../../runtime/commands/declaration.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { withDotNetTies } from "../../runtime/values/dotnet-sort.ts";
import { arg } from "../../runtime/values/arg.ts";
import { compareForSorting, keyComparer, sortOrder } from "../../runtime/values/compare.ts";
import { toBoolean } from "../../runtime/values/convert.ts";
import { checkArrayLength } from "../../runtime/values/limits.ts";
import { MISSING, type Missing, type Value } from "../../runtime/values/value.ts";
import { inputObject } from "./input.ts";
import { propertyExpressions, type PropertyExpression } from "./property-expression.ts";
import { textRuleParameters } from "./sameness.ts";

const count = { type: arg.int32, mandatory: true, validators: [validateAtLeast(1)] };

/** One key for each object. */
interface SortKey {
  readonly values: readonly Value[];
  readonly descending: boolean;
}

interface TextRules {
  readonly CaseSensitive: boolean;
  readonly Culture: string | undefined;
}

/** Compares two objects by their positions in the input. */
type Comparer = (a: number, b: number) => number;

const parameters = {
  InputObject: inputObject,
  Property: {
    type: arg.values,
    position: 0,
    help: "What to sort by: names, script blocks or @{ Expression; Descending }.",
  },
  Descending: { type: arg.switch, help: "Puts the greatest first." },
  Unique: { type: arg.switch, help: "Keeps only the first of the objects that sort as equal." },
  Stable: { type: arg.switch, sets: ["Default"], help: "Keeps equal objects in their order." },
  Top: { ...count, sets: ["Top"], help: "Gives only this many from the start." },
  Bottom: { ...count, sets: ["Bottom"], help: "Gives only this many from the end." },
  ...textRuleParameters,
} as const;

export const sortObject = defineCommand({
  name: "Sort-Object",
  summary: "Sorts objects, by their own values or by properties.",
  defaultSet: "Default",
  parameters,
  outputTypes: ["input"],
  examples: [
    {
      about: "Sort by length, and then by the text.",
      code: "'pear', 'fig', 'kiwi' | Sort-Object Length, { $_ }",
      output: "fig\nkiwi\npear",
    },
    { about: "Find the two largest.", code: "4, 9, 2, 7 | Sort-Object -Descending -Top 2", output: "9\n7" },
  ],
  begin(args, call) {
    const expressions = propertyExpressions(args.Property, ["Ascending", "Descending"], (error) =>
      call.writeError(error),
    );
    const items: Value[] = [];
    return {
      process() {
        if (args.InputObject != null) checkArrayLength(items.push(args.InputObject));
      },
      end() {
        const order = sortedPositions(items, expressions, args);
        const { output } = call;
        for (const index of order.slice(args.Bottom === undefined ? 0 : -args.Bottom, args.Top)) {
          output.write(items[index]);
        }
      },
    };
  },
});

function sortedPositions(
  items: readonly Value[],
  expressions: readonly PropertyExpression[],
  args: ArgumentsOf<typeof parameters>,
): Uint32Array | number[] {
  const keyless = new Set<number>();
  const rawKeys = expressions.flatMap((expression) => keysOf(expression, items, args.Descending));
  const keys =
    expressions.length === 0 ? [{ values: items, descending: args.Descending }] : withoutGaps(rawKeys, keyless);
  let order = orderBy(keys, items.length, args);
  const keepsTies = args.Stable || args.Top !== undefined || args.Bottom !== undefined;
  if (!keepsTies) order = withDotNetTies(order, comparerFor(keys, args), items);
  if (keyless.size > 0) order = [...[...order].filter((index) => !keyless.has(index)), ...keyless];
  return args.Unique ? withoutEquals(order, comparerFor(keys, args)) : order;
}

interface RawKey {
  readonly values: readonly (Value | Missing)[];
  readonly descending: boolean;
}

function keysOf(expression: PropertyExpression, items: readonly Value[], byDefault: boolean): RawKey[] {
  const { options, column } = expression;
  const stated = options.has("Ascending") ? !toBoolean(options.get("Ascending")) : options.get("Descending");
  const descending = toBoolean(stated ?? byDefault);
  const columns = column === undefined ? [...new Set(items.flatMap((item) => expression.columnsFor(item)))] : [column];
  return columns.map((each) => ({ values: items.map((item) => each.read(item)), descending }));
}

/** An absent property sorts as `$null`. The objects that have none of the properties are noted, to come last. */
function withoutGaps(keys: readonly RawKey[], keyless: Set<number>): SortKey[] {
  keys[0]?.values.forEach((first, index) => {
    if (first === MISSING && keys.every(({ values }) => values[index] === MISSING)) keyless.add(index);
  });
  return keys.map(({ values, descending }) => ({
    values: values.map((value) => (value === MISSING ? null : value)),
    descending,
  }));
}

function orderBy(keys: readonly SortKey[], length: number, rules: TextRules): Uint32Array | number[] {
  const [only] = keys;
  if (only === undefined || keys.length > 1 || rules.Culture !== undefined) {
    return Array.from({ length }, (_, index) => index).sort(comparerFor(keys, rules));
  }
  // One key has faster ways than a comparison. Reversing twice keeps equal objects in their order.
  if (!only.descending) return sortOrder(only.values, rules.CaseSensitive);
  return sortOrder(only.values.toReversed(), rules.CaseSensitive)
    .reverse()
    .map((index) => length - 1 - index);
}

function comparerFor(keys: readonly SortKey[], rules: TextRules): Comparer {
  const comparers = keys.map(({ values, descending }): Comparer => {
    const compare =
      rules.Culture === undefined ? keyComparer(values, rules.CaseSensitive) : cultureComparer(values, rules);
    return descending ? (a, b): number => compare(b, a) : compare;
  });
  return (a, b) => {
    for (const compare of comparers) {
      const order = compare(a, b);
      if (order !== 0) return order;
    }
    return 0;
  };
}

function cultureComparer(values: readonly Value[], { Culture, CaseSensitive }: TextRules): Comparer {
  const collator = new Intl.Collator(Culture, { sensitivity: CaseSensitive ? "variant" : "accent" });
  return (a, b) => {
    const [left, right] = [values[a], values[b]];
    const areTexts = typeof left === "string" && typeof right === "string";
    return areTexts ? collator.compare(left, right) : compareForSorting(left, right, CaseSensitive);
  };
}

function withoutEquals(order: Iterable<number>, compare: Comparer): number[] {
  const kept: number[] = [];
  for (const index of order) {
    const previous = kept.at(-1);
    if (previous === undefined || compare(previous, index) !== 0) kept.push(index);
  }
  return kept;
}
