import { cached } from "../../../runtime/text/cache.ts";
import { dotNetError, type PsError } from "../../../runtime/values/error.ts";
import { digits } from "./ticks.ts";

/** A piece of a custom date or time format: quoted text, or a run of one character, such as `yyyy`. */
type Piece = string | { readonly letter: string; readonly count: number };

export function badFormat(): PsError {
  return dotNetError("format", "Input string was not in a correct format.");
}

const piecePattern = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|\\(.)|%(?=[^%])|(.)\4*/gs;

export const piecesOf = cached((format): readonly Piece[] =>
  Array.from(format.matchAll(piecePattern), ([run, single, double, escaped, letter]): Piece => {
    if (letter === undefined) return escaped ?? (single ?? double ?? "").replace(/\\(.)/gs, "$1");
    if (letter === "'" || letter === '"') {
      throw dotNetError("format", `Cannot find a matching quote character for the character '${letter}'.`);
    }
    if (letter === "\\" || letter === "%" || (run.length > 7 && "fF".includes(letter))) throw badFormat();
    return { letter, count: run.length };
  }),
);

/** `f` writes the first digits of a second's fraction, and `F` leaves out the zeros at their end. */
export function fractionText(fraction: number, letter: string, count: number): string {
  const text = digits(fraction, 7).slice(0, count);
  return letter === "f" ? text : text.replace(/0+$/, "");
}
