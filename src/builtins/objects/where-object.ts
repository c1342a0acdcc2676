import { bindingError } from "../../runtime/binding/binding-errors.ts";
import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand, type ParameterDeclaration } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toBoolean } from "../../runtime/values/convert.ts";
import { asPsError, invalidArgument } from "../../runtime/values/error.ts";
import { binaryOperator } from "../../runtime/values/operators/index.ts";
import { ScriptBlock } from "../../runtime/values/script-block.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";
import { inputObject } from "./input.ts";
import { PropertyExpression } from "./property-expression.ts";

// prettier-ignore
const comparisons = [
  "EQ", "NE", "GT", "LT", "GE", "LE", "Like", "NotLike", "Match", "NotMatch", "Contains", "NotContains", "In", "NotIn",
  "Is", "IsNot",
] as const;

/** Each switch is named after its operator. All but the tests of type have a twin that minds case. */
const variants = comparisons.flatMap((name) => {
  const operator = name.toLowerCase() as Lowercase<typeof name>;
  const plain = { name, operator, caseSensitive: false };
  return operator.startsWith("is") ? [plain] : [plain, { name: `C${name}`, operator, caseSensitive: true }];
});

// The comparisons share a set, which keeps the help short; `comparisonOf` refuses two at once.
const comparing = ["ComparisonSet"];

const switches = Object.fromEntries(
  variants.map(({ name, operator, caseSensitive }): [string, ParameterDeclaration<boolean>] => [
    name,
    {
      type: arg.switch,
      sets: comparing,
      aliases: caseSensitive || operator.startsWith("is") ? [] : [`I${name}`],
      help: `Compares as the -${caseSensitive ? "c" : ""}${operator} operator does.`,
    },
  ]),
);

export const whereObject = defineCommand({
  name: "Where-Object",
  aliases: ["?", "where"],
  summary: "Passes on only the objects that meet a condition.",
  defaultSet: "ComparisonSet",
  parameters: {
    InputObject: inputObject,
    FilterScript: {
      type: arg.scriptBlock,
      sets: ["ScriptBlockSet"],
      position: 0,
      mandatory: true,
      help: "A test of $_.",
    },
    Property: {
      type: arg.string,
      sets: [...comparing, "Not"],
      position: 0,
      mandatory: true,
      help: "The property to test.",
    },
    Value: { type: arg.value, sets: comparing, position: 1, help: "What to compare the property with." },
    ...switches,
    Not: {
      type: arg.switch,
      sets: ["Not"],
      mandatory: true,
      help: "Keeps the objects whose property is false, empty or absent.",
    },
  },
  outputTypes: ["input"],
  examples: [
    { about: "Keep the even numbers.", code: "1..5 | Where-Object { $_ % 2 -eq 0 }", output: "2\n4" },
    { about: "Compare a property.", code: "'fig', 'apple', 'pear' | Where-Object Length -gt 3", output: "apple\npear" },
  ],
  begin(args, call) {
    const { output } = call;
    const { FilterScript, Property = "", Not } = args;
    const test = FilterScript
      ? blockTest(FilterScript)
      : propertyTest(Property, Not ? isFalse : comparisonOf(args, call), call);
    return {
      process() {
        const item = args.InputObject;
        if (item !== undefined && test(item)) output.write(item);
      },
    };
  },
});

const isFalse = (value: Value): boolean => !toBoolean(value);

function blockTest(filter: ScriptBlock): (item: Value) => boolean {
  const block = filter.forItems();
  return (item) => toBoolean(block.evaluate(item));
}

function comparisonOf(
  args: Readonly<Record<string, unknown>> & { readonly Value: Value },
  call: Call,
): (value: Value) => boolean {
  const [chosen, other] = variants.filter(({ name }) => args[name] === true);
  if (chosen !== undefined && other !== undefined) {
    const message = `Parameter set cannot be resolved using the specified named parameters. -${chosen.name} cannot be used together with -${other.name}.`;
    throw bindingError("AmbiguousParameterSet", message);
  }
  if (chosen === undefined) {
    if (!call.has("Value")) return toBoolean;
    throw invalidArgument(
      "OperatorNotSpecified",
      "An operator is required to compare the two specified values. Include a valid operator in the command, and then try the command again.",
    );
  }
  if (!call.has("Value")) {
    throw invalidArgument(
      "ValueNotSpecifiedForWhereObject",
      "The specified operator requires both the -Property and -Value parameters. Provide values for both parameters, and then try the command again.",
    );
  }
  const compare = binaryOperator(chosen.operator, chosen.caseSensitive);
  const { Value: given } = args;
  const right =
    chosen.operator.startsWith("is") && typeof given === "string" ? given.replace(/^\[(.*)\]$/, "$1") : given;
  return (value) => toBoolean(compare(value, right, call.frame));
}

function propertyTest(name: string, holds: (value: Value) => boolean, call: Call): (item: Value) => boolean {
  const expression = new PropertyExpression(name);
  return (item) => {
    try {
      const value = (expression.column ?? onlyColumn(expression, item))?.read(item) ?? null;
      if (value !== MISSING) return holds(value);
      if (call.engine.strictVersion() < 2) return holds(null);
      throw invalidArgument("PropertyNotFound", `The input name "${name}" cannot be resolved to a property.`, item);
    } catch (thrown) {
      call.writeError(asPsError(thrown));
      return false;
    }
  };
}

function onlyColumn(expression: PropertyExpression, item: Value): PropertyExpression["column"] {
  const columns = expression.columnsFor(item);
  if (columns.length <= 1) return columns[0];
  const names = columns.map(({ name }) => name).join(" ");
  throw invalidArgument(
    "AmbiguousPropertyName",
    `Input name "${expression.text}" is ambiguous. Possible matches include: ${names}.`,
    item,
  );
}
