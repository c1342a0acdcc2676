// The Markdown that the manual uses, as text for a terminal.
import { painted, spaces, widthOf } from "../formatting/printing/cells.ts";
import { paragraph, spaced, type Look } from "./page-text.ts";

const COLUMN_GAP = 2;

export function markdownLines(markdown: string, look: Look): string[] {
  const blocks = markdown.split(/^```.*\n/m).flatMap((part, index) => {
    if (index % 2 === 1) return [paragraph(part.trimEnd(), 4, Infinity)];
    return part
      .replace(/<!--.*?-->/gs, "")
      .split(/\n{2,}/)
      .map((block) => blockLines(block.trim(), look));
  });
  return spaced(blocks);
}

function blockLines(block: string, { width, accent }: Look): string[] {
  if (block.startsWith("#")) {
    return paragraph(inline(block.replace(/^#+ /, "")), 0, width).map((line) => painted(line, accent));
  }
  if (block.startsWith("|")) return tableLines(block, { width, accent });
  return block.split(/\n(?=\s*(?:-|\d+\.) )/).flatMap((item) => {
    const marker = /^\s*(?:-|\d+\.) /.exec(item)?.[0] ?? "";
    const [first, ...rest] = paragraph(inline(item.slice(marker.length).replace(/\n\s*/g, " ")), marker.length, width);
    return first === undefined ? [] : [marker + first.slice(marker.length), ...rest];
  });
}

/** A table that does not fit becomes a list: each row's first cell, with the others under it. */
function tableLines(block: string, { width, accent }: Look): string[] {
  const [header = [], , ...rows] = block.split("\n").map((line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => inline(cell.trim().replaceAll("\\|", "|"))),
  );
  const widths = header.map(
    (_, index) => Math.max(...[header, ...rows].map((row) => widthOf(row[index] ?? ""))) + COLUMN_GAP,
  );
  const aligned = (row: readonly string[]): string =>
    row
      .map((cell, index) => cell + spaces((widths[index] ?? 0) - widthOf(cell)))
      .join("")
      .trimEnd();
  if (widths.reduce((sum, each) => sum + each, -COLUMN_GAP) <= width) {
    return [painted(aligned(header), accent), ...rows.map(aligned)];
  }
  return rows.flatMap(([first = "", ...others]) => [
    ...paragraph(first, 0, width),
    ...others.flatMap((cell, index) =>
      paragraph(cell && others.length > 1 ? `${header[index + 1]}: ${cell}` : cell, 4, width),
    ),
  ]);
}

/** Takes the marks off links, emphasis and code. A link to another page becomes its topic's name. */
function inline(text: string): string {
  return text.replace(
    /(`+) ?(.+?) ?\1(?!`)|(!?)\[([^\]]*)\]\(([^)]*)\)|\*\*(.+?)\*\*/g,
    (_, __, code?: string, image?: string, label?: string, target?: string, strong?: string) => {
      if (label === undefined) return code ?? inline(strong ?? "");
      const page = /^([\w-]+)\.md/.exec(target ?? "")?.[1];
      return image ? "" : inline(label) + (page === undefined ? "" : ` (about_${page})`);
    },
  );
}
