import type { Engine } from "../../runtime/engine.ts";
import { toPsError } from "../../runtime/errors/failures.ts";
import { variableName } from "../../runtime/scopes/variable-name.ts";
import { sameName } from "../../runtime/text/casing.ts";
import { CustomObject } from "../../runtime/values/custom-object.ts";
import { propertiesOf } from "../../runtime/values/members.ts";
import { approximate, isNumber } from "../../runtime/values/numbers/boxes.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";
import { unwrap } from "../../runtime/values/wrapped.ts";
import { chooseView, ownFields, type Choice, type Request } from "./choose-view.ts";
import { Aside, Ending, Entry, FormatStart, GroupStart } from "./records.ts";
import type { FormatRecord, Heading, Layout } from "./records.ts";
import { formattedText, isScalar, tableText, valueText } from "./value-text.ts";
import { viewsOf } from "./views/index.ts";
import { readQuietly, type Display, type Field, type Grouping, type View } from "./views/view.ts";

export const USUAL_ENUMERATION_LIMIT = 4;

/** The table or list that is under way. */
interface Run extends Choice {
  readonly grouping: Grouping | undefined;
  /** The text of the current group's value. */
  group?: string;
}

/** Turns objects into format records. The first object chooses the view, and later ones follow it where they can. */
export class Shaper {
  private run: Run | undefined;
  private limit = USUAL_ENUMERATION_LIMIT;
  /** Counts the cells that an object had a property for. */
  private cellsFound = 0;

  constructor(
    private readonly engine: Engine,
    private readonly request: Request,
    private readonly output: { write(record: FormatRecord): void },
    private readonly display: Display,
  ) {}

  write(item: Value): void {
    if (item == null) return;
    const views = viewsOf(item);
    const { request } = this;
    const text = request.force ? undefined : this.textInPlaceOf(item, views);
    if (text !== undefined) return this.output.write(new Aside([text]));

    const standsAlone = request.shape === undefined && views[0]?.shape === "text" && views[0].standsAlone;
    if (standsAlone) this.finish();
    const run = this.run ?? this.start(item);
    if (run.fieldsOf === undefined && !request.force && !views.includes(run.view)) {
      return this.output.write(this.labelledEntry(Aside, item, ownFields(item)));
    }
    const entry = this.entryFor(item, run);
    if (this.cellsFound === 0 && run.view.shape === "table" && run.group !== undefined && this.mayRestart(run)) {
      this.finish();
      return this.write(item);
    }
    this.enterGroup(item, run);
    this.output.write(entry);
    if (standsAlone) this.finish();
  }

  finish(): void {
    if (this.run === undefined) return;
    this.run = undefined;
    this.output.write(new Ending("groupEnd"));
    this.output.write(new Ending("end"));
  }

  /** An object that shares no column with a table starts a new one, unless the user chose the columns. */
  private mayRestart(run: Run): boolean {
    return run.fieldsOf !== undefined && this.request.fieldsOf === undefined;
  }

  private textInPlaceOf(item: Value, views: readonly View[]): string | undefined {
    const [view] = views;
    if (view?.shape === "aside") return view.text(item, this.display);
    if (view !== undefined) return undefined;
    if (item instanceof CustomObject && item.values.length > 0) return undefined;
    return isScalar(item) || propertiesOf(item).length === 0 ? valueText(item, this.limit) : undefined;
  }

  private start(item: Value): Run {
    const { request } = this;
    const choice = chooseView(item, request);
    const { view } = choice;
    const grouping = request.groupingOf?.(item) ?? ("grouping" in view ? view.grouping : undefined);
    this.limit = enumerationLimit(this.engine);
    const run = (this.run = { ...choice, grouping });
    this.output.write(new FormatStart(this.layoutOf(item, choice)));
    return run;
  }

  private layoutOf(item: Value, { view, fieldsOf }: Choice): Layout {
    const { autoSize, wrap, hideHeaders, repeatHeader, columns } = this.request;
    if (view.shape === "wide") return { shape: "wide", autoSize, columns };
    if (view.shape !== "table") return { shape: view.shape === "list" ? "list" : "text" };
    const headings = view.fields.map((field): Heading => {
      const isFigure = fieldsOf !== undefined && field.alignment === undefined && startsAtRight(field, item);
      return { ...field, label: field.name, alignment: field.alignment ?? (isFigure ? "right" : "left") };
    });
    return {
      shape: "table",
      headings,
      autoSize: autoSize || view.autoSize,
      isView: fieldsOf === undefined,
      wrap: wrap || view.wrap,
      hideHeaders,
      repeatHeader,
    };
  }

  private enterGroup(item: Value, run: Run): void {
    const { grouping } = run;
    this.cellsFound = 0;
    const text = grouping === undefined ? "" : this.cell(item, grouping, valueText);
    if (run.group !== undefined) {
      if (run.group === text || sameName(run.group, text)) return;
      this.output.write(new Ending("groupEnd"));
    }
    run.group = text;
    const hasTitle = grouping !== undefined && this.cellsFound > 0;
    this.output.write(
      new GroupStart(hasTitle ? { label: grouping.name, text, indent: grouping.indent ?? 3 } : undefined),
    );
  }

  private entryFor(item: Value, { view, fieldsOf }: Run): Entry {
    if ("text" in view) return new Entry([view.text(item, this.display)]);
    if (view.shape === "list") return this.labelledEntry(Entry, item, fieldsOf?.(item) ?? view.fields);
    // A type's own view, such as a hashtable's, shows fractions as they are.
    const toCell = view.shape === "table" && fieldsOf !== undefined ? tableText : valueText;
    const cells: string[] = [];
    this.cellsFound = 0;
    for (const field of view.fields) cells.push(this.cell(item, field, toCell));
    return new Entry(cells);
  }

  private labelledEntry(Kind: typeof Entry, item: Value, fields: readonly Field[]): Entry {
    const cells: string[] = [];
    const labels: string[] = [];
    for (const field of fields) {
      this.cellsFound = 0;
      const text = this.cell(item, field, valueText);
      if (this.cellsFound === 0) continue;
      cells.push(text);
      labels.push(field.name);
    }
    return new Kind(cells, labels);
  }

  private cell(item: Value, field: Field, toCell: typeof valueText): string {
    try {
      const value = field.read(item);
      if (value === MISSING) return "";
      this.cellsFound++;
      const style = field.styled && this.display.style;
      if (style) return field.styled(item, style);
      return field.format === undefined ? toCell(value, this.limit) : formattedText(value, field.format);
    } catch (thrown) {
      const error = toPsError(thrown);
      this.cellsFound++;
      return this.request.onError?.(error) ?? "";
    }
  }
}

/** Numbers, Booleans and the like are aligned to the right. The first row decides. */
function startsAtRight(field: Field, item: Value): boolean {
  const value = readQuietly(field, item);
  return value != null && typeof unwrap(value) !== "string" && isScalar(value);
}

export function enumerationLimit(engine: Engine): number {
  const limit = engine.frame.scope.find(variableName("FormatEnumerationLimit"))?.get();
  return isNumber(limit) ? approximate(limit) : USUAL_ENUMERATION_LIMIT;
}
