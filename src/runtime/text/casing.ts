// .NET changes case one character at a time, so a text keeps its length: "ß" stays "ß", where JavaScript gives "SS".

function lowerCharacter(character: string): string {
  const lower = character.toLowerCase();
  return lower.length === character.length ? lower : character;
}

function upperCharacter(character: string): string {
  const upper = character.toUpperCase();
  return upper.length === character.length ? upper : character;
}

export function lowerCase(text: string): string {
  const lower = text.toLowerCase();
  // JavaScript also picks the final form of sigma from the letters around it.
  return lower.length === text.length && !lower.includes("ς") ? lower : Array.from(text, lowerCharacter).join("");
}

export function upperCase(text: string): string {
  const upper = text.toUpperCase();
  return upper.length === text.length ? upper : Array.from(text, upperCharacter).join("");
}

/** Names of commands, parameters, members and the like ignore case. */
export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
