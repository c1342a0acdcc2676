// What the Format-* commands write, and the Out-* commands print: text in cells, not yet fitted to a width.
import { emptyBody, PsType } from "../../runtime/values/type.ts";
import { PsObject } from "../../runtime/values/value.ts";
import type { Alignment } from "./printing/cells.ts";

export interface Heading {
  readonly label: string;
  readonly alignment: Alignment;
  readonly width?: number;
  /** The label is not the name of a property. */
  readonly isMadeUp?: boolean;
  /** The column that says which object a row is, which a narrow terminal keeps. */
  readonly isKey?: boolean;
  /** How far a terminal may narrow it, where the usual rule would spoil it. */
  readonly narrowest?: number;
}

export interface TableLayout {
  readonly shape: "table";
  readonly headings: readonly Heading[];
  readonly autoSize?: boolean;
  /** The widths are those of a type's view, and not the user's own. */
  readonly isView?: boolean;
  readonly wrap?: boolean;
  readonly hideHeaders?: boolean;
  readonly repeatHeader?: boolean;
}

export interface WideLayout {
  readonly shape: "wide";
  readonly columns?: number;
  readonly autoSize?: boolean;
}

export type Layout = TableLayout | WideLayout | { readonly shape: "list" | "text" };

const recordType = (name: string): PsType =>
  new PsType(`Microsoft.PowerShell.Commands.Internal.Format.${name}`, emptyBody);

export const recordTypes = {
  start: recordType("FormatStartData"),
  groupStart: recordType("GroupStartData"),
  entry: recordType("FormatEntryData"),
  groupEnd: recordType("GroupEndData"),
  end: recordType("FormatEndData"),
};

export abstract class FormatRecord extends PsObject {}

export class FormatStart extends FormatRecord {
  constructor(readonly layout: Layout) {
    super();
  }

  get type(): PsType {
    return recordTypes.start;
  }
}

export class GroupStart extends FormatRecord {
  constructor(readonly title?: { readonly label: string; readonly text: string; readonly indent: number }) {
    super();
  }

  get type(): PsType {
    return recordTypes.groupStart;
  }
}

/** One object. In a list, each cell has a label. */
export class Entry extends FormatRecord {
  constructor(
    readonly cells: readonly string[],
    readonly labels?: readonly string[],
  ) {
    super();
  }

  get type(): PsType {
    return recordTypes.entry;
  }
}

/** An object that stands outside the current table or list: a line of text, or a list of its own. */
export class Aside extends Entry {}

export class Ending extends FormatRecord {
  constructor(readonly of: "groupEnd" | "end") {
    super();
  }

  get type(): PsType {
    return recordTypes[this.of];
  }
}
