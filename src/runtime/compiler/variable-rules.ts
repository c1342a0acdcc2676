import type { AttributeNode, TypeName } from "../../parser/ast.ts";
import { rulesOf } from "../binding/attribute-rules.ts";
import type { Frame } from "../frame.ts";
import type { VariableRules } from "../scopes/variable.ts";
import { resolveType } from "../type-names.ts";
import type { PsType } from "../values/type.ts";
import type { PsObject } from "../values/value.ts";
import { makeAttribute } from "./attribute-objects.ts";
import type { Dispatch } from "./unit.ts";

/** What the brackets before a variable or a parameter stand for. Of several types, the first counts. */
export function resolveBrackets(
  nodes: readonly (AttributeNode | TypeName)[],
  frame: Frame,
  dispatch: Dispatch,
): { type: PsType | undefined; attributes: PsObject[] } {
  const name = nodes.find((node) => node.kind === "TypeName");
  return {
    type: name && resolveType(frame.engine, name),
    attributes: nodes.filter((node) => node.kind === "Attribute").map((node) => makeAttribute(node, frame, dispatch)),
  };
}

/** One place in a script that constrains a variable, as `[int] $x = 1` does. */
export class RulesSite {
  private rules: VariableRules | undefined;
  private typeVersion = -1;

  constructor(
    private readonly nodes: readonly (AttributeNode | TypeName)[],
    private readonly dispatch: Dispatch,
  ) {}

  resolve(frame: Frame): VariableRules {
    if (this.rules === undefined || this.typeVersion !== frame.engine.typeVersion) {
      const { type, attributes } = resolveBrackets(this.nodes, frame, this.dispatch);
      this.rules = rulesOf(type, attributes);
      this.typeVersion = frame.engine.typeVersion;
    }
    return this.rules;
  }
}
