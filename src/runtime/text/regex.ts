import { cached } from "./cache.ts";
import { Pattern } from "./regex/pattern.ts";
import { Scanner } from "./regex/scanner.ts";

export { Match, Pattern } from "./regex/pattern.ts";
export { RegexError, RegexOptions, RegexTimeoutError, type GroupInfo } from "./regex/tree.ts";

const patternsByOptions: ((source: string) => Pattern)[] = [];

/** The pattern for a regular expression in .NET's syntax. Throws `RegexError` for a bad one. */
export function getRegex(source: string, options: number): Pattern {
  return (patternsByOptions[options] ??= cached((text) => new Pattern(text, options)))(source);
}

export function escapeRegex(text: string): string {
  return text
    .replace(/[\\*+?|{[()^$.# ]/g, "\\$&")
    .replace(/[\t\n\f\r]/g, (space) => JSON.stringify(space).slice(1, -1));
}

export function unescapeRegex(text: string): string {
  const scanner = new Scanner(text, 0);
  let result = "";
  while (!scanner.atEnd) {
    const character = scanner.next();
    result += character === "\\" && !scanner.atEnd ? String.fromCharCode(scanner.readEscapedCode()) : character;
  }
  return result;
}
