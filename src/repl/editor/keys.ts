/** A named key is spelled like `ctrl+alt+left`, in lower case and with its modifiers in that order. */
export type Key =
  { readonly kind: "named"; readonly name: string } | { readonly kind: "character" | "paste"; readonly text: string };

/** The bits by which terminals report modifiers. */
const SHIFT = 1;
const ALT = 2;
const CONTROL = 4;

const pasteStart = "\x1b[200~";
const pasteEnd = "\x1b[201~";

/** A line feed is Enter too: that is how an Enter typed ahead, during a command, arrives. */
const controlNames: Readonly<Record<string, string>> = {
  "\r": "enter",
  "\n": "enter",
  "\t": "tab",
  "\x7f": "backspace",
  "\b": "backspace",
  "\x1b": "escape",
  "\0": "ctrl+space",
};

/** By the sequence's last character, or by its number where that is `~`. */
const sequenceNames: Readonly<Record<string, string>> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  H: "home",
  F: "end",
  Z: "shift+tab",
  M: "enter",
  1: "home",
  3: "delete",
  4: "end",
  5: "pageup",
  6: "pagedown",
  7: "home",
  8: "end",
};

/** Turns what a terminal sends into keys, however it is split into chunks. */
export class KeyDecoder {
  private pending = "";

  feed(chunk: string): Key[] {
    this.pending += chunk;
    const keys: Key[] = [];
    for (let read = readKey(this.pending); read; read = readKey(this.pending)) {
      if (read.key) keys.push(read.key);
      this.pending = this.pending.slice(read.length);
    }
    return keys;
  }

  /** Call after a pause: only time tells the Escape key from the start of a sequence. */
  flush(): Key[] {
    if (this.pending === "" || this.pending.startsWith(pasteStart)) return [];
    const isEscape = /^\x1b+$/.test(this.pending);
    this.pending = "";
    return isEscape ? [named("escape")] : [];
  }
}

/** Gives nothing while the input is incomplete, and no key for a sequence that means nothing here. */
function readKey(input: string): { key?: Key; length: number } | undefined {
  if (input.startsWith(pasteStart)) {
    const end = input.indexOf(pasteEnd);
    if (end < 0) return undefined;
    const text = input.slice(pasteStart.length, end).replace(/\r\n?/g, "\n");
    return { key: { kind: "paste", text }, length: end + pasteEnd.length };
  }
  if (/^(?:\x1b{1,2}(?:\[[0-?]*|O)?)?$/.test(input)) return undefined;

  const sequence = /^(\x1b?)\x1b(?:\[([0-?]*)|O)([@-~])/.exec(input);
  if (sequence) {
    const [whole, altPrefix, parameters = "", final = ""] = sequence;
    return { key: sequenceKey(parameters, final, altPrefix ? ALT : 0), length: whole.length };
  }
  const [whole = "", alt, character = ""] = /^(\x1b?)(\r\n|.)/su.exec(input) ?? [];
  if (!alt && !/\p{Cc}/u.test(character)) return { key: { kind: "character", text: character }, length: whole.length };
  return { key: withModifiers(characterName(character), alt ? ALT : 0), length: whole.length };
}

function sequenceKey(parameters: string, final: string, modifiers: number): Key | undefined {
  const [first = 0, second = 1, third = 0] = parameters.split(";").map(Number);
  // Two protocols report a modified key by its code: `13;2u` and `27;2;13~` are both Shift-Enter.
  const code = final === "u" ? first : first === 27 ? third : 0;
  const name =
    code > 0 && code < 128 ? characterName(String.fromCharCode(code)) : sequenceNames[final === "~" ? first : final];
  return name === undefined ? undefined : withModifiers(name, modifiers | Math.max(0, second - 1));
}

function characterName(character: string): string {
  const name = controlNames[character.charAt(0)];
  if (name !== undefined) return name;
  if (character === " ") return "space";
  return (character < " " ? `ctrl+${String.fromCharCode(character.charCodeAt(0) + 64)}` : character).toLowerCase();
}

function withModifiers(name: string, bits: number): Key {
  const control = bits & CONTROL || name.startsWith("ctrl+") ? "ctrl+" : "";
  const alt = bits & ALT ? "alt+" : "";
  const shift = bits & SHIFT ? "shift+" : "";
  return named(control + alt + shift + name.replace("ctrl+", ""));
}

function named(name: string): Key {
  return { kind: "named", name };
}
