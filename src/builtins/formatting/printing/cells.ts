// Text as a terminal shows it: a wide character takes two cells, and an escape sequence none.
import { lazy } from "../../../runtime/lazy.ts";
import { styleSequence, terminalWidth } from "../../../runtime/text/terminal-text.ts";

export const alignments = ["left", "center", "right"] as const;
export type Alignment = (typeof alignments)[number];

export const ELLIPSIS = "…";
const RESET = "\x1b[0m";

/** A character with whatever combines with it. Intl.Segmenter is exact, but takes quadratic time on long text. */
const cluster = lazy(() => {
  const combining = String.raw`[\p{M}\p{Emoji_Modifier}\u1160-\u11ff\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}?`;
  return new RegExp(String.raw`\p{RI}{2}|[^](?:${combining})*`, "gu");
});
/** Anything but Latin, Greek and Cyrillic letters and plain punctuation, which take one cell each. */
const unusual = /[^\0-\x1a\x1c-\u02ff\u0370-\u0482\u2010-\u2027\u202f]/;

/** A character as the user sees it, or an escape sequence. */
interface Piece {
  readonly text: string;
  readonly width: number;
}

const knownWidths = new Map<string, number>();

function characterWidth(character: string): number {
  if (!unusual.test(character)) return character.length;
  let width = knownWidths.get(character);
  if (width === undefined) {
    width = terminalWidth(character);
    if (knownWidths.size < 65_536) knownWidths.set(character, width);
  }
  return width;
}

function charactersOf(text: string): string[] {
  return text.match(cluster()) ?? [];
}

function piecesOf(text: string): Piece[] {
  return text.split(styleSequence).flatMap((part, index) => {
    if (index % 2 === 1) return [{ text: part, width: 0 }];
    return charactersOf(part).map((character) => ({ text: character, width: characterWidth(character) }));
  });
}

export function widthOf(text: string): number {
  if (!unusual.test(text)) return text.length;
  let width = 0;
  for (const [index, part] of text.split(styleSequence).entries()) {
    if (index % 2 === 1) continue;
    if (!unusual.test(part)) width += part.length;
    else for (const character of charactersOf(part)) width += characterWidth(character);
  }
  return width;
}

const blanks: string[] = [];

export function spaces(count: number): string {
  if (count <= 0) return "";
  return count < 256 ? (blanks[count] ??= " ".repeat(count)) : " ".repeat(count);
}

export function painted(text: string, style: string): string {
  return style === "" || text === "" ? text : style + text + RESET;
}

/** A cell with its padding, of which none ends a line. A style that the text leaves on ends with the cell. */
export function padded(text: string, padding: number, alignment: Alignment, endsLine: boolean): string {
  const before = alignment === "left" ? 0 : alignment === "right" ? padding : padding >> 1;
  const cell = spaces(before) + text + (endsLine ? "" : spaces(padding - before));
  return text.includes("\x1b") && !text.endsWith(RESET) ? cell + RESET : cell;
}

/** Shortens text that is wider than `width`, keeping the end of right-aligned text and the start of any other. */
export function cut(text: string, width: number, alignment: Alignment): string {
  const fromEnd = alignment === "right";
  if (!unusual.test(text)) {
    return fromEnd ? ELLIPSIS + text.slice(text.length - width + 1) : text.slice(0, width - 1) + ELLIPSIS;
  }
  const pieces = fromEnd ? piecesOf(text).reverse() : piecesOf(text);
  const kept: string[] = [];
  let used = 0;
  for (const piece of pieces) {
    used += piece.width;
    if (used < width || (fromEnd && piece.width === 0)) kept.push(piece.text);
  }
  return fromEnd ? ELLIPSIS + kept.reverse().join("") : kept.join("") + ELLIPSIS;
}

/** Breaks text into lines of at most `width` cells, between words where it can. A style carries over each break. */
export function wrap(text: string, width: number): string[] {
  const lines = text.split(/\r?\n/).flatMap((line) => (widthOf(line) <= width ? [line] : wrapLine(line, width)));
  return text.includes("\x1b") ? carryStyles(lines) : lines;
}

function wrapLine(text: string, width: number): string[] {
  const lines: string[] = [];
  let line = "";
  let used = 0;
  for (const word of text.split(/(?<=[ \t])/)) {
    const wordWidth = widthOf(word);
    for (const piece of wordWidth > width ? piecesOf(word) : [{ text: word, width: wordWidth }]) {
      if (used > 0 && used + piece.width > width) {
        lines.push(line);
        line = "";
        used = 0;
      }
      line += piece.text;
      used += piece.width;
    }
  }
  return [...lines, line];
}

function carryStyles(lines: readonly string[]): string[] {
  let active = "";
  return lines.map((line) => {
    const styled = active + line;
    for (const [sequence] of line.matchAll(/\x1b\[[\d;]*m/g)) active = sequence === RESET ? "" : active + sequence;
    return active === "" ? styled : styled + RESET;
  });
}
