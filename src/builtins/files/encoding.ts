import type { Call } from "../../runtime/commands/call.ts";
import { encodingNames, findEncoding, type TextEncoding } from "../../runtime/io/encodings.ts";
import { arg, type ArgType } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { dotNetError } from "../../runtime/values/error.ts";
import { getMember, invokeMember } from "../../runtime/values/members.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";

function toEncoding(value: Value): TextEncoding {
  const webName = getMember(value, "WebName");
  const name = toText(webName ?? value);
  const encoding = findEncoding(name);
  if (encoding === undefined) throw dotNetError("argument", `'${name}' is not a supported encoding name.`, "name");
  return webName == null ? encoding : { ...encoding, mark: [...arg.bytes.convert(invokeMember(value, "GetPreamble"))] };
}

const encodingArg: ArgType<TextEncoding> = { type: types.object, convert: toEncoding };

/** -Encoding: a word such as `utf8BOM`, a web name, a code page or an `[Encoding]`. */
export const encodingParameter = {
  type: encodingArg,
  suggestions: () => encodingNames,
  help: "The text encoding, by name or code page. Without it, psl detects what it reads and writes UTF-8.",
} as const;

export function warnOfObsoleteEncoding(call: Call, encoding: TextEncoding | undefined): void {
  if (encoding?.name === "utf-7") call.writeWarning("Encoding 'UTF-7' is obsolete, please use UTF-8.");
}
