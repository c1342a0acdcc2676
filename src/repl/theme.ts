const sgr = (code: number): string => `\x1b[${code}m`;

/** Only the terminal's own palette is used, so the prompt suits light and dark backgrounds alike. */
export const theme = {
  folder: sgr(36),
  branch: sgr(35),
  duration: sgr(33),
  failure: sgr(31),
  success: sgr(32),

  command: sgr(34) + sgr(1),
  unknownCommand: sgr(31),
  keyword: sgr(35),
  parameter: sgr(36),
  operator: sgr(36),
  variable: sgr(32),
  string: sgr(33),
  number: sgr(35),
  type: sgr(34),
  comment: sgr(2),
  error: sgr(31) + sgr(4),
} as const;

export type Role = keyof typeof theme;
