// The two things that scripts want an assembly for: to load one of .NET's own, and to reach the table of short type
// names, which is how a module exports its classes.
import { currentEngine } from "../../runtime/engine.ts";
import { arg } from "../../runtime/values/arg.ts";
import { defineType, extendType, method, overload, property } from "../../runtime/values/define-type.ts";
import { hashtable } from "../../runtime/values/dictionary.ts";
import { FieldObject } from "../../runtime/values/field-object.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { acceptAssembly } from "./add-type.ts";

/** All of psl's types count as one assembly. */
const theAssembly = (): Value => new FieldObject(assemblyType, {}, "psl");

const assemblyType: PsType = defineType("System.Reflection.Assembly", () => {
  const load = overload([arg.string], (name) => {
    acceptAssembly(name);
    return theAssembly();
  });
  return {
    methods: { GetType: method([arg.string], (_, name) => currentEngine().findType(name) ?? null) },
    staticMethods: { Load: load, LoadWithPartialName: load },
  };
});

function rename(name: string, type: PsType | undefined): void {
  const engine = currentEngine();
  engine.types.setAccelerator(name, type);
  engine.typeVersion++;
}

const acceleratorsType = defineType("System.Management.Automation.TypeAccelerators", () => ({
  staticProperties: { Get: property(arg.dictionary, () => hashtable().fill(currentEngine().types.accelerators())) },
  staticMethods: {
    Add: overload([arg.string, arg.type], rename),
    Remove: overload([arg.string], (name) => {
      const wasThere = currentEngine().types.find(name) !== undefined;
      rename(name, undefined);
      return wasThere;
    }),
  },
}));

const typeType = extendType(types.type, () => ({
  properties: { Assembly: property(arg.of(assemblyType), theAssembly) },
}));

export const assemblyTypes = [assemblyType, acceleratorsType, typeType];
