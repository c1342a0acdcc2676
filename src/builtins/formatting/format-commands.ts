import type { Call } from "../../runtime/commands/call.ts";
import type { ArgumentsOf, Steps } from "../../runtime/commands/declaration.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { validateNotNullOrEmpty, validateSign } from "../../runtime/binding/validators.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/value.ts";
import { inputObject } from "../objects/input.ts";
import type { Request } from "./choose-view.ts";
import { customView } from "./custom-view.ts";
import { unrolled } from "./formatter.ts";
import { hostOptions, Output } from "./output.ts";
import { FormatRecord } from "./records.ts";
import { requestedFields } from "./requested-fields.ts";
import { Shaper } from "./shaper.ts";

const labelKeys = ["Name", "Label", "FormatString"];

const shared = {
  GroupBy: { type: arg.value, help: "Starts a new group, under a title, whenever this property changes." },
  View: { type: arg.string, help: "The name of another of the type's views." },
  ShowError: { type: arg.switch, help: "Reports the errors of calculated properties, which are otherwise silent." },
  DisplayError: { type: arg.switch, help: "Shows #ERR where a calculated property fails." },
  Force: { type: arg.switch, help: "Shows the properties even of strings, numbers and errors." },
  Expand: {
    type: arg.string,
    choices: ["CoreOnly", "EnumOnly", "Both"],
    default: "EnumOnly",
    help: "Whether a collection shows its own properties, its items, or both.",
  },
  InputObject: inputObject,
} as const;

/** The steps of every Format-* command. `keys` are those that a calculated property may have. */
function formatSteps(
  args: ArgumentsOf<typeof shared>,
  call: Call,
  properties: readonly Value[] | undefined,
  keys: readonly string[],
  request: Request,
): Steps {
  const { engine } = call;
  const hasProperties = properties !== undefined && properties.length > 0;
  if (hasProperties && args.View !== undefined) {
    throw conflict("FormatCannotSpecifyViewAndProperty", "Property", "View");
  }
  const groupingsOf = args.GroupBy == null ? undefined : requestedFields(engine, [args.GroupBy], labelKeys);
  const whole: Request = {
    ...request,
    fieldsOf: hasProperties ? requestedFields(engine, properties, keys) : undefined,
    groupingOf: groupingsOf && ((item) => groupingsOf(item)[0]),
    viewName: args.View,
    force: args.Force,
    onError(error) {
      if (args.ShowError) call.writeError(error);
      return args.DisplayError ? "#ERR" : "";
    },
  };
  // Where the records will be printed is not known yet. Whatever prints them takes out styles that it cannot show.
  const shaper = new Shaper(engine, whole, call, new Output(engine, hostOptions(engine)));
  const write = (item: Value): void => (item instanceof FormatRecord ? call.write(item) : shaper.write(item));
  return {
    process() {
      const { InputObject, Expand } = args;
      const contents = Expand === "CoreOnly" ? undefined : unrolled(InputObject);
      if (contents === undefined || Expand === "Both") write(InputObject);
      if (contents !== undefined) for (const item of contents) write(item);
    },
    end: () => shaper.finish(),
  };
}

function conflict(id: string, first: string, second: string): PsError {
  return psError(`The parameters ${first} and ${second} cannot be used together.`, {
    id,
    type: exceptionTypes.argument,
    category: "InvalidArgument",
  });
}

const fruit =
  "$fruit = [pscustomobject]@{ Name = 'fig'; Price = 1.5 }, [pscustomobject]@{ Name = 'melon'; Price = 12 }";
const outputTypes = ["Microsoft.PowerShell.Commands.Internal.Format.FormatEntryData"];

export const formatTable = defineCommand({
  name: "Format-Table",
  aliases: ["ft"],
  summary: "Shows objects as a table, one row each.",
  description:
    "Columns are measured on the first rows, and later rows print as they arrive. " +
    "A table fits the terminal's window; in a file or a pipe, a measured column is never cut. " +
    "As in PowerShell, the Width of calculated columns counts only when the first column has one.",
  parameters: {
    Property: {
      type: arg.values,
      position: 0,
      validators: [validateNotNullOrEmpty],
      help: "The columns: names, wildcards, script blocks, or tables with Expression, Name, Width, Alignment and FormatString.",
    },
    AutoSize: { type: arg.switch, help: "Measures every row before it prints any." },
    RepeatHeader: { type: arg.switch, help: "Prints the headings again after each screenful." },
    HideTableHeaders: { type: arg.switch, help: "Leaves out the headings." },
    Wrap: { type: arg.switch, help: "Continues long values on further lines, instead of cutting them." },
    ...shared,
  },
  outputTypes,
  examples: [
    {
      about: "Choose the columns, and format one.",
      code: `${fruit}\n$fruit | Format-Table Name, @{ Name = 'Cost'; Expression = 'Price'; FormatString = 'N2' }`,
      output: "Name   Cost\n----   ----\nfig    1.50\nmelon 12.00",
    },
  ],
  begin: (args, call) =>
    formatSteps(args, call, args.Property, [...labelKeys, "Width", "Alignment"], {
      shape: "table",
      autoSize: args.AutoSize,
      wrap: args.Wrap,
      hideHeaders: args.HideTableHeaders,
      repeatHeader: args.RepeatHeader,
    }),
});

export const formatList = defineCommand({
  name: "Format-List",
  aliases: ["fl"],
  summary: "Shows objects as lists, one property a line.",
  parameters: {
    Property: {
      type: arg.values,
      position: 0,
      validators: [validateNotNullOrEmpty],
      help: "The properties: names, wildcards, script blocks, or tables with Expression, Name and FormatString.",
    },
    ...shared,
  },
  outputTypes,
  examples: [
    {
      about: "Show every property.",
      code: "[pscustomobject]@{ Name = 'fig'; Price = 1.5 } | Format-List *",
      output: "Name  : fig\nPrice : 1.5",
    },
  ],
  begin: (args, call) => formatSteps(args, call, args.Property, labelKeys, { shape: "list" }),
});

export const formatWide = defineCommand({
  name: "Format-Wide",
  aliases: ["fw"],
  summary: "Shows one property of each object, in columns.",
  parameters: {
    Property: { type: arg.value, position: 0, help: "What to show, if not the name." },
    AutoSize: { type: arg.switch, help: "Uses as many columns as fit." },
    Column: { type: arg.int32, validators: [validateSign("Positive")], help: "The number of columns, if not two." },
    ...shared,
  },
  outputTypes,
  examples: [
    {
      about: "List names in eight columns.",
      code: `${fruit}\n$fruit | Format-Wide -Column 8`,
      output: "fig        melon",
    },
  ],
  begin(args, call) {
    const { Property, AutoSize, Column } = args;
    if (AutoSize && Column !== undefined) throw conflict("FormatCannotSpecifyAutosizeAndColumns", "AutoSize", "Column");
    const request = { shape: "wide", autoSize: AutoSize, columns: Column } as const;
    return formatSteps(args, call, Property == null ? undefined : [Property], ["FormatString"], request);
  },
});

export const formatCustom = defineCommand({
  name: "Format-Custom",
  aliases: ["fc"],
  summary: "Shows objects with the objects inside them, as nested blocks.",
  parameters: {
    Property: {
      type: arg.values,
      position: 0,
      validators: [validateNotNullOrEmpty],
      help: "The properties: names, wildcards or script blocks.",
    },
    Depth: { type: arg.int32, default: 5, validators: [validateSign("Positive")], help: "How many levels to open." },
    ...shared,
  },
  outputTypes,
  examples: [
    {
      about: "See what a property holds.",
      code: "[pscustomobject]@{ Size = [pscustomobject]@{ Width = 3 } } | Format-Custom",
      output: "class PSCustomObject\n{\n  Size =\n    class PSCustomObject\n    {\n      Width = 3\n    }\n}",
    },
  ],
  begin(args, call) {
    const fieldsOf = args.Property && requestedFields(call.engine, args.Property, []);
    const view = args.View === undefined ? customView(call.engine, args.Depth, fieldsOf) : undefined;
    return formatSteps(args, call, args.Property, [], { view });
  },
});
