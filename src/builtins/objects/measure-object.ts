import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand, type Steps } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { asPsError, invalidArgument } from "../../runtime/values/error.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";
import { inputObject } from "./input.ts";
import { Statistics, TextCounts, type Measure } from "./measures.ts";
import { perLayout, propertyExpressions, type PropertyExpression } from "./property-expression.ts";

const ofNumbers = { type: arg.switch, sets: ["GenericMeasure"] };
const ofText = { type: arg.switch, sets: ["TextMeasure"] };

export const measureObject = defineCommand({
  name: "Measure-Object",
  aliases: ["measure"],
  summary: "Counts objects, and works out sums and other statistics, or the lines and words of text.",
  defaultSet: "GenericMeasure",
  parameters: {
    InputObject: inputObject,
    Property: { type: arg.values, position: 0, help: "What to measure: names, wildcards or script blocks." },
    Sum: { ...ofNumbers, help: "Adds the values up." },
    Average: { ...ofNumbers, help: "Gives their mean." },
    Maximum: { ...ofNumbers, help: "Gives the greatest." },
    Minimum: { ...ofNumbers, help: "Gives the least." },
    StandardDeviation: { ...ofNumbers, help: "Gives the standard deviation of a sample." },
    AllStats: { ...ofNumbers, help: "Gives all five." },
    Line: { ...ofText, help: "Counts lines that are not empty." },
    Word: { ...ofText, help: "Counts words." },
    Character: { ...ofText, help: "Counts characters." },
    IgnoreWhiteSpace: { ...ofText, help: "Leaves white space out of -Character." },
  },
  outputTypes: ["Microsoft.PowerShell.Commands.GenericMeasureInfo"],
  examples: [
    { about: "Add up a property.", code: "('fig', 'pear' | Measure-Object Length -Sum).Sum", output: "7" },
    { about: "Count words.", code: "('one two', 'three' | Measure-Object -Word).Words", output: "3" },
  ],
  begin(args, call) {
    const everything = { Sum: true, Average: true, Maximum: true, Minimum: true, StandardDeviation: true };
    const newMeasure = (): Measure =>
      call.parameterSet === "TextMeasure" ? new TextCounts(args) : new Statistics(args.AllStats ? everything : args);
    if (args.Property !== undefined) {
      return measuringProperties(propertyExpressions(args.Property), args, newMeasure, call);
    }
    const measure = newMeasure();
    return {
      process() {
        if (args.InputObject != null) add(measure, args.InputObject, call);
      },
      end: () => call.write(measure.result(null)),
    };
  },
});

function add(measure: Measure, value: Value, call: Call): void {
  try {
    measure.add(value);
  } catch (thrown) {
    call.writeError(asPsError(thrown));
  }
}

function measuringProperties(
  expressions: readonly PropertyExpression[],
  args: { readonly InputObject: Value },
  newMeasure: () => Measure,
  call: Call,
): Steps {
  const tallies = new Map<string, { name: string; measure: Measure; isFound: boolean }>();
  const plan = perLayout((item) => {
    const columns = new Map(
      expressions.flatMap((each) => each.columnsFor(item)).map((column) => [column.name.toLowerCase(), column]),
    );
    return Array.from(columns, ([key, column]) => {
      const tally = tallies.get(key) ?? { name: column.name, measure: newMeasure(), isFound: false };
      tallies.set(key, tally);
      return { column, tally };
    });
  });
  return {
    process() {
      const item = args.InputObject;
      if (item == null) return;
      for (const { column, tally } of plan(item)) {
        const value = column.read(item);
        if (value === MISSING) continue;
        tally.isFound = true;
        add(tally.measure, value, call);
      }
    },
    end() {
      for (const { name, measure, isFound } of tallies.values()) {
        if (isFound) call.write(measure.result(name));
        else if (call.engine.strictVersion() > 0) {
          const message = `The property "${name}" cannot be found in the input for any objects.`;
          call.writeError(invalidArgument("GenericMeasurePropertyNotFound", message));
        }
      }
    },
  };
}
