import { toPsError } from "../../../runtime/errors/failures.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { namedColumn, valueIn, type Column } from "../../objects/property-expression.ts";
import type { Heading } from "../records.ts";
import type { Style } from "../style/style.ts";

/** A column of a table, or a line of a list. */
export interface Field extends Column, Partial<Omit<Heading, "label">> {
  readonly format?: string;
  /** The cell's text where there is colour. */
  readonly styled?: (item: Value, style: Style) => string;
}

/** Starts a new table or list, under a title, whenever its value changes. */
export interface Grouping extends Field {
  readonly indent?: number;
}

export interface FieldsView {
  readonly shape: "table" | "list" | "wide";
  /** For `-View`. */
  readonly name?: string;
  readonly fields: readonly Field[];
  readonly grouping?: Grouping;
  readonly wrap?: boolean;
  readonly autoSize?: boolean;
}

/** Where text is going. */
export interface Display {
  /** Absent where there is no colour. */
  readonly style: Style | undefined;
  readonly width: number;
  /** Whether it is the host's own output, and not a file or a string. */
  readonly isHost: boolean;
}

export interface TextView {
  /** An `aside` never joins or ends a table; `text` stands between blank lines. */
  readonly shape: "text" | "aside";
  readonly name?: string;
  /** Ends the table or list before it, and lets the object after it choose a view afresh. */
  readonly standsAlone?: boolean;
  text(item: Value, display: Display): string;
}

export type View = FieldsView | TextView;

/** The views of each type, by its full name. The first is the default. */
export type ViewTable = Readonly<Record<string, readonly View[]>>;

type FieldOptions = Omit<Field, "name" | "read">;

/** A property under its own name. */
export function field(name: string, options?: FieldOptions): Field {
  return { ...namedColumn(name), ...options };
}

/** A property, or anything worked out from the object, under a label. */
export function labelled(name: string, source: string | Column["read"], options?: FieldOptions): Field {
  return { name, read: typeof source === "string" ? reader(source) : source, isMadeUp: true, ...options };
}

/** Reads a property, or a path such as `Module.Name`, and gives `$null` where there is none. */
export function reader(path: string): (item: Value) => Value {
  const steps = path.split(".").map(namedColumn);
  return (item) => steps.reduce((value, step) => valueIn(step, value), item);
}

/** A field's value, with `$null` where it is absent or fails. */
export function readQuietly(field: Field, item: Value): Value {
  try {
    return valueIn(field, item);
  } catch (thrown) {
    // This throws a signal on.
    toPsError(thrown);
    return null;
  }
}

type ViewOptions = Omit<FieldsView, "shape" | "fields">;

function fieldsView(shape: FieldsView["shape"]) {
  return (fields: readonly (Field | string)[], options?: ViewOptions): FieldsView => ({
    shape,
    fields: fields.map((each) => (typeof each === "string" ? field(each) : each)),
    ...options,
  });
}

export const table = fieldsView("table");
export const list = fieldsView("list");
export const wide = fieldsView("wide");

/** For a figure of a stated width. */
export function right(width: number): FieldOptions {
  return { width, alignment: "right" };
}

export function aside(text: TextView["text"]): TextView {
  return { shape: "aside", text };
}
