import type { PsType } from "./type.ts";
import { types } from "./types.ts";
import { PsObject, type Value } from "./value.ts";

const made: (Char | undefined)[] = [];

/** One UTF-16 code unit. There is one instance for each, so `===` compares them. */
export class Char extends PsObject {
  readonly text: string;

  private constructor(readonly code: number) {
    super();
    this.text = String.fromCharCode(code);
  }

  static of(code: number): Char {
    return (made[code] ??= new Char(code));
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
