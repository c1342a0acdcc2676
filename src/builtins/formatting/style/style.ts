/** The settings behind a session's `$PSStyle`. */
export class Style {
  rendering: "Host" | "PlainText" | "Ansi" = "Host";

  readonly formatting = {
    FormatAccent: "\x1b[32;1m",
    ErrorAccent: "\x1b[36;1m",
    Error: "\x1b[31;1m",
    Warning: "\x1b[33;1m",
    Verbose: "\x1b[33;1m",
    Debug: "\x1b[33;1m",
    TableHeader: "\x1b[32;1m",
    CustomTableHeaderLabel: "\x1b[32;1;3m",
    FeedbackName: "\x1b[33m",
    FeedbackText: "\x1b[96m",
    FeedbackAction: "\x1b[97m",
  };

  /** Whether to use colour on an output that, left to itself, would or would not. */
  allowsColour(byDefault: boolean): boolean {
    return this.rendering === "Host" ? byDefault : this.rendering === "Ansi";
  }
}
