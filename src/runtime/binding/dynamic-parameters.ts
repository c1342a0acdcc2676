// What a `dynamicparam` block gives: a dictionary of RuntimeDefinedParameter objects.
import { toText, toType } from "../values/convert.ts";
import { PsDictionary } from "../values/dictionary.ts";
import { toArray } from "../values/enumerate.ts";
import { getMember, setMember } from "../values/members.ts";
import { typeOf } from "../values/types.ts";
import { MISSING, PsObject, type Value } from "../values/value.ts";
import { parameterSpecOf } from "./attribute-rules.ts";
import type { Binding } from "./binding.ts";
import { bindingError } from "./binding-errors.ts";
import { Signature } from "./signature.ts";

function definitionsIn(output: Value): Value[] {
  if (output instanceof PsDictionary) return output.values();
  const message = `Cannot retrieve the dynamic parameters for the cmdlet. The dynamicparam block gave a ${typeOf(output).fullName}, not a RuntimeDefinedParameterDictionary.`;
  throw bindingError("GetDynamicParametersException", message);
}

export function dynamicSignature({ spec }: Signature, output: Value): Signature {
  const added = definitionsIn(output).map((definition) => {
    const attributes = toArray(getMember(definition, "Attributes") ?? undefined).filter(
      (each) => each instanceof PsObject,
    );
    return parameterSpecOf(
      toText(getMember(definition, "Name")),
      toType(getMember(definition, "ParameterType")),
      attributes,
    );
  });
  return new Signature({ ...spec, parameters: [...spec.parameters, ...added] });
}

/** A dynamic parameter becomes no variable: a script reads it from its definition or `$PSBoundParameters`. */
export function storeDynamicValues(output: Value, binding: Binding): void {
  for (const definition of definitionsIn(output)) {
    const value = binding.named(toText(getMember(definition, "Name")));
    if (value === MISSING) continue;
    setMember(definition, "Value", value);
    setMember(definition, "IsSet", true);
  }
}
