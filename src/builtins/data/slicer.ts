import { lazy } from "../../runtime/lazy.ts";

/** So many ASCII characters and their count fit one small integer. */
const LONGEST = 4;
const SLOT_BITS = 12;

const table = lazy(() => ({
  keys: new Int32Array(1 << SLOT_BITS),
  texts: new Array<string>(1 << SLOT_BITS).fill(""),
}));

/** Slices text. Data repeats its short values, and one shared string for each spares memory and collection. */
export class Slicer {
  private readonly keys = table().keys;
  private readonly texts = table().texts;

  slice(text: string, start: number, end: number): string {
    if (end - start > LONGEST) return text.slice(start, end);
    let key = 1;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x7f) return text.slice(start, end);
      key = (key << 7) | code;
    }
    const slot = Math.imul(key, 0x9e3779b1) >>> (32 - SLOT_BITS);
    if (this.keys[slot] === key) return this.texts[slot] ?? "";
    this.keys[slot] = key;
    return (this.texts[slot] = text.slice(start, end));
  }
}
