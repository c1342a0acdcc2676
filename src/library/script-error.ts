/** An error of a script's, with its place. */
export class ScriptError extends Error {
  override readonly name = "ScriptError";
  /** PowerShell's FullyQualifiedErrorId, such as `CommandNotFoundException`. */
  readonly id: string;
  /** PowerShell's ErrorCategory. Bad syntax is `ParserError`. */
  readonly category: string;
  /** Absent when the error is in the text that was given to `run`. */
  readonly file: string | undefined;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** The error as the shell shows it, with the line and a mark under the place. */
  readonly report: string;
  /** What the script had written by then. */
  readonly output: unknown[];

  constructor(message: string, facts: Omit<ScriptError, keyof Error>) {
    super(message);
    this.id = facts.id;
    this.category = facts.category;
    this.file = facts.file;
    this.line = facts.line;
    this.column = facts.column;
    this.report = facts.report;
    this.output = facts.output;
  }
}
