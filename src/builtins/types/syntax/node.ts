import { spanText, type Span } from "../../../lexer/source.ts";
import { FieldObject } from "../../../runtime/values/field-object.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import type { Value } from "../../../runtime/values/value.ts";

export const language = "System.Management.Automation.Language";

/** A node of the tree that scripts see. Whatever nodes its fields hold are its children. */
export class Ast extends FieldObject {
  parent: Ast | null = null;
  readonly children: readonly Ast[];

  constructor(
    type: PsType,
    readonly span: Span,
    fields: Record<string, Value>,
  ) {
    super(type, fields);
    this.children = [...new Set(Object.values(fields).flatMap(nodesIn))].sort((a, b) => a.span.start - b.span.start);
    for (const child of this.children) child.parent = this;
  }

  /** Itself and all below it, parents first. `enters` says whether a node's children count. */
  *descendants(enters: (node: Ast) => boolean = () => true): Generator<Ast> {
    const pending: Ast[] = [this];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      yield node;
      if (enters(node)) for (const child of node.children.toReversed()) pending.push(child);
    }
  }

  override toString(): string {
    return spanText(this.span);
  }
}

export function nodesIn(value: Value): Ast[] {
  if (value instanceof Ast) return [value];
  if (Array.isArray(value)) return value.flatMap(nodesIn);
  return value instanceof FieldObject ? Object.values(value.fields).flatMap(nodesIn) : [];
}
