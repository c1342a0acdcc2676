import { validateRange } from "../../runtime/binding/validators.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toDouble, toText } from "../../runtime/values/convert.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { formatValue } from "../../runtime/values/format.ts";
import { findMember, getMember } from "../../runtime/values/members.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";
import { inputObject } from "../objects/input.ts";
import { PropertyExpression } from "../objects/property-expression.ts";
import { unrolled } from "./formatter.ts";
import { hostOptions, Output } from "./output.ts";
import { cut, padded, painted, spaces, widthOf } from "./printing/cells.ts";
import { USUAL_WIDTH } from "./printing/page.ts";
import { sequence } from "./style/style.ts";
import { isScalar, namingProperty } from "./value-text.ts";

const FULL_BLOCK = "█";
const PART_BLOCKS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
const NARROWEST_CHART = 10;

interface Bar {
  readonly label: string;
  readonly value: number;
}

/** Reads the property that the user named. */
function readerOf(given: Value): (item: Value) => Value {
  const expression = new PropertyExpression(given);
  return (item) => {
    const value = (expression.column ?? expression.columnsFor(item)[0])?.read(item);
    if (value !== MISSING) return value;
    throw notChartable(`The object has no property '${toText(given)}'.`, item);
  };
}

function usualLabel(item: Value): Value {
  const name = isScalar(item) ? undefined : namingProperty(item);
  return name === undefined ? "" : getMember(item, name);
}

function usualValue(item: Value): Value {
  if (isScalar(item)) return item;
  const name = ["Count", "Value"].find((each) => findMember(item, each) !== undefined);
  if (name !== undefined) return getMember(item, name);
  throw notChartable("The object has no Count or Value. Name the property to chart with -Value.", item);
}

function notChartable(message: string, item: Value): PsError {
  return psError(message, { id: "NotChartable", type: exceptionTypes.argument, category: "InvalidData", target: item });
}

function figureOf(value: number): string {
  const size = Math.abs(value);
  return formatValue(value, size < 0.1 || size >= 1e15 ? "G3" : "0.##");
}

/** Bars start from a common zero: to the right, and for negative values to the left. */
function chartLines(bars: readonly Bar[], width: number, colour: string): string[] {
  const most = (measure: (bar: Bar) => number): number => bars.reduce((top, bar) => Math.max(top, measure(bar)), 0);
  const labelWidth = Math.min(
    most(({ label }) => widthOf(label)),
    Math.floor(width / 3),
  );
  const figureWidth = most(({ value }) => figureOf(value).length);
  const below = most(({ value }) => -value);
  const room = Math.max(1, width - figureWidth - (labelWidth > 0 ? labelWidth + 2 : 1));
  const span = below + most(({ value }) => value);
  const cellsPerUnit = span === 0 ? 0 : room / span;
  const zero = Math.floor(below * cellsPerUnit);
  return bars.map(({ label, value }) => {
    const eighths = value === 0 ? 0 : Math.max(1, Math.round(Math.abs(value) * cellsPerUnit * 8));
    const whole = value < 0 ? Math.min(zero, Math.ceil(eighths / 8)) : eighths >> 3;
    const bar = FULL_BLOCK.repeat(whole) + (value < 0 ? "" : (PART_BLOCKS[eighths & 7] ?? ""));
    const shown = widthOf(label) > labelWidth ? cut(label, labelWidth, "left") : label;
    const start = labelWidth > 0 ? padded(shown, labelWidth - widthOf(shown) + 1, "left", false) : "";
    const indent = spaces(value < 0 ? zero - whole : zero);
    return `${start}${figureOf(value).padStart(figureWidth)} ${indent}${painted(bar, colour)}`.trimEnd();
  });
}

export const outChart = defineCommand({
  name: "Out-Chart",
  summary: "Draws a bar chart, one line of text for each object.",
  description: "The output of Group-Object, a hashtable and plain numbers need no -Label or -Value.",
  parameters: {
    Label: { type: arg.value, position: 0, help: "The property or script block that names a bar, if not Name." },
    Value: { type: arg.value, position: 1, help: "The property or script block to chart, if not Count or Value." },
    Width: {
      type: arg.int32,
      validators: [validateRange(NARROWEST_CHART, 10_000)],
      help: "The width of the chart, if not the window's.",
    },
    InputObject: inputObject,
  },
  outputTypes: ["System.String"],
  examples: [
    {
      about: "Chart how often each value occurs.",
      code: "'fig', 'pear', 'fig' | Group-Object | Out-Chart -Width 17",
      output: "fig  2 ██████████\npear 1 █████",
    },
    {
      about: "Chart one property against another.",
      code: "[pscustomobject]@{ Month = 'May'; Rain = 30 }, [pscustomobject]@{ Month = 'June'; Rain = 7.5 } |\n  Out-Chart -Label Month -Value Rain -Width 19",
      output: "May   30 ██████████\nJune 7.5 ██▌",
    },
  ],
  begin(args, call) {
    const { engine } = call;
    const labelOf = args.Label == null ? usualLabel : readerOf(args.Label);
    const valueOf = args.Value == null ? usualValue : readerOf(args.Value);
    const bars: Bar[] = [];

    function add(item: Value): void {
      const value = toDouble(valueOf(item));
      if (!Number.isFinite(value)) throw notChartable(`Cannot chart the value ${toText(value)}.`, item);
      bars.push({ label: toText(labelOf(item)).replace(/\s/g, " "), value });
    }

    return {
      process() {
        const { InputObject } = args;
        const isWhole = args.Value != null && !Array.isArray(InputObject);
        const items = (isWhole ? undefined : unrolled(InputObject)) ?? [InputObject];
        for (const item of items) if (item != null) call.attempt(() => add(item));
      },
      end() {
        const isColoured = call.output === engine.display && new Output(engine, hostOptions(engine)).hasColour;
        const width = args.Width ?? Math.max(NARROWEST_CHART, engine.host.columns() ?? USUAL_WIDTH);
        call.writeEach(chartLines(bars, width, isColoured ? sequence(36) : ""));
      },
    };
  },
});
