import type { Entry } from "../records.ts";

/** What PowerShell lays out for, when it cannot ask a terminal. */
export const USUAL_WIDTH = 80;

/** Escape sequences, each empty where there is no colour. */
export interface Accents {
  readonly label: string;
  readonly header: string;
  readonly madeUpHeader: string;
}

/** Where lines go, and what they must fit. */
export interface Page {
  /** Takes one line, or one string of several, with its line break. */
  readonly write: (text: string) => void;
  /** Infinite when nothing is to be cut or wrapped. */
  readonly width: number;
  /** Whether someone may be waiting for each line, as nobody is for those of a file or a string. */
  readonly isHost: boolean;
  readonly isTerminal: boolean;
  /** Whether escape sequences in cells are kept. */
  readonly hasColour: boolean;
  readonly accents: Accents;
}

/** Prints one group of entries in one shape. */
export interface Block {
  add(entry: Entry): void;
  /** Prints finished lines in their turn, which is after any entries that are held back. */
  interject(text: string): void;
  /** Prints what is held back, unless the user asked for all of it to be measured. */
  flush(): void;
  end(): void;
}
