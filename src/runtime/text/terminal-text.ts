// Text that may hold wide characters and escape sequences.
import { lazyPackage } from "../lazy.ts";

const stringWidth = lazyPackage("string-width");

/** An escape sequence for a colour or a link. It captures, so `split` keeps the sequences at the odd indexes. */
export const styleSequence = /(\x1b\[[\d;]*m|\x1b\]8;;.*?\x1b\\)/g;

export function withoutStyles(text: string): string {
  return text.includes("\x1b") ? text.replace(styleSequence, "") : text;
}

/** How many cells a terminal gives it. */
export function terminalWidth(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth().default(text);
}
