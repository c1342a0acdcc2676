import type { GroupInfo } from "./tree.ts";

/** Literal text, a group's number, or a part of the input. */
export type Piece = string | number | { input: "before" | "after" | "whole" };

const symbols: Partial<Record<string, Piece>> = {
  $: "$",
  "&": 0,
  "`": { input: "before" },
  "'": { input: "after" },
  _: { input: "whole" },
};

function pieceFor(token: string, groups: readonly GroupInfo[]): Piece {
  const key = token.startsWith("${") ? token.slice(2, -1) : token.slice(1);
  const number = /^\d+$/.test(key) ? Number(key) : undefined;
  const group = token === "$+" ? groups.at(-1) : groups.find((each) => each.number === number || each.name === key);
  return group?.number ?? (token.length === 2 ? symbols[key] : undefined) ?? token;
}

/** Splits a replacement at `$1`, `${name}`, `$&` and the like. One that names no group stays as it is written. */
export function parseSubstitution(replacement: string, groups: readonly GroupInfo[]): Piece[] {
  return replacement
    .split(/(\$(?:\d+|\{[^$}]+\}|[$&`'+_]))/)
    .map((part, index) => (index % 2 === 0 ? part : pieceFor(part, groups)))
    .filter((piece) => piece !== "");
}

/** The same replacement for JavaScript's `replace`, if each piece can be said there. */
export function nativeTemplate(pieces: readonly Piece[], slots: readonly (number | undefined)[]): string | undefined {
  let template = "";
  for (const piece of pieces) {
    const slot = typeof piece === "number" ? slots[piece] : undefined;
    if (typeof piece === "string") template += piece.replaceAll("$", "$$$$");
    else if (slot === undefined || slot > 99) return undefined;
    else template += slot === 0 ? "$&" : `$${String(slot).padStart(2, "0")}`;
  }
  return template;
}
