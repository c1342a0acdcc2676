// The three ways back to an earlier command: Up, the suggestion, and the search.
import { atEnd, characterLeft, type Motion, verticalMove } from "./line.ts";
import { type Action, amend, type Context, edit, type EditorState, moveTo, settle } from "./state.ts";

function startsWithAnyCase(entry: string, prefix: string): boolean {
  return entry.slice(0, prefix.length).toLowerCase() === prefix.toLowerCase();
}

/** Moves between the command's lines, and past them through the commands that start with what was typed. */
export function stepVertically(by: -1 | 1): Action {
  return (state, { history }) => {
    const { line, streak } = state;
    const recall = streak?.kind === "recall" ? streak : undefined;
    const cursor = recall ? undefined : verticalMove(line, by);
    if (cursor !== undefined) return moveTo(state, cursor);

    const draft = recall?.draft ?? line.text;
    for (let index = (recall?.index ?? history.length) + by; index >= 0 && index < history.length; index += by) {
      const entry = history[index] ?? "";
      if (entry === draft || !startsWithAnyCase(entry, draft)) continue;
      return { ...(recall ? amend : edit)(state, atEnd(entry)), streak: { kind: "recall", draft, index } };
    }
    return recall && by > 0 ? amend(state, atEnd(draft)) : state;
  };
}

/** The whole of the latest command that carries on from the line; one in the same case comes first. */
export function suggestion(state: EditorState, { history, suggestionStyle }: Context): string | undefined {
  const { text, cursor } = state.line;
  const isBusy = state.menu ?? state.search ?? state.streak?.kind === "recall";
  if (suggestionStyle === undefined || isBusy || text.trim() === "" || cursor < text.length) return undefined;
  const latest = (matches: (entry: string) => boolean): string | undefined =>
    history.findLast((entry) => entry.length > text.length && matches(entry));
  return latest((entry) => entry.startsWith(text)) ?? latest((entry) => startsWithAnyCase(entry, text));
}

/** Takes the suggestion as far as `reach` goes in it; with no suggestion, does `otherwise`. */
export function acceptSuggestion(reach: Motion, otherwise: Action): Action {
  return (state, context) => {
    const text = suggestion(state, context);
    if (text === undefined) return otherwise(state, context);
    return edit(state, atEnd(text.slice(0, reach({ text, cursor: state.line.cursor }))));
  };
}

export function searchTerms(query: string): string[] {
  return query.toLowerCase().match(/\S+/g) ?? [];
}

/** Lists the commands that hold every word of the query, latest first. */
export function searchFor(query: string, state: EditorState, { history }: Context): EditorState {
  const terms = searchTerms(query);
  const matches = history.filter((entry) => terms.every((term) => entry.toLowerCase().includes(term))).reverse();
  return { ...settle(state), search: { query, matches, selected: 0 } };
}

export function stepSearch(by: number): Action {
  return (state) => {
    const { search } = state;
    if (!search) return state;
    const selected = Math.max(0, Math.min(search.matches.length - 1, search.selected + by));
    return { ...state, search: { ...search, selected } };
  };
}

export function shortenSearch(motion: Motion = characterLeft): Action {
  return (state, context) => {
    const query = state.search?.query ?? "";
    return searchFor(query.slice(0, motion(atEnd(query))), state, context);
  };
}

export const acceptSearch: Action = (state) => {
  const match = state.search?.matches[state.search.selected];
  return match === undefined ? settle(state) : edit(state, atEnd(match));
};
