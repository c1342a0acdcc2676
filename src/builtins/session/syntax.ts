import type { Parameter } from "../../runtime/binding/parameter.ts";
import type { Signature } from "../../runtime/binding/signature.ts";
import type { PsType } from "../../runtime/values/type.ts";

function shortName(type: PsType): string {
  if (type.name === "Nullable`1") return type.typeArguments.map(shortName).join();
  if (type.elementType) return `${shortName(type.elementType)}[]`;
  return type.accelerators[0] ?? (type.definition ? type.displayName.replace(/[\w.]+\./g, "") : type.name);
}

/** A command's parameters in one set, as in `[[-Name] <string[]>] [-Force]`. */
export function syntaxOfSet(signature: Signature, setIndex: number): string {
  const set = 1 << setIndex;
  const positionOf = (parameter: Parameter): number => {
    const at = signature.positions.findIndex((choices) =>
      choices.some((each) => each.parameter === parameter && each.sets & set),
    );
    return at < 0 ? Infinity : at;
  };
  const isOptional = (parameter: Parameter): boolean => !(parameter.mandatoryIn & set);
  const written = signature.parameters
    .filter((parameter) => parameter.sets & set && (!parameter.isCommon || /^(WhatIf|Confirm)$/.test(parameter.name)))
    .sort((a, b) => positionOf(a) - positionOf(b) || Number(isOptional(a)) - Number(isOptional(b)))
    .map((parameter) => {
      const name = positionOf(parameter) === Infinity ? `-${parameter.name}` : `[-${parameter.name}]`;
      const text = parameter.isSwitch ? name : `${name} <${shortName(parameter.type)}>`;
      return isOptional(parameter) ? `[${text}]` : text;
    });
  return [...written, ...(signature.spec.advanced ? ["[<CommonParameters>]"] : [])].join(" ");
}

/** One line for each parameter set. */
export function syntaxLines(name: string, signature: Signature): string[] {
  return signature.setNames.map((_, index) => `${name} ${syntaxOfSet(signature, index)}`);
}
