import { type ArgumentForm, type Arguments, valueForm } from "../runtime/binding/arguments.ts";
import type { Signature } from "../runtime/binding/signature.ts";
import type { Value } from "../runtime/values/value.ts";

const PARAMETER = /^(--?)([\p{L}_?][\p{L}\d_?-]*)(?:([:=])(.*))?$/su;

/** Reads the words after a script's name: `-Name`, `-Name:value` and values. `--name` and `--name=value` work too. */
export function scriptArguments(words: readonly string[], signature: Signature): Arguments {
  const declared = signature.declared.flatMap(({ name, spec }) => [name, ...(spec.aliases ?? [])]);
  const isDeclared = (name: string): boolean => declared.some((each) => each.toLowerCase() === name.toLowerCase());
  const end = declared.length > 0 && words.includes("--") ? words.indexOf("--") : words.length;
  const read = words.flatMap((word, index): { form: ArgumentForm; value: Value }[] => {
    if (index === end) return [];
    const [, dashes, name, separator, text] = (index < end && PARAMETER.exec(word)) || [];
    const isUnixStyle = dashes === "--" || separator === "=";
    if (
      name === undefined ||
      (declared.length === 0 && !signature.spec.advanced) ||
      (isUnixStyle && !isDeclared(name))
    ) {
      return [{ form: valueForm, value: word }];
    }
    if (text === undefined) return [{ form: { kind: "parameter", name }, value: null }];
    return [{ form: { kind: "named", name }, value: valueOf(text) }];
  });
  return { forms: read.map(({ form }) => form), values: read.map(({ value }) => value) };
}

/** A switch takes `-Force:$false`, and needs a Boolean for it. */
function valueOf(text: string): Value {
  return /^\$?(true|false)$/i.test(text) ? /true/i.test(text) : text;
}
