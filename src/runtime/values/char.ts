import type { PsType } from "./type.ts";
import { types } from "./types.ts";
import { PsObject, type Value } from "./value.ts";

// One sparse array would turn into a slow hash table at its first high code.
const latin1 = new Array<Char | undefined>(0x100);
const others = new Map<number, Char>();

/** One UTF-16 code unit. There is one instance for each, so `===` compares them. */
export class Char extends PsObject {
  readonly text: string;

  private constructor(readonly code: number) {
    super();
    this.text = String.fromCharCode(code);
  }

  static of(code: number): Char {
    return code < 0x100 ? (latin1[code] ??= new Char(code)) : Char.other(code);
  }

  private static other(code: number): Char {
    let char = others.get(code);
    if (char === undefined) others.set(code, (char = new Char(code)));
    return char;
  }

  /** The code units of a string. */
  static allOf(text: string): Char[] {
    const chars = new Array<Char>(text.length);
    for (let i = 0; i < text.length; i++) chars[i] = Char.of(text.charCodeAt(i));
    return chars;
  }

  get type(): PsType {
    return types.char;
  }

  override truth(): Value {
    return this.code;
  }

  override toString(): string {
    return this.text;
  }

  override compareTo(other: Value): number {
    return other instanceof Char ? this.code - other.code : 1;
  }
}
