import type { Key } from "./keys.ts";
import { atEnd } from "./line.ts";
import { press } from "./press.ts";
import { render, renderFinished } from "./render.ts";
import { Screen } from "./screen.ts";
import { type Context, type Display, edit, type EditorState, initialState, settle } from "./state.ts";

/** What an editor needs of the world. */
interface Surface {
  display(): Display;
  write(output: string): void;
  /** Gives the text back as the user left it in their own editor. */
  editExternally(text: string): string;
}

export type EditorOptions = Omit<Context, "display">;

export type Outcome = { readonly kind: "accept"; readonly text: string } | { readonly kind: "cancel" | "endOfInput" };

/** The reading of one command: joins the pure state and renderer to a surface. */
export class Editor {
  private state: EditorState;
  private context: Context;
  private readonly screen: Screen;

  constructor(
    private readonly surface: Surface,
    options: EditorOptions,
    kills?: readonly string[],
  ) {
    this.state = initialState(kills);
    this.context = { ...options, display: surface.display() };
    this.screen = new Screen(this.context.display.columns);
    surface.write(this.screen.open());
  }

  get kills(): readonly string[] {
    return this.state.kills;
  }

  /** Takes keys from the queue until the command ends, leaving the rest for the next reader, and draws once. */
  consume(queue: Key[]): Outcome | undefined {
    this.followWindow();
    for (let key = queue.shift(); key; key = queue.shift()) {
      this.state = press(this.state, key, this.context);
      const outcome = this.serveRequest();
      if (outcome) return outcome;
    }
    this.surface.write(this.screen.paint(render(this.state, this.context)));
    return undefined;
  }

  private followWindow(): void {
    const display = this.surface.display();
    if (display.columns !== this.context.display.columns) this.surface.write(this.screen.resize(display.columns));
    this.context = { ...this.context, display };
  }

  private serveRequest(): Outcome | undefined {
    const { request, line } = this.state;
    if (request === undefined) return undefined;
    this.state = settle(this.state);
    if (request === "clearScreen") {
      this.surface.write(this.screen.clear());
    } else if (request === "externalEditor") {
      if (this.context.masked) return undefined;
      this.surface.write(this.screen.erase());
      this.state = edit(this.state, atEnd(this.surface.editExternally(line.text)));
      this.surface.write(this.screen.open());
    } else {
      this.surface.write(this.screen.close(renderFinished(this.state, this.context, request === "cancel" ? "^C" : "")));
      return request === "accept" ? { kind: request, text: line.text } : { kind: request };
    }
    return undefined;
  }
}
