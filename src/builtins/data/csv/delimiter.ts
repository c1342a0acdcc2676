import { arg } from "../../../runtime/values/arg.ts";
import type { Char } from "../../../runtime/values/char.ts";

export const delimiterParameters = {
  Delimiter: { type: arg.char, position: 1, sets: ["Delimiter"], help: "The character between fields." },
  UseCulture: { type: arg.switch, sets: ["UseCulture"], help: "Takes the culture's list separator, the comma." },
} as const;

export function givenDelimiter(args: { Delimiter: Char | undefined; UseCulture: boolean }): string | undefined {
  return args.UseCulture ? "," : args.Delimiter?.text;
}
