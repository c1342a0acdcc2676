import { defineCommand } from "../../runtime/commands/define-command.ts";
import { FieldType } from "../../runtime/values/field-object.ts";
import { arg } from "../../runtime/values/arg.ts";
import { compareForSorting, sortOrder } from "../../runtime/values/compare.ts";
import { joinText, plainText } from "../../runtime/values/convert.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { elementsOf } from "../../runtime/values/enumerate.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { caselessKey, exactKey } from "../../runtime/values/hash-key.ts";
import { PsList } from "../../runtime/values/list.ts";
import { collectionType, resultCollection } from "../../runtime/values/members/views.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { typeOf, types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { inputObject } from "./input.ts";
import { propertyExpressions, valueIn } from "./property-expression.ts";
import { Sameness, textRuleParameters } from "./sameness.ts";

const columns = (): Record<"Values" | "Count" | "Group" | "Name", PsType> => ({
  Values: types.arrayList,
  Count: types.int32,
  Group: collectionType.of(types.psobject),
  Name: types.string,
});

const groupType = new FieldType("Microsoft.PowerShell.Commands.GroupInfo", columns);
const countType = new FieldType("Microsoft.PowerShell.Commands.GroupInfoNoElement", columns, () => ({
  base: groupType,
}));
export const groupTypes = [groupType, countType];

const MOST_SPELLINGS = 10_000;

interface Group {
  readonly values: Value[];
  readonly items: Value[];
  count: number;
}

export const groupObject = defineCommand({
  name: "Group-Object",
  aliases: ["group"],
  summary: "Gathers the objects that have the same value of some properties.",
  parameters: {
    InputObject: inputObject,
    Property: { type: arg.values, position: 0, help: "What to group by: names or script blocks." },
    NoElement: { type: arg.switch, help: "Only counts, and keeps no objects." },
    AsHashTable: { type: arg.switch, aliases: ["AHT"], help: "Gives one hashtable from each value to its objects." },
    AsString: { type: arg.switch, help: "Makes the hashtable's keys text." },
    ...textRuleParameters,
  },
  outputTypes: [groupType.fullName],
  examples: [
    {
      about: "Count words by their length.",
      code: "'fig', 'pear', 'kiwi' | Group-Object Length -NoElement",
      output: "Count Name\n----- ----\n    1 3\n    2 4",
    },
    {
      about: "Build a lookup table.",
      code: "('fig', 'pear', 'kiwi' | Group-Object Length -AsHashTable)[4]",
      output: "pear\nkiwi",
    },
  ],
  begin(args, call) {
    const expressions = propertyExpressions(args.Property, [], (error) => call.writeError(error));
    if (args.AsString && !args.AsHashTable) {
      throw groupError(
        "The command cannot be run because the AsString parameter requires that you specify the AsHashtable parameter.",
      );
    }
    if (args.AsHashTable && !args.AsString && expressions.length > 1) {
      throw groupError(
        "The command cannot be run because using the AsHashTable parameter with more than one property requires adding the AsString parameter.",
      );
    }
    const sameness = new Sameness(args.CaseSensitive, args.Culture);
    const groups = new Map<unknown, Group>();
    // Where a few texts repeat, finding them as they are spares folding their case.
    const bySpelling = new Map<string, Group>();
    const keyTypes: PsType[] = [];
    let hasMixedKeys = false;
    const noteType = (value: Value, position: number): void => {
      if (value == null) return;
      const type = typeOf(value);
      if ((keyTypes[position] ??= type) !== type) hasMixedKeys = true;
    };
    const add = (key: unknown, values: Value[]): Group => {
      const group = { values, items: [], count: 0 };
      groups.set(key, group);
      return group;
    };
    const only = expressions.length === 1 ? expressions[0]?.column : undefined;
    const groupOf = (item: Value): Group => {
      if (only !== undefined || expressions.length === 0) {
        const value = only === undefined ? item : valueIn(only, item);
        const known = typeof value === "string" && bySpelling.size < MOST_SPELLINGS ? bySpelling.get(value) : undefined;
        if (known !== undefined) return known;
        noteType(value, 0);
        const key = sameness.keyOf(value);
        const group = groups.get(key) ?? add(key, [value ?? null]);
        if (typeof value === "string" && bySpelling.size < MOST_SPELLINGS) bySpelling.set(value, group);
        return group;
      }
      const values = expressions.flatMap((expression) =>
        expression.columnsFor(item).map((column) => valueIn(column, item) ?? null),
      );
      values.forEach(noteType);
      const key = sameness.keyOfAll(values);
      return groups.get(key) ?? add(key, values);
    };
    return {
      process() {
        const item = args.InputObject;
        if (item == null) return;
        const group = groupOf(item);
        group.count++;
        if (!args.NoElement) group.items.push(item);
      },
      end() {
        // As in PowerShell, keys of different types stay in the order in which they came.
        const sorted = hasMixedKeys ? [...groups.values()] : inOrder([...groups.values()], args.CaseSensitive);
        if (!args.AsHashTable) for (const group of sorted) call.write(infoOf(group, args.NoElement));
        else if (sorted.length > 0) call.write(tableOf(sorted, args.AsString, args.CaseSensitive));
      },
    };
  },
});

function inOrder(groups: Group[], caseSensitive: boolean): Group[] {
  if (groups.every(({ values }) => values.length === 1)) {
    const keys = groups.map(({ values }) => values[0]);
    const order = sortOrder(keys, caseSensitive);
    return [...order].map((index) => groups[index]).filter((group) => group !== undefined);
  }
  return groups.sort((a, b) =>
    a.values.reduce((order: number, value, at) => order || compareForSorting(value, b.values[at], caseSensitive), 0),
  );
}

function nameOf({ values }: Group): string {
  const textOf = (value: Value): string => {
    const elements = elementsOf(value);
    return elements === undefined ? plainText(value) : `{${joinText(elements, ", ")}}`;
  };
  return values
    .filter((value) => value != null)
    .map(textOf)
    .join(", ");
}

function infoOf(group: Group, onlyCounts: boolean): Value {
  return (onlyCounts ? countType : groupType).make({
    Values: new PsList(types.arrayList, group.values),
    Count: group.count,
    Group: resultCollection(group.items),
    Name: nameOf(group),
  });
}

function tableOf(groups: readonly Group[], asText: boolean, caseSensitive: boolean): PsDictionary {
  const table = new PsDictionary(types.hashtable, caseSensitive ? exactKey : caselessKey);
  for (const group of groups) {
    table.set((asText ? undefined : group.values[0]) ?? nameOf(group), resultCollection(group.items));
  }
  return table;
}

function groupError(message: string): PsError {
  return psError(message, { id: "ArgumentException", type: exceptionTypes.argument, category: "InvalidArgument" });
}
