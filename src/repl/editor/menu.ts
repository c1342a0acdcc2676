import { graphemes, type Line, splice } from "./line.ts";
import {
  type Action,
  amend,
  type Candidate,
  type Display,
  edit,
  type EditorState,
  type Menu,
  settle,
} from "./state.ts";

const GAP = 2;

/** Candidates with descriptions stand in one column; bare names fill the width. */
export function menuGrid({ shown }: Menu, { columns, measure }: Display): { perRow: number; cellWidth: number } {
  const cellWidth = GAP + shown.reduce((widest, { label, text }) => Math.max(widest, measure(label ?? text)), 0);
  const isDescribed = shown.some((candidate) => candidate.description);
  return { cellWidth, perRow: isDescribed ? 1 : Math.max(1, Math.floor(columns / cellWidth)) };
}

/** Finishes a single match. Of several, fills in what they share and lists them. */
export const complete: Action = (state, { language }) => {
  const { line } = state;
  // At the start of a later line, as in text pasted by a terminal that does not mark pastes, Tab indents.
  if (/\n *$/.test(line.text.slice(0, line.cursor))) return edit(state, splice(line, line.cursor, line.cursor, "  "));
  const { start = 0, end = 0, candidates = [] } = language?.complete(line) ?? {};
  const [first] = candidates;
  if (!first) return settle(state);
  if (candidates.length === 1) return edit(state, finish(line, start, end, first));

  const shared = sharedStart(candidates);
  const word = comparable(line.text.slice(start, end));
  const grows = comparable(shared).length > word.length && comparable(shared).startsWith(word);
  const typed = grows ? splice(line, start, end, shared) : line;
  const menu = { all: candidates, shown: candidates, typed, start, end: grows ? typed.cursor : end };
  return { ...edit(state, typed), menu: { ...menu, floor: Math.min(line.cursor, typed.cursor) } };
};

/** Moves the selection, and shows it in the line. */
export function stepMenu(by: number, unit: "candidate" | "row"): Action {
  return (state, { display }) => {
    const { menu } = state;
    if (!menu) return state;
    const last = menu.shown.length - 1;
    const step = unit === "row" ? by * menuGrid(menu, display).perRow : by;
    const wraps = menu.selected === undefined || menu.selected === (by > 0 ? last : 0);
    const selected = wraps ? (by > 0 ? 0 : last) : Math.max(0, Math.min(last, (menu.selected ?? 0) + step));
    const line = splice(menu.typed, menu.start, menu.end, menu.shown[selected]?.text ?? "");
    return { ...(menu.selected === undefined ? edit : amend)(state, line), menu: { ...menu, selected } };
  };
}

/** Takes the selection, or the only candidate left. */
export function choose(state: EditorState): EditorState | undefined {
  const { menu } = state;
  const chosen = menu?.shown[menu.selected ?? (menu.shown.length === 1 ? 0 : -1)];
  return menu && chosen && edit(state, finish(menu.typed, menu.start, menu.end, chosen));
}

export const dismissMenu: Action = (state) => amend(state, state.menu?.typed ?? state.line);

/** Keeps the menu open across an edit of the word, with the candidates that still fit. */
export function narrow(menu: Menu, edited: EditorState): EditorState {
  const typed = edited.line;
  if (menu.selected !== undefined || typed.cursor < menu.floor) return edited;
  const word = comparable(typed.text.slice(menu.start, typed.cursor));
  const starting = menu.all.filter(({ text }) => comparable(text).startsWith(word));
  const shown = starting.length > 0 ? starting : menu.all.filter(({ text }) => comparable(text).includes(word));
  if (shown.length === 0) return edited;
  return { ...edited, menu: { ...menu, shown, typed, end: menu.end + typed.cursor - menu.typed.cursor } };
}

function finish(line: Line, start: number, end: number, { text, suffix = "", staysOpen }: Candidate): Line {
  // What already follows the cursor, the rest of the word or the suffix, is not written twice.
  const rest = /^[\p{L}\p{N}_.-]*/u.exec(line.text.slice(end))?.[0] ?? "";
  const wordEnd = text.toLowerCase().endsWith(rest.toLowerCase()) ? end + rest.length : end;
  const suffixEnd = line.text.startsWith(suffix, wordEnd) ? wordEnd + suffix.length : wordEnd;
  const done = splice(line, start, suffixEnd, text + suffix);
  return staysOpen ? { text: done.text, cursor: done.cursor - 1 } : done;
}

/** A candidate may differ from what was typed in its case and its quotes. */
function comparable(text: string): string {
  return text.replace(/['"]/g, "").toLowerCase();
}

function sharedStart(candidates: readonly Candidate[]): string {
  let shared = "";
  for (const character of graphemes(candidates[0]?.text ?? "")) {
    const longer = (shared + character).toLowerCase();
    if (!candidates.every(({ text }) => text.toLowerCase().startsWith(longer))) break;
    shared += character;
  }
  return shared;
}
