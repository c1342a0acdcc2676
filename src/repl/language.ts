import { Source, spanText } from "../lexer/source.ts";
import { type Analysis, analyze } from "../parser/parse.ts";
import type { Shell } from "../shell.ts";
import { runAside } from "./aside.ts";
import { complete } from "./completion/complete.ts";
import type { Line } from "./editor/line.ts";
import type { Completions, Highlight, Language } from "./editor/state.ts";
import { Highlighter } from "./highlight.ts";

const indentStep = "  ";
/** The terminal is raw meanwhile, so Ctrl-C could not stop a completer that hangs. */
const COMPLETION_LIMIT = 3000;

/** What the editor asks of psl's parser and session while one command is typed. */
export class ShellLanguage implements Language {
  private readonly highlighter: Highlighter;
  private latest: { text: string; analysis: Analysis } | undefined;

  constructor(private readonly shell: Shell) {
    this.highlighter = new Highlighter(shell.engine.rootFrame);
  }

  isIncomplete(text: string): boolean {
    return this.analyze(text).error?.incomplete ?? false;
  }

  indentation(before: string, after: string): string | undefined {
    const { tokens, error } = this.analyze(before);
    const last = tokens.findLast(({ role }) => role !== "comment");
    if (error?.id === "TerminatorExpectedAtEndOfString") return undefined;
    const marks = tokens.filter(({ role }) => role === "punctuation").map(({ span }) => spanText(span));
    const depth = marks.filter((mark) => /[({[]$/.test(mark)).length - marks.filter(isCloser).length;
    const continues = last?.role === "operator" && /^(?:\||&&|\|\|)$/.test(spanText(last.span));
    return indentStep.repeat(Math.max(0, depth + Number(continues) - Number(isCloser(after))));
  }

  highlight(line: Line): readonly Highlight[] {
    return this.shell.engine.host.output.hasColour ? this.highlighter.highlight(line, this.analyze(line.text)) : [];
  }

  complete(line: Line): Completions | undefined {
    return runAside(this.shell, (frame) => complete(line, frame), { timeLimit: COMPLETION_LIMIT }).result;
  }

  private analyze(text: string): Analysis {
    if (this.latest?.text !== text) this.latest = { text, analysis: analyze(new Source(text)) };
    return this.latest.analysis;
  }
}

function isCloser(text: string): boolean {
  return /^[)}\]]/.test(text);
}
