import { LineOptions } from "../builtins/interactive/line-options.ts";
import type { Role } from "../builtins/interactive/theme.ts";
import type { ParseError } from "../lexer/parse-error.ts";
import { spanText } from "../lexer/source.ts";
import type { Analysis, RoleToken, TokenRole } from "../parser/parse.ts";
import type { Frame } from "../runtime/frame.ts";
import { lazy } from "../runtime/lazy.ts";
import type { Line } from "./editor/line.ts";
import type { Highlight } from "./editor/state.ts";
import { commandsOnOffer, loadedCommand } from "./loaded-command.ts";

const roles: Partial<Record<TokenRole, Role>> = {
  parameter: "Parameter",
  keyword: "Keyword",
  label: "Keyword",
  variable: "Variable",
  string: "String",
  number: "Number",
  operator: "Operator",
  type: "Type",
  member: "Member",
  comment: "Comment",
};

/** Colours one command line. It remembers which names are commands, so each is looked for once. */
export class Highlighter {
  private readonly existing = new Map<string, boolean>();
  private readonly onOffer = lazy(() => new Set(commandsOnOffer(this.frame).map(({ name }) => name.toLowerCase())));

  constructor(private readonly frame: Frame) {}

  highlight(line: Line, { tokens, error }: Analysis): Highlight[] {
    const { theme } = this.frame.engine.attached(LineOptions);
    const defined = definedNames(tokens);
    const highlights = tokens.flatMap(({ role: tokenRole, span }) => {
      const role = tokenRole === "command" ? this.commandRole(spanText(span), defined) : roles[tokenRole];
      return role ? { start: span.start, end: span.end, style: theme[role] } : [];
    });
    if (!error || isBeingTyped(error, line)) return highlights;
    // Something that is missing has no width, so the character before it takes the mark.
    const { start, end } = error.span;
    return [...highlights, { start: start === end ? Math.max(0, start - 1) : start, end, style: theme.Error }];
  }

  private commandRole(name: string, defined: ReadonlySet<string>): Role {
    if (!this.existing.has(name)) this.existing.set(name, this.exists(name));
    return this.existing.get(name) || defined.has(name.toLowerCase()) ? "Command" : "UnknownCommand";
  }

  private exists(name: string): boolean {
    try {
      const { frame, onOffer } = this;
      return frame.engine.activate(() => loadedCommand(name, frame) !== undefined || onOffer().has(name.toLowerCase()));
    } catch {
      // A script that does not parse, or a path on no drive.
      return false;
    }
  }
}

/** The functions that the line itself defines. */
function definedNames(tokens: readonly RoleToken[]): Set<string> {
  const texts = tokens.map(({ span }) => spanText(span).toLowerCase());
  return new Set(texts.filter((_, index) => texts[index - 1] === "function" || texts[index - 1] === "filter"));
}

/** Input that is merely short is no mistake, and neither is half an operator at the cursor. */
function isBeingTyped({ incomplete, span }: ParseError, { text, cursor }: Line): boolean {
  return incomplete || (span.start <= cursor && /\s-[a-z]*$/i.test(text.slice(0, cursor)) && span.end >= cursor);
}
