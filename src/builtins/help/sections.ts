// The `.KEYWORD` sections of comment-based help.

// prettier-ignore
const keywords = [
  "synopsis", "description", "parameter", "example", "inputs", "outputs", "notes", "link",
  "component", "role", "functionality",
  "forwardhelptargetname", "forwardhelpcategory", "remotehelprunspace", "externalhelp",
];

interface Section {
  /** In lower case. */
  readonly keyword: string;
  /** What follows the keyword on its line, such as a parameter's name. */
  readonly argument: string;
  readonly text: string;
}

export type Sections = readonly Section[];

/** Gives nothing for a comment that is not help: one with other text first, or with an unknown keyword. */
export function readSections(lines: readonly string[]): Sections | undefined {
  const found: { keyword: string; argument: string; lines: string[] }[] = [];
  for (const line of lines) {
    const [, word, argument = ""] = /^\s*\.(\w+)(?:\s+(\S.*?))?\s*$/.exec(line) ?? [];
    const keyword = word?.toLowerCase();
    if (keyword === undefined) {
      if (found.length === 0 && line.trim() !== "") return undefined;
      found.at(-1)?.lines.push(line);
    } else if (keywords.includes(keyword)) found.push({ keyword, argument, lines: [] });
    else return undefined;
  }
  if (found.length === 0) return undefined;
  return found.map(({ keyword, argument, lines }) => ({ keyword, argument, text: outdented(lines) }));
}

/** Takes the first line's indent off every line. */
function outdented(lines: readonly string[]): string {
  const indent = lines.find((line) => line.trim() !== "")?.search(/\S/) ?? 0;
  const margin = new RegExp(`^\\s{0,${indent}}`);
  return lines
    .map((line) => line.replace(margin, ""))
    .join("\n")
    .trim();
}
