import { type ArgumentForm, type Arguments, valueForm } from "../runtime/binding/arguments.ts";
import type { Signature } from "../runtime/binding/signature.ts";
import { sameName } from "../runtime/text/casing.ts";
import type { Value } from "../runtime/values/value.ts";

const PARAMETER = /^(--?)([\p{L}_?][\p{L}\d_?-]*)(?:([:=])(.*))?$/su;

interface Argument {
  readonly form: ArgumentForm;
  readonly value: Value;
}

/** Reads the words after a script's name: `-Name`, `-Name:value` and values. `--name` and `--name=value` work too. */
export function scriptArguments(words: readonly string[], signature: Signature): Arguments {
  const declared = signature.declared.flatMap(({ name, aliases }) => [name, ...aliases]);
  const takesNames = declared.length > 0 || signature.spec.advanced;
  const endOfNames = declared.length > 0 && words.includes("--") ? words.indexOf("--") : words.length;
  const read = words.flatMap((word, index): Argument[] => {
    if (index === endOfNames) return [];
    const named = takesNames && index < endOfNames ? parameterIn(word, declared) : undefined;
    return [named ?? { form: valueForm, value: word }];
  });
  return { forms: read.map(({ form }) => form), values: read.map(({ value }) => value) };
}

/** The Unix spellings count only for a declared name, so that others reach the script as they were typed. */
function parameterIn(word: string, declared: readonly string[]): Argument | undefined {
  const [, dashes, name, separator, text] = PARAMETER.exec(word) ?? [];
  if (name === undefined) return undefined;
  const isUnixStyle = dashes === "--" || separator === "=";
  if (isUnixStyle && !declared.some((each) => sameName(each, name))) return undefined;
  if (text === undefined) return { form: { kind: "parameter", name }, value: null };
  return { form: { kind: "named", name }, value: valueOf(text) };
}

/** A switch takes `-Force:$false`, and needs a Boolean for it. */
function valueOf(text: string): Value {
  return /^\$?(true|false)$/i.test(text) ? /true/i.test(text) : text;
}
