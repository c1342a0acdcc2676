import { StacklessError } from "../../runtime/values/error.ts";

const EXCERPT_REACH = 30;

/** Something wrong at one place in a JSON or YAML text. */
export class SyntaxFault extends StacklessError {
  constructor(
    problem: string,
    readonly offset: number,
    /** PowerShell's error id, where it has one for this fault. */
    readonly id?: string,
  ) {
    super(problem);
  }

  /** The problem, then its line and column with the text around it. */
  describe(text: string, firstLine = 1): string {
    const offset = Math.min(this.offset, text.trimEnd().length);
    const breaks = /\r\n?|\n/g;
    let line = firstLine;
    let start = 0;
    while (breaks.test(text) && breaks.lastIndex <= offset) {
      start = breaks.lastIndex;
      line++;
    }
    const from = Math.max(start, offset - EXCERPT_REACH);
    const [after = ""] = text.slice(offset, offset + EXCERPT_REACH + 1).split(/[\r\n]/);
    const shown = text.slice(from, offset) + (after.length > EXCERPT_REACH ? `${after.slice(0, -1)}…` : after);
    const excerpt = (from > start ? "…" : "") + shown.trim().replace(/[\0-\x1f\x7f-\x9f]/g, " ");
    return `${this.message.replace(/\.$/, "")}, at line ${line}, column ${offset - start + 1}: ${excerpt}`;
  }
}

export function nestedTooDeep(limit: number, offset: number): SyntaxFault {
  return new SyntaxFault(`The nesting is deeper than the limit of ${limit} levels`, offset);
}
