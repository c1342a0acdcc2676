import type { AttributeNode, Expression } from "../../parser/ast.ts";
import type { Frame } from "../frame.ts";
import { Layout } from "../scopes/variable-name.ts";
import { discard } from "../streams/sinks.ts";
import { findType } from "../type-names.ts";
import { asPsError, invalidOperation } from "../values/error.ts";
import { MemberSite, newInstance } from "../values/members.ts";
import { MISSING, PsObject, type Value } from "../values/value.ts";
import { Unit, type Dispatch } from "./unit.ts";

/** Makes the object that an attribute such as `[Parameter(Mandatory)]` stands for. */
export function makeAttribute(node: AttributeNode, frame: Frame, dispatch: Dispatch): PsObject {
  try {
    return construct(node, frame, (expression) => evaluate(expression, frame, dispatch));
  } catch (thrown) {
    asPsError(thrown).record.span ??= node.span;
    throw thrown;
  }
}

function construct(
  { type: name, positional, named }: AttributeNode,
  frame: Frame,
  valueOf: (node: Expression) => Value,
): PsObject {
  const type = findType(frame.engine, { ...name, name: `${name.name}Attribute` }) ?? findType(frame.engine, name);
  const attribute = type && newInstance(type, positional.map(valueOf));
  if (!(attribute instanceof PsObject)) {
    throw invalidOperation("CustomAttributeTypeNotFound", `Cannot find the type for custom attribute '${name.name}'.`);
  }
  for (const { name: property, value } of named) {
    const site = new MemberSite(property);
    if (site.find(attribute) === MISSING) {
      throw invalidOperation(
        "PropertyNotFoundForType",
        `Property '${property}' cannot be found for type '${attribute.type.fullName}'.`,
      );
    }
    site.set(attribute, value === undefined ? true : valueOf(value));
  }
  return attribute;
}

export function evaluate(node: Expression, frame: Frame, dispatch: Dispatch): Value {
  // Nearly every argument is one of these, which need no code.
  if (node.kind === "String") return node.value;
  if (node.kind === "Variable" && /^(true|false)$/i.test(node.name)) return node.name.toLowerCase() === "true";
  const layout = new Layout();
  const unit = new Unit(layout, dispatch);
  unit.line(`return ${unit.expression(node)};`);
  return unit.finish()(frame, discard, frame.scope.link(layout));
}
