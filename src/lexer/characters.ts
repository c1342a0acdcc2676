// Classes of characters. Each test takes one character, or "" for the end of the text.

/** The character at an offset, with typographic quotes, dashes and spaces as their plain forms. */
export function plainAt(text: string, offset: number): string {
  const char = text.charAt(offset);
  if (char < "\x80") return char;
  if (char >= "\u2013" && char <= "\u2015") return "-";
  if (char >= "\u2018" && char <= "\u201b") return "'";
  if (char >= "\u201c" && char <= "\u201e") return '"';
  return char === "\x85" || char.trim() === "" ? " " : char;
}

export function isOneOf(char: string, set: string): boolean {
  return char !== "" && set.includes(char);
}

export function isSpace(char: string): boolean {
  return char === " " || char === "\t" || char === "\f" || char === "\v" || char === "\0";
}

export function isNewline(char: string): boolean {
  return char === "\n" || char === "\r";
}

export function isDigit(char: string): boolean {
  return char >= "0" && char <= "9";
}

export function isLetter(char: string): boolean {
  return (char >= "a" && char <= "z") || (char >= "A" && char <= "Z") || (char > "\x7f" && isUnicodeLetter(char));
}

function isUnicodeLetter(char: string): boolean {
  return /[\p{L}\p{Nd}]/u.test(char);
}

export function isNameStart(char: string): boolean {
  return isLetter(char) || char === "_";
}

export function isNamePart(char: string): boolean {
  return isNameStart(char) || isDigit(char);
}

/** Whether a bare word stops before this character. */
export function endsWord(char: string): boolean {
  return char === "" || isSpace(char) || "\n\r&(),;{|}".includes(char);
}

/** The offset of the first character from `start` on that fails the test. */
export function skipWhile(text: string, start: number, test: (char: string) => boolean): number {
  let offset = start;
  while (offset < text.length && test(plainAt(text, offset))) offset++;
  return offset;
}

export function endOfLine(text: string, start: number): number {
  return skipWhile(text, start, (char) => !isNewline(char));
}

/** The offset after the line break at `offset`, which may be two characters long. */
export function afterNewline(text: string, offset: number): number {
  return offset + (text.startsWith("\r\n", offset) ? 2 : 1);
}
