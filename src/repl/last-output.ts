import type { Formatter } from "../runtime/services.ts";
import { collapse } from "../runtime/values/enumerate.ts";
import type { Value } from "../runtime/values/value.ts";

const MOST_OBJECTS = 100_000;
const MOST_CHARACTERS = 50_000_000;

/** Stands in front of the display, and keeps what the last command with any output showed there, for `$__`. */
export class LastOutput implements Formatter {
  /** Whether the bounds left some of it out. */
  isPartial = false;
  private kept: Value[] = [];
  private arriving: Value[] = [];
  private characters = 0;
  private overflowed = false;

  constructor(private readonly display: Formatter) {}

  get value(): Value {
    return collapse(this.kept) ?? null;
  }

  get count(): number {
    return this.kept.length;
  }

  write(value: Value): void {
    this.overflowed ||= this.arriving.length === MOST_OBJECTS || this.characters > MOST_CHARACTERS;
    if (value != null && !this.overflowed) {
      this.arriving.push(value);
      if (typeof value === "string") this.characters += value.length;
    }
    this.display.write(value);
  }

  flush(): void {
    this.display.flush();
  }

  finish(): void {
    this.display.finish();
  }

  /** Until a command has ended, `$__` still means the one before it. */
  endCommand(): void {
    if (this.arriving.length > 0) {
      this.kept = this.arriving;
      this.isPartial = this.overflowed;
    }
    this.arriving = [];
    this.characters = 0;
    this.overflowed = false;
  }
}
