import { MatchContext, type MatchInfo } from "../types/text/match-info.ts";

/** Gives each match the lines around it, holding it back until those after it have come. */
export class ContextWindow {
  private readonly recent: string[] = [];
  private readonly waiting: { match: MatchInfo; context: MatchContext }[] = [];
  /** How many of the latest lines no match shows. */
  private unshown = 0;

  constructor(
    private readonly before: number,
    private readonly after: number,
    private readonly report: (match: MatchInfo) => void,
  ) {}

  add(line: string, match: MatchInfo | undefined): void {
    if (this.before + this.after === 0) return match && this.report(match);
    const { recent, waiting } = this;
    for (const { context } of waiting) context.after.push(line);
    if (match) {
      const context = new MatchContext(recent.slice(), recent.slice(Math.max(recent.length - this.unshown, 0)));
      match.context = context;
      waiting.push({ match, context });
      this.unshown = 0;
    } else if (waiting.length > 0) waiting.at(-1)?.context.shownAfter.push(line);
    else this.unshown++;
    if (recent.push(line) > this.before) recent.shift();
    if (waiting[0]?.context.after.length === this.after) this.release(1);
  }

  end(): void {
    this.release(this.waiting.length);
  }

  private release(count: number): void {
    for (const { match } of this.waiting.splice(0, count)) this.report(match);
  }
}
