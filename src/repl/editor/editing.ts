import { characterLeft, characterRight, lineStart, type Motion, splice, wordRight } from "./line.ts";
import { type Action, amend, type Context, edit, type EditorState, moveTo, settle } from "./state.ts";

const KILL_RING_SIZE = 30;

export function insert(state: EditorState, text: string): EditorState {
  const { line } = state;
  return edit(state, splice(line, line.cursor, line.cursor, text));
}

/** Typing is undone a word at a time. */
export function typeCharacter(state: EditorState, character: string, context: Context): EditorState {
  const { line } = state;
  const start = line.text[line.cursor - 1] === " " ? lineStart(line) : line.cursor;
  const startsLine = start > 0 && /\S/.test(character) && /^ +$/.test(line.text.slice(start, line.cursor));
  const outdent = startsLine ? outdentFor(line.text.slice(0, start - 1), character, context) : undefined;
  const typed = splice(line, outdent === undefined ? line.cursor : start, line.cursor, (outdent ?? "") + character);
  const continues = state.streak?.kind === "typing" && character !== " ";
  return { ...(continues ? amend : edit)(state, typed), streak: { kind: "typing" } };
}

/** The indentation for a character, such as a closing bracket, that sets its line apart from any other. */
function outdentFor(before: string, character: string, { language }: Context): string | undefined {
  const indentation = language?.indentation(before, character);
  return indentation === language?.indentation(before, "") ? undefined : indentation;
}

export const newLine: Action = (state, { language }) => {
  const { text, cursor } = state.line;
  return insert(state, `\n${language?.indentation(text.slice(0, cursor), text.slice(cursor)) ?? ""}`);
};

export function move(motion: Motion): Action {
  return (state) => moveTo(state, motion(state.line));
}

export function erase(motion: Motion): Action {
  return (state) => {
    const ends = [state.line.cursor, motion(state.line)];
    return edit(state, splice(state.line, Math.min(...ends), Math.max(...ends), ""));
  };
}

/** Kills in a row are yanked back as one. */
export function kill(motion: Motion): Action {
  return (state, context) => {
    const { text, cursor } = state.line;
    const to = motion(state.line);
    if (to === cursor) return settle(state);
    const [joined = "", ...older] = state.streak?.kind === "killing" ? state.kills : ["", ...state.kills];
    const killed = to < cursor ? text.slice(to, cursor) + joined : joined + text.slice(cursor, to);
    const kills = [killed, ...older].slice(0, KILL_RING_SIZE);
    return { ...erase(motion)(state, context), kills, streak: { kind: "killing" } };
  };
}

/** Inserts the first choice; repeated, it swaps that for the next one. */
export function insertInTurn(
  state: EditorState,
  kind: "yank" | "lastArgument",
  choices: readonly string[],
): EditorState {
  const { line, streak } = state;
  const previous = streak?.kind === kind ? streak : undefined;
  const start = previous?.start ?? line.cursor;
  const index = previous ? (previous.index + 1) % choices.length : 0;
  return { ...edit(state, splice(line, start, line.cursor, choices[index] ?? "")), streak: { kind, start, index } };
}

export const swapCharacters: Action = (state) => {
  const { line } = state;
  const { text } = line;
  const middle = line.cursor === text.length ? characterLeft(line) : line.cursor;
  const start = characterLeft({ text, cursor: middle });
  const end = characterRight({ text, cursor: middle });
  return edit(state, splice(line, start, end, text.slice(middle, end) + text.slice(start, middle)));
};

export function changeWord(change: (word: string) => string): Action {
  return (state) => {
    const { line } = state;
    const end = wordRight(line);
    return edit(state, splice(line, line.cursor, end, change(line.text.slice(line.cursor, end))));
  };
}

export const undo: Action = (state) => {
  const { line, kills, undo: past, redo: future } = state;
  return past ? { line: past.top, kills, undo: past.rest, redo: { top: line, rest: future } } : settle(state);
};

export const redo: Action = (state) => {
  const { line, kills, undo: past, redo: future } = state;
  return future ? { line: future.top, kills, undo: { top: line, rest: past }, redo: future.rest } : settle(state);
};
