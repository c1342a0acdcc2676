import type { Line } from "./line.ts";

export interface Candidate {
  /** What goes into the line. */
  readonly text: string;
  /** What the menu shows, if not the text. */
  readonly label?: string;
  readonly description?: string;
  /** Added once the choice is final: a space after a whole word, `(` after a method. */
  readonly suffix?: string;
  /** Leaves the cursor before the last character, a closing quote, as more may follow inside. */
  readonly staysOpen?: boolean;
}

/** Candidates to replace the text from `start` to `end`. */
export interface Completions {
  readonly start: number;
  readonly end: number;
  readonly candidates: readonly Candidate[];
}

/** A stretch of the text and the escape sequence that styles it. Later ones add to earlier ones. */
export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly style: string;
}

/** All that the editor knows of a language. */
export interface Language {
  isIncomplete(text: string): boolean;
  /** The indentation of a line that follows `before` and starts with `after`; nothing where spaces would be data. */
  indentation(before: string, after: string): string | undefined;
  highlight(line: Line): readonly Highlight[];
  complete(line: Line): Completions | undefined;
}

export interface Display {
  readonly columns: number;
  readonly rows: number;
  /** How many columns a text takes. */
  readonly measure: (text: string) => number;
}

/** What the editor reads but never changes. */
export interface Context {
  readonly prompt: string;
  readonly display: Display;
  /** Oldest first, without repeats. */
  readonly history: readonly string[];
  readonly language?: Language;
  /** The escape sequence for a suggestion from history. With none, nothing is suggested. */
  readonly suggestionStyle?: string;
  /** Shows a star for each character. */
  readonly masked?: boolean;
  /** Action names by key name, ahead of the usual ones. */
  readonly bindings?: ReadonlyMap<string, string>;
}

export interface Menu {
  readonly all: readonly Candidate[];
  readonly shown: readonly Candidate[];
  readonly selected?: number;
  /** The line as typed, with no selection in it, and the part of it that a candidate replaces. */
  readonly typed: Line;
  readonly start: number;
  readonly end: number;
  /** Where the cursor was when `all` was worked out; the list says nothing of shorter words. */
  readonly floor: number;
}

export interface Search {
  readonly query: string;
  readonly matches: readonly string[];
  readonly selected: number;
}

/** A stack that shares its tail with earlier states. */
interface Stack<T> {
  readonly top: T;
  readonly rest: Stack<T> | undefined;
}

/** What the last key did, where the next one may carry on from it. */
type Streak =
  | { readonly kind: "typing" | "killing" }
  | { readonly kind: "yank" | "lastArgument"; readonly start: number; readonly index: number }
  | { readonly kind: "recall"; readonly draft: string; readonly index: number }
  | { readonly kind: "chord"; readonly first: string };

/** What the editor asks of whoever drives it. */
export type Request = "accept" | "cancel" | "endOfInput" | "clearScreen" | "externalEditor";

export interface EditorState {
  readonly line: Line;
  /** Newest first. */
  readonly kills: readonly string[];
  readonly undo?: Stack<Line>;
  readonly redo?: Stack<Line>;
  readonly streak?: Streak;
  readonly menu?: Menu;
  readonly search?: Search;
  readonly request?: Request;
}

export type Action = (state: EditorState, context: Context) => EditorState;

export function initialState(kills: readonly string[] = []): EditorState {
  return { line: { text: "", cursor: 0 }, kills };
}

/** A new line that can be undone. Whatever was in progress ends. */
export function edit(state: EditorState, line: Line): EditorState {
  if (line.text === state.line.text) return moveTo(state, line.cursor);
  return { line, kills: state.kills, undo: { top: state.line, rest: state.undo } };
}

/** As `edit`, but one undo takes back this and the previous change together. */
export function amend(state: EditorState, line: Line): EditorState {
  return { line, kills: state.kills, undo: state.undo };
}

export function moveTo({ line, kills, undo, redo }: EditorState, cursor: number): EditorState {
  return { line: { text: line.text, cursor }, kills, undo, redo };
}

/** Ends whatever was in progress. */
export function settle(state: EditorState): EditorState {
  return moveTo(state, state.line.cursor);
}
