// Which view an object gets: the properties that the user asked for, its type's view, or its own properties.
import { sameName } from "../../runtime/text/casing.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { propertiesOf } from "../../runtime/values/members.ts";
import { typeOf } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { perLayout } from "../objects/property-expression.ts";
import { namingProperty, standardMember } from "./value-text.ts";
import { viewsOf } from "./views/index.ts";
import { field, type Field, type FieldsView, type View } from "./views/view.ts";

const MOST_PROPERTIES_IN_A_DEFAULT_TABLE = 4;
const MOST_COLUMNS_UNASKED = 10;

/** What a Format-* command asks for. Default formatting asks for nothing. */
export interface Request {
  readonly shape?: FieldsView["shape"];
  /** The fields that -Property stands for in one object. */
  readonly fieldsOf?: (item: Value) => Field[];
  readonly groupingOf?: (item: Value) => Field | undefined;
  /** A view to use whatever the object. */
  readonly view?: View;
  readonly viewName?: string;
  /** Shows the properties even of what is usually shown as text. */
  readonly force?: boolean;
  /** What a cell says when its value cannot be read. */
  readonly onError?: (error: PsError) => string;
  readonly autoSize?: boolean;
  readonly wrap?: boolean;
  readonly hideHeaders?: boolean;
  readonly repeatHeader?: boolean;
  readonly columns?: number;
}

export interface Choice {
  readonly view: View;
  /** Present when the view is made from properties, and so can show any object. */
  readonly fieldsOf?: (item: Value) => readonly Field[];
}

export function chooseView(item: Value, request: Request): Choice {
  if (request.view !== undefined) return { view: request.view, fieldsOf: ownFields };
  const declared = request.fieldsOf === undefined ? declaredView(item, request) : undefined;
  if (declared !== undefined) return { view: declared };
  const fieldsOf = perLayout(request.fieldsOf ?? (request.shape === "wide" ? namingField : ownFields));
  const fields = fieldsOf(item);
  const shape = request.shape ?? (fields.length > MOST_PROPERTIES_IN_A_DEFAULT_TABLE ? "list" : "table");
  const isCapped = shape === "table" && request.fieldsOf === undefined;
  return { view: { shape, fields: isCapped ? fields.slice(0, MOST_COLUMNS_UNASKED) : fields }, fieldsOf };
}

function declaredView(item: Value, { shape, viewName }: Request): View | undefined {
  const views = viewsOf(item).filter((view) => (shape === undefined ? view.shape !== "aside" : view.shape === shape));
  if (viewName === undefined) return views[0];
  const named = views.find(({ name }) => name !== undefined && sameName(name, viewName));
  if (named !== undefined) return named;
  const names = views.flatMap(({ name }) => name ?? []);
  const advice =
    names.length > 0
      ? `Specify one of the following ${shape} views and try again: ${names.join(", ")}.`
      : `There are no ${shape} views for ${typeOf(item).fullName} objects.`;
  throw psError(`The view name ${viewName} cannot be found. ${advice}`, {
    id: "FormatViewNotFound",
    type: exceptionTypes.pipelineStopped,
    category: "ObjectNotFound",
  });
}

/** The object's DefaultDisplayPropertySet, or else all its properties. */
export function ownFields(item: Value): Field[] {
  const stated = standardMember(item, "DefaultDisplayPropertySet");
  const names = stated?.kind === "PropertySet" ? stated.names : propertiesOf(item).map(({ name }) => name);
  return names.map((name) => field(name));
}

function namingField(item: Value): Field[] {
  const name = namingProperty(item);
  return name === undefined ? ownFields(item).slice(0, 1) : [field(name)];
}
