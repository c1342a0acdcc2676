import { type ActionName, actions, isActionName, usualKeys } from "./actions.ts";
import { insert, typeCharacter } from "./editing.ts";
import type { Key } from "./keys.ts";
import { argumentLeft, nearestBoundary } from "./line.ts";
import { choose, dismissMenu, narrow, stepMenu } from "./menu.ts";
import { acceptSearch, searchFor, shortenSearch, stepSearch } from "./recall.ts";
import { type Action, type Context, type EditorState, settle } from "./state.ts";

/** How many rows the menu and the search show at once. */
export const LIST_HEIGHT = 10;

function usualAction(chord: string): string | undefined {
  return Object.entries(usualKeys).find(([, keys]) => keys.includes(chord))?.[0];
}

/** What a key means while a list is open, by the key's name or its action's. */
type Overrides = Partial<Record<ActionName | "shift+tab" | "pageup" | "pagedown" | "ctrl+s", Action>>;

const inSearch: Overrides = {
  ReverseSearchHistory: stepSearch(1),
  HistorySearchForward: stepSearch(1),
  HistorySearchBackward: stepSearch(-1),
  "ctrl+s": stepSearch(-1),
  pagedown: stepSearch(LIST_HEIGHT),
  pageup: stepSearch(-LIST_HEIGHT),
  BackwardDeleteChar: shortenSearch(),
  UnixWordRubout: shortenSearch(argumentLeft),
  BackwardKillLine: shortenSearch(() => 0),
  AcceptLine: acceptSearch,
  MenuComplete: acceptSearch,
  Abort: settle,
  CancelLine: settle,
};

const inMenu: Overrides = {
  MenuComplete: (state, context) =>
    (state.menu?.shown.length === 1 && choose(state)) || stepMenu(1, "candidate")(state, context),
  "shift+tab": stepMenu(-1, "candidate"),
  HistorySearchForward: stepMenu(1, "row"),
  HistorySearchBackward: stepMenu(-1, "row"),
  pagedown: stepMenu(LIST_HEIGHT, "row"),
  pageup: stepMenu(-LIST_HEIGHT, "row"),
  Abort: dismissMenu,
  CancelLine: dismissMenu,
};

const withSelection: Overrides = {
  ...inMenu,
  ForwardChar: stepMenu(1, "candidate"),
  BackwardChar: stepMenu(-1, "candidate"),
  AcceptLine: (state) => choose(state) ?? state,
};

/** The whole editor: the state after one key. */
export function press(state: EditorState, key: Key, context: Context): EditorState {
  const next = key.kind === "named" ? pressNamed(state, key.name, context) : enterText(state, key, context);
  const cursor = nearestBoundary(next.line);
  return cursor === next.line.cursor ? next : { ...next, line: { text: next.line.text, cursor } };
}

function enterText(state: EditorState, { kind, text }: Key & { text: string }, context: Context): EditorState {
  if (state.search) return searchFor(state.search.query + text.replace(/\s/g, " "), state, context);
  if (kind === "paste") return insert(state, text.replace(/\n+$/, ""));
  const typed = typeCharacter(state, text, context);
  return state.menu ? narrow(state.menu, typed) : typed;
}

function overridesFor({ search, menu }: EditorState): Partial<Record<string, Action>> {
  if (search) return inSearch;
  if (!menu) return {};
  return menu.selected === undefined ? inMenu : withSelection;
}

function pressNamed(state: EditorState, key: string, context: Context): EditorState {
  const { menu, search, streak } = state;
  const chord = streak?.kind === "chord" ? `${streak.first},${key}` : key;
  const name = context.bindings?.get(chord) ?? usualAction(chord) ?? "";

  const overrides = overridesFor(state);
  const override = overrides[chord] ?? overrides[name];
  if (override) return override(state, context);

  if (!isActionName(name)) {
    const chords = [...Object.values(usualKeys).flat(), ...(context.bindings?.keys() ?? [])];
    const startsChord = chords.some((bound) => bound.startsWith(`${chord},`));
    return startsChord ? { ...settle(state), streak: { kind: "chord", first: chord } } : settle(state);
  }
  const next = actions[name](search ? acceptSearch(state, context) : state, context);
  return menu && name === "BackwardDeleteChar" ? narrow(menu, next) : next;
}
