/** How many of a session's running programs write to the terminal. One may be a pager, which nothing must draw over. */
export class TerminalUsers {
  count = 0;
}
