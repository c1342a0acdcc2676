/** The names are those of `Set-PSReadLineOption -Colors`. The terminal's own palette suits any background. */
export const usualTheme = {
  Folder: "\x1b[36m",
  Branch: "\x1b[35m",
  Duration: "\x1b[33m",
  Failure: "\x1b[31m",
  Success: "\x1b[32m",

  Command: "\x1b[1;34m",
  UnknownCommand: "\x1b[31m",
  Keyword: "\x1b[35m",
  Parameter: "\x1b[36m",
  Operator: "\x1b[36m",
  Variable: "\x1b[32m",
  String: "\x1b[33m",
  Number: "\x1b[35m",
  Type: "\x1b[34m",
  Member: "",
  Comment: "\x1b[2m",
  Error: "\x1b[4;31m",
  InlinePrediction: "\x1b[90m",
};

export type Theme = typeof usualTheme;
export type Role = keyof Theme;
