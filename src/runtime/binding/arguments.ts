import type { Span } from "../../lexer/source.ts";
import type { Expression } from "../../parser/ast.ts";
import { toText } from "../values/convert.ts";
import { PsDictionary } from "../values/dictionary.ts";
import { itemsOf } from "../values/enumerate.ts";
import type { Value } from "../values/value.ts";

/** How one argument was written. Its value is at the same index in a separate list. */
export interface ArgumentForm {
  /** `parameter` is `-Name`, `named` is `-Name:value`, and `verbatim` is what follows `--%`. */
  readonly kind: "value" | "parameter" | "named" | "splat" | "verbatim";
  /** For `parameter` and `named`, without the dash. A bare `--` is a parameter named `-`. */
  readonly name: string;
  /** For a program, to which quotes and commas matter. */
  readonly node?: Expression;
  /** Numbers as they were typed (`007`, `1.10`), for a string parameter or a program. */
  readonly spelling?: Value;
  /** From a splatted hashtable, so an explicit argument overrides it. */
  readonly splatted?: boolean;
  readonly span?: Span;
}

export interface Arguments {
  /** The same array each time one place in a script runs, so that a binding plan can be kept for it. */
  readonly forms: readonly ArgumentForm[];
  readonly values: readonly Value[];
}

export const valueForm: ArgumentForm = { kind: "value", name: "" };

export function argumentsOf(positional: readonly Value[], named: Readonly<Record<string, Value>> = {}): Arguments {
  return {
    forms: [
      ...Object.keys(named).map((name) => ({ kind: "named", name }) as const),
      ...positional.map(() => valueForm),
    ],
    values: [...Object.values(named), ...positional],
  };
}

/** For each `$args`, the indexes that were written as parameters, so that `@args` passes them on as such. */
const parameterIndexes = new WeakMap<object, ReadonlySet<number>>();

/** Arguments as a script sees them in `$args`. */
export function toArgsArray({ forms, values }: Arguments, indexes: readonly number[]): Value[] {
  const args: Value[] = [];
  const marks = new Set<number>();
  for (const index of indexes) {
    const { kind, name } = forms[index] ?? valueForm;
    if (kind === "parameter" || kind === "named") marks.add(args.push(`-${name}${kind === "named" ? ":" : ""}`) - 1);
    if (kind === "verbatim") args.push("--%");
    if (kind !== "parameter") args.push(values[index]);
  }
  if (marks.size > 0) parameterIndexes.set(args, marks);
  return args;
}

export function expandSplats(args: Arguments): Arguments {
  const forms: ArgumentForm[] = [];
  const values: Value[] = [];
  const add = (form: ArgumentForm, value: Value): void => {
    forms.push(form);
    values.push(value);
  };
  args.forms.forEach((form, index) => {
    const value = args.values[index];
    if (form.kind !== "splat") add(form, value);
    else if (value instanceof PsDictionary) {
      for (const [key, entry] of value.entries()) {
        add({ kind: "named", name: toText(key).replace(/^-/, ""), splatted: true, span: form.span }, entry);
      }
    } else if (value !== undefined) splatList(value, add);
  });
  return { forms, values };
}

function splatList(list: Value, add: (form: ArgumentForm, value: Value) => void): void {
  const marks = Array.isArray(list) ? parameterIndexes.get(list) : undefined;
  const items = [...(itemsOf(list) ?? [list])];
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (!marks?.has(index) || typeof item !== "string" || !item.startsWith("-")) add(valueForm, item);
    else if (item.endsWith(":")) add({ kind: "named", name: item.slice(1, -1) }, items[++index]);
    else add({ kind: "parameter", name: item.slice(1) }, null);
  }
}
