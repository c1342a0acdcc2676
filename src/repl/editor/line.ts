/** The text being edited, which may hold line breaks, and the cursor's offset in it. */
export interface Line {
  readonly text: string;
  readonly cursor: number;
}

/** Where a key would take the cursor. */
export type Motion = (line: Line) => number;

let segmenter: Intl.Segmenter | undefined;

/** Splits text into what a reader takes for single characters. The segmenter is slow, so ASCII goes around it. */
export function graphemes(text: string): string[] {
  if (!/[^\0-\x7f]/.test(text)) return text.split("");
  return (text.match(/[ -~]?[^\0-\x7f]+|[^]/g) ?? []).flatMap((run) =>
    run.length === 1 ? run : Array.from((segmenter ??= new Intl.Segmenter()).segment(run), (part) => part.segment),
  );
}

export function atEnd(text: string): Line {
  return { text, cursor: text.length };
}

/** Leaves the cursor after the new text. */
export function splice({ text }: Line, start: number, end: number, insertion: string): Line {
  return { text: text.slice(0, start) + insertion + text.slice(end), cursor: start + insertion.length };
}

export const lineStart: Motion = ({ text, cursor }) => text.slice(0, cursor).lastIndexOf("\n") + 1;

export const lineEnd: Motion = ({ text, cursor }) => {
  const end = text.indexOf("\n", cursor);
  return end < 0 ? text.length : end;
};

/** The extent of the character that covers an offset. */
function characterAt(text: string, offset: number): { start: number; end: number } {
  let start = offset;
  while (start > 0 && text.charCodeAt(start) > 0x7f) start--;
  for (const grapheme of graphemes(/^[^]?[^\0-\x7f]*/.exec(text.slice(start))?.[0] ?? "")) {
    if (start + grapheme.length > offset) return { start, end: start + grapheme.length };
    start += grapheme.length;
  }
  return { start: text.length, end: text.length };
}

export const characterLeft: Motion = ({ text, cursor }) => (cursor > 0 ? characterAt(text, cursor - 1).start : 0);
export const characterRight: Motion = ({ text, cursor }) => characterAt(text, cursor).end;

/** An edit can join two characters into one; the cursor then moves past it. */
export const nearestBoundary: Motion = ({ text, cursor }) => (cursor > 0 ? characterAt(text, cursor - 1).end : 0);

const wordCharacter = /[\p{L}\p{N}\p{M}_]/u;

function leftOver(belongs: RegExp): Motion {
  return (line) => {
    let { cursor } = line;
    for (let inside = false; cursor > 0;) {
      const previous = characterLeft({ text: line.text, cursor });
      if (belongs.test(line.text.slice(previous, cursor))) inside = true;
      else if (inside) break;
      cursor = previous;
    }
    return cursor;
  };
}

export const wordLeft = leftOver(wordCharacter);
export const argumentLeft = leftOver(/\S/);

export const wordRight: Motion = ({ text, cursor }) =>
  cursor + (/^[^\p{L}\p{N}_]*[\p{L}\p{N}\p{M}_]*/u.exec(text.slice(cursor))?.[0].length ?? 0);

/** The same column in the line above or below, if there is such a line. */
export function verticalMove(line: Line, by: -1 | 1): number | undefined {
  const { text, cursor } = line;
  const neighbour = { text, cursor: by < 0 ? lineStart(line) - 1 : lineEnd(line) + 1 };
  if (neighbour.cursor < 0 || neighbour.cursor > text.length) return undefined;
  const column = graphemes(text.slice(lineStart(line), cursor)).length;
  const start = lineStart(neighbour);
  const before = graphemes(text.slice(start, lineEnd(neighbour))).slice(0, column);
  return start + before.join("").length;
}
