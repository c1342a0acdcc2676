import { type SyntaxErrorId, syntaxMessage } from "./messages.ts";
import type { Span } from "./source.ts";

/** A syntax error, with its place. */
export class ParseError extends Error {
  constructor(
    /** PowerShell's id for the same mistake, where it has one. */
    readonly id: SyntaxErrorId,
    readonly span: Span,
    detail = "",
    /** When the text merely ends too soon: something that could come next. */
    readonly continuation?: string,
  ) {
    super(syntaxMessage(id, detail));
  }

  /** Whether more text could mend it, so that a prompt should read another line. */
  get incomplete(): boolean {
    return this.continuation !== undefined;
  }
}
