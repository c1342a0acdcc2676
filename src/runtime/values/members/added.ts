import { convert } from "../convert.ts";
import type { Method, Property } from "../member.ts";
import type { ScriptBlock } from "../script-block.ts";
import { types } from "../types.ts";
import { invocationError } from "./overloads.ts";
import { MemberSite } from "./site.ts";

// The kinds of member that Add-Member and Update-TypeData make from script blocks and names.

export function scriptProperty(name: string, getter: ScriptBlock | undefined, setter?: ScriptBlock): Property {
  const accessors = [getter && `get=${getter.toString()};`, setter && `set=${setter.toString()};`];
  return {
    kind: "ScriptProperty",
    name,
    type: types.object,
    definition: `System.Object ${name} {${accessors.join("")}}`,
    get: (self) => getter?.evaluate({ variables: { this: self } }),
    set: setter && ((self, value) => void setter.evaluate({ args: [value], variables: { this: self } })),
  };
}

export function aliasProperty(name: string, targetName: string, type = types.object): Property {
  const site = new MemberSite(targetName);
  return {
    kind: "AliasProperty",
    name,
    type,
    definition: `${name} = ${type === types.object ? "" : `(${type.fullName})`}${targetName}`,
    get: (self) => convert(site.get(self), type),
    set: (self, value) => site.set(self, value),
  };
}

/** A ScriptMethod. */
export function blockMethod(name: string, body: ScriptBlock): Method {
  return {
    kind: "ScriptMethod",
    name,
    overloads: [],
    invoke(self, args) {
      try {
        return body.evaluate({ args, variables: { this: self } });
      } catch (error) {
        throw invocationError(name, args.length, error, "ScriptMethodRuntimeException");
      }
    },
  };
}
