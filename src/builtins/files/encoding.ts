import type { Call } from "../../runtime/commands/call.ts";
import { encodingNames, type TextEncoding } from "../../runtime/io/encodings.ts";
import { extendType } from "../../runtime/values/define-type.ts";
import { encodingArg, EncodingObject, encodingType } from "../types/text/encoding.ts";

// The binder converts an argument to its parameter's type first, so a name or a code page has to cast.
extendType(encodingType, () => ({
  convertFrom: (value) => (value == null ? null : new EncodingObject(encodingArg.convert(value))),
}));

/** -Encoding: a word such as `utf8BOM`, a web name, a code page or an `[Encoding]`. */
export const encodingParameter = {
  type: encodingArg,
  suggestions: () => encodingNames,
  help: "The text encoding, by name or code page. Without it, psl detects what it reads and writes UTF-8.",
} as const;

export function warnOfObsoleteEncoding(call: Call, encoding: TextEncoding | undefined): void {
  if (encoding?.name === "utf-7") call.writeWarning("Encoding 'UTF-7' is obsolete, please use UTF-8.");
}

/** For the commands that also have -AsByteStream. */
export function checkEncoding(call: Call, args: { Encoding?: TextEncoding; AsByteStream: boolean }): void {
  warnOfObsoleteEncoding(call, args.Encoding);
  if (args.AsByteStream && args.Encoding) call.writeWarning("Encoding not used when '-AsByteStream' specified.");
}
