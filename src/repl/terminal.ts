import { closeSync, constants, openSync } from "node:fs";
import type { ReadStream, WriteStream } from "node:tty";
import { descriptorSource, writeFully } from "../runtime/io/descriptors.ts";
import { lazy } from "../runtime/lazy.ts";
import { terminalWidth } from "../runtime/text/terminal-text.ts";
import { Editor, type EditorOptions, type Outcome } from "./editor/editor.ts";
import { type Key, KeyDecoder } from "./editor/keys.ts";
import type { Display } from "./editor/state.ts";

interface ReadOptions extends EditorOptions {
  readonly editExternally?: (text: string) => string;
}

/** How long after an escape character the rest of a key's sequence may still arrive. */
const ESCAPE_DELAY = 40;
const TERMINATED_STATUS = 143;

export function hasKeyboard(): boolean {
  return process.getBuiltinModule("node:tty").isatty(0);
}

/** The user's terminal, if there is one that can move its cursor. */
export const userTerminal = lazy((): Terminal | undefined => {
  if (process.env.TERM === "dumb") return undefined;
  const path = ["/dev/tty", ...(hasKeyboard() ? ["/dev/stdin"] : [])].find(canOpen);
  return path === undefined ? undefined : new Terminal(path);
});

function open(path: string): number {
  return openSync(path, constants.O_RDWR | constants.O_NOCTTY);
}

function canOpen(path: string): boolean {
  try {
    closeSync(open(path));
    return true;
  } catch {
    return false;
  }
}

/**
 * Runs editors on the real terminal. Node makes a stream's descriptor non-blocking, so the terminal is opened afresh
 * for each use, and programs inherit the standard streams as they were.
 */
export class Terminal {
  private readonly descriptor: number;
  private readonly input: ReadStream;
  private readonly window: WriteStream & { _refreshSize?(): void };
  private readonly text = new TextDecoder();
  private readonly decoder = new KeyDecoder();
  private readonly typedAhead: Key[] = [];
  private marksPastes = false;
  private kills: readonly string[] = [];

  constructor(path: string) {
    const tty = process.getBuiltinModule("node:tty");
    this.descriptor = open(path);
    this.input = new tty.ReadStream(open(path));
    this.window = new tty.WriteStream(open(path));
  }

  display(): Display {
    // Node itself only looks again on its event loop, and only for the standard streams.
    this.window._refreshSize?.();
    return { columns: Math.max(2, this.window.columns || 80), rows: this.window.rows || 24, measure: terminalWidth };
  }

  write(output: string): void {
    writeFully(this.descriptor, Buffer.from(output));
  }

  /** Reads between commands, on the event loop, where a change of the window's size is seen at once. */
  async read(options: ReadOptions): Promise<Outcome> {
    const editor = this.start(options, true);
    let wake = (): void => {};
    let pause: NodeJS.Timeout | undefined;
    const notify = (): void => wake();
    const receive = (bytes: Uint8Array): void => {
      this.decode(bytes);
      clearTimeout(pause);
      pause = setTimeout(() => {
        const keys = this.decoder.flush();
        this.typedAhead.push(...keys);
        if (keys.length > 0) wake();
      }, ESCAPE_DELAY);
      wake();
    };
    this.input.on("data", receive).on("close", notify).on("error", notify).ref();
    const terminate = (): void => {
      this.finish(editor);
      process.exit(TERMINATED_STATUS);
    };
    process.on("SIGWINCH", notify).once("SIGTERM", terminate);
    try {
      while (!this.input.destroyed) {
        const outcome = editor.consume(this.typedAhead);
        if (outcome) return outcome;
        await new Promise<void>((resolve) => (wake = resolve));
      }
      return { kind: "endOfInput" };
    } finally {
      clearTimeout(pause);
      process.off("SIGWINCH", notify).off("SIGTERM", terminate);
      this.input.off("data", receive).off("close", notify).off("error", notify).unref();
      this.finish(editor);
    }
  }

  /** Reads in the middle of a command, when the engine cannot give way to the event loop. */
  readSync(options: ReadOptions): Outcome {
    // An answer is one line, and a signal could end psl here with no chance to turn the marks off.
    const editor = this.start(options, false);
    const source = descriptorSource(this.descriptor);
    try {
      for (;;) {
        const outcome = editor.consume(this.typedAhead);
        if (outcome) return outcome;
        const bytes = source();
        if (!bytes) return { kind: "endOfInput" };
        this.decode(bytes);
        this.typedAhead.push(...this.decoder.flush());
      }
    } finally {
      this.finish(editor);
    }
  }

  /** Undoes what a full-screen program leaves behind when it is killed. Other settings stay, so `stty` works. */
  repair(): void {
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    const stty = (...settings: string[]): string =>
      spawnSync("stty", settings, { stdio: [this.descriptor, "pipe", "ignore"], encoding: "utf8" }).stdout ?? "";
    const settings = stty("-a");
    if (!/\s-(?:icanon|echo|isig|opost|icrnl)\s/.test(settings)) return;
    stty("icanon", "echo", "isig", "iexten", "opost", "onlcr", "icrnl");
    if (!/\s-icanon\s/.test(settings)) return;
    // Back to the main screen, a visible cursor and plain keys, with no reports of the mouse or the focus.
    this.write("\x1b[?1049l\x1b[?25h\x1b[?1l\x1b>\x1b[>4;m\x1b[?1000;1002;1003;1004;1006l\x1b[0m");
  }

  private decode(bytes: Uint8Array): void {
    for (const key of this.decoder.feed(this.text.decode(bytes, { stream: true }))) this.typedAhead.push(key);
  }

  private start({ editExternally, ...options }: ReadOptions, marksPastes: boolean): Editor {
    this.marksPastes = marksPastes;
    this.setRaw(true);
    const surface = {
      display: () => this.display(),
      write: (output: string) => this.write(output),
      editExternally: (text: string) => {
        this.setRaw(false);
        const edited = editExternally?.(text) ?? text;
        this.setRaw(true);
        return edited;
      },
    };
    return new Editor(surface, options, this.kills);
  }

  private finish(editor: Editor): void {
    this.kills = editor.kills;
    if (!this.input.destroyed) this.setRaw(false);
  }

  /** Raw mode goes together with bracketed paste, which marks where pasted text starts and ends. */
  private setRaw(raw: boolean): void {
    this.input.setRawMode(raw);
    if (this.marksPastes) this.write(raw ? "\x1b[?2004h" : "\x1b[?2004l");
  }
}
