import { changeWord, erase, insertInTurn, kill, move, newLine, redo, swapCharacters, undo } from "./editing.ts";
import {
  argumentLeft,
  atEnd,
  characterLeft,
  characterRight,
  lineEnd,
  lineStart,
  type Motion,
  wordLeft,
  wordRight,
} from "./line.ts";
import { complete } from "./menu.ts";
import { acceptSuggestion, searchFor, stepVertically } from "./recall.ts";
import { type Action, edit, type Request, settle } from "./state.ts";

const textEnd: Motion = ({ text }) => text.length;

function ask(request: Request): Action {
  return (state) => ({ ...settle(state), request });
}

/** At the edge of a line, a kill takes the line break. */
function orElse(motion: Motion, fallback: Motion): Motion {
  return (line) => (motion(line) === line.cursor ? fallback(line) : motion(line));
}

function lastArguments(history: readonly string[]): string[] {
  const latest = history.slice(-100).reverse();
  return latest.flatMap((entry) => entry.match(/(?:'[^']*'|"[^"]*"|\S)+/g)?.at(-1) ?? []);
}

/** Everything a key can do, under the name that `Set-PSReadLineKeyHandler -Function` knows it by. */
export const actions = {
  AcceptLine: (state, context) =>
    (context.language?.isIncomplete(state.line.text) ? newLine : ask("accept"))(state, context),
  AddLine: newLine,
  CancelLine: ask("cancel"),
  ClearScreen: ask("clearScreen"),
  ViEditVisually: ask("externalEditor"),
  Abort: settle,
  RevertLine: (state) => edit(state, atEnd("")),

  BackwardChar: move(characterLeft),
  ForwardChar: acceptSuggestion(textEnd, move(characterRight)),
  BackwardWord: move(wordLeft),
  ForwardWord: acceptSuggestion(wordRight, move(wordRight)),
  BeginningOfLine: move(lineStart),
  EndOfLine: acceptSuggestion(textEnd, move(lineEnd)),
  BeginningOfInput: move(() => 0),
  EndOfInput: move(textEnd),

  BackwardDeleteChar: erase(characterLeft),
  DeleteChar: erase(characterRight),
  DeleteCharOrExit: (state, context) =>
    (state.line.text === "" ? ask("endOfInput") : erase(characterRight))(state, context),
  KillLine: kill(orElse(lineEnd, characterRight)),
  BackwardKillLine: kill(orElse(lineStart, characterLeft)),
  KillWord: kill(wordRight),
  BackwardKillWord: kill(wordLeft),
  UnixWordRubout: kill(argumentLeft),
  Yank: (state) => insertInTurn(settle(state), "yank", state.kills),
  YankPop: (state) => (state.streak?.kind === "yank" ? insertInTurn(state, "yank", state.kills) : settle(state)),
  YankLastArg: (state, { history }) => insertInTurn(state, "lastArgument", lastArguments(history)),
  SwapCharacters: swapCharacters,
  UpcaseWord: changeWord((word) => word.toUpperCase()),
  DowncaseWord: changeWord((word) => word.toLowerCase()),
  CapitalizeWord: changeWord((word) => word.toLowerCase().replace(/\p{L}/u, (first) => first.toUpperCase())),
  Undo: undo,
  Redo: redo,

  HistorySearchBackward: stepVertically(-1),
  HistorySearchForward: stepVertically(1),
  ReverseSearchHistory: (state, context) => searchFor(state.line.text.replace(/\s+/g, " "), state, context),
  AcceptSuggestion: acceptSuggestion(textEnd, settle),
  AcceptNextSuggestionWord: acceptSuggestion(wordRight, settle),
  MenuComplete: complete,
} satisfies Record<string, Action>;

export type ActionName = keyof typeof actions;

export function isActionName(name: string): name is ActionName {
  return Object.hasOwn(actions, name);
}

/** A comma joins two keys that are pressed one after the other. */
export const usualKeys: Readonly<Partial<Record<ActionName, readonly string[]>>> = {
  AcceptLine: ["enter"],
  AddLine: ["alt+enter", "shift+enter"],
  CancelLine: ["ctrl+c"],
  ClearScreen: ["ctrl+l"],
  ViEditVisually: ["alt+e", "ctrl+x,ctrl+e"],
  Abort: ["escape", "ctrl+g"],
  BackwardChar: ["left", "ctrl+b"],
  ForwardChar: ["right", "ctrl+f"],
  BackwardWord: ["alt+b", "alt+left", "ctrl+left"],
  ForwardWord: ["alt+f", "alt+right", "ctrl+right"],
  BeginningOfLine: ["home", "ctrl+a"],
  EndOfLine: ["end", "ctrl+e"],
  BeginningOfInput: ["alt+<", "ctrl+home"],
  EndOfInput: ["alt+>", "ctrl+end"],
  BackwardDeleteChar: ["backspace"],
  DeleteChar: ["delete"],
  DeleteCharOrExit: ["ctrl+d"],
  KillLine: ["ctrl+k"],
  BackwardKillLine: ["ctrl+u"],
  KillWord: ["alt+d", "ctrl+delete"],
  BackwardKillWord: ["alt+backspace", "ctrl+backspace"],
  UnixWordRubout: ["ctrl+w"],
  Yank: ["ctrl+y"],
  YankPop: ["alt+y"],
  YankLastArg: ["alt+."],
  SwapCharacters: ["ctrl+t"],
  UpcaseWord: ["alt+u"],
  DowncaseWord: ["alt+l"],
  CapitalizeWord: ["alt+c"],
  Undo: ["ctrl+z", "ctrl+_", "ctrl+x,ctrl+u"],
  Redo: ["alt+/"],
  HistorySearchBackward: ["up", "ctrl+p"],
  HistorySearchForward: ["down", "ctrl+n"],
  ReverseSearchHistory: ["ctrl+r"],
  MenuComplete: ["tab", "shift+tab", "ctrl+space"],
};
