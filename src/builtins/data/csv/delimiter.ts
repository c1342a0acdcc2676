import { validateNotNull } from "../../../runtime/binding/validators.ts";
import { arg } from "../../../runtime/values/arg.ts";
import type { Char } from "../../../runtime/values/char.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { getMember } from "../../../runtime/values/members.ts";
import { currentCulture } from "../../types/text/culture.ts";

export const delimiterParameters = {
  Delimiter: {
    type: arg.char,
    position: 1,
    validators: [validateNotNull],
    sets: ["Delimiter"],
    help: "The character between fields.",
  },
  UseCulture: { type: arg.switch, sets: ["UseCulture"], help: "Takes the culture's list separator." },
} as const;

function listSeparator(): string {
  return toText(getMember(getMember(currentCulture(), "TextInfo"), "ListSeparator")).charAt(0) || ",";
}

export function givenDelimiter(args: { Delimiter: Char | undefined; UseCulture: boolean }): string | undefined {
  return args.UseCulture ? listSeparator() : args.Delimiter?.text;
}
