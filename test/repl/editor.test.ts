import fc from "fast-check";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";
import { KeyDecoder } from "../../src/repl/editor/keys.ts";
import { nearestBoundary } from "../../src/repl/editor/line.ts";
import { press } from "../../src/repl/editor/press.ts";
import { render } from "../../src/repl/editor/render.ts";
import { Screen } from "../../src/repl/editor/screen.ts";
import { initialState } from "../../src/repl/editor/state.ts";
import { editorOn, keys, VirtualTerminal } from "./virtual-terminal.ts";

const { up, down, left, right, backspace, escape, shiftTab, ctrl, alt, paste } = keys;

const words = ["apple", "apricot", "avocado", "banana", ...Array.from({ length: 30 }, (_, n) => `n${n + 10}`)];
const depth = (text) => text.split("{").length - text.split("}").length;
const language = {
  isIncomplete: (text) => depth(text) > 0,
  indentation: (before, after) => "  ".repeat(Math.max(0, depth(before) - Number(after.startsWith("}")))),
  highlight: ({ text }) => [{ start: 0, end: text.length >> 1, style: "\x1b[32m" }],
  complete: ({ text, cursor }) => {
    const start = text.slice(0, cursor).search(/\w*$/);
    const matches = words.filter((word) => word.startsWith(text.slice(start, cursor)));
    const candidates = matches.map((word) => ({
      text: word,
      suffix: " ",
      description: word.slice(1).match(/^\d+/)?.[0],
    }));
    return { start, end: cursor, candidates };
  },
};
const history = ["git status", "ls -l", "Get-Date -Format o", "git log --oneline"];
const start = (options = {}, columns = 40, rows = 24) =>
  editorOn(new VirtualTerminal(columns, rows), { language, history, ...options });

describe("keys in, screen out", () => {
  test.each([
    ["inserts at the cursor", ["ac", left, "b"], "> ab|c"],
    ["moves by words", ["one two-three", alt("b"), alt("b"), "\x1b[1;5C"], "> one two|-three"],
    ["kills and yanks", ["one two", ctrl("w"), ctrl("a"), ctrl("y")], "> two|one"],
    ["joins kills in a row", ["a b c", ctrl("w"), ctrl("w"), ctrl("y"), ctrl("y")], "> a b cb c|"],
    ["yanks older kills", ["old", ctrl("u"), "new", ctrl("u"), ctrl("y"), alt("y")], "> old|"],
    ["undoes a word at a time", ["one two three", ctrl("_"), ctrl("z"), alt("/")], "> one two|"],
    ["swaps and capitalises", ["sl", ctrl("t"), ctrl("a"), alt("c")], "> Ls|"],
    ["inserts earlier last arguments", ["x ", alt("."), alt(".")], "> x o|"],
    ["takes a joined emoji for one character", ["a👨‍👩‍👧e\u0301", left, backspace], "> a|e\u0301"],
    ["shows control characters", [paste("a\x1b[31mb")], "> a^[[31mb|"],
    ["continues and indents", ["if {\rx\r}"], "> if {\n    x\n  }|"],
    ["edits an earlier line", ["{\rabc", up, "!"], "> {!|\n    abc"],
    ["indents with Tab", ["{\r\tx"], "> {\n      x|"],
    ["holds a paste", [paste("one\r\ntwo\r\n")], "> one\n  two|"],
    ["recalls by prefix", ["git", up, up], "> git status|"],
    ["comes back to the draft", ["git", up, up, down, down], "> git|"],
    ["clears the screen", ["abc", ctrl("l")], "> abc|"],
    ["opens an external editor", ["abc", ctrl("x"), ctrl("e")], "> abc edited|"],
    ["completes a single match", ["b\t"], "> banana |"],
    ["completes inside a word", ["banana x", ctrl("a"), right, "\t"], "> banana |x"],
    ["lists several", ["a\t"], "> a|\napple    apricot  avocado"],
    ["narrows the list", ["a\tp"], "> ap|\napple    apricot"],
    ["widens it again", ["a\tp", backspace], "> a|\napple    apricot  avocado"],
    ["takes the last one left", ["a\tv\t"], "> avocado |"],
    ["selects backwards and accepts", ["a\t", shiftTab, "\r"], "> avocado |"],
    ["dismisses a selection", ["a\t\t\t", escape], "> a|"],
    ["searches anywhere", [ctrl("r"), "T S"], ">\nsearch: T S|  1 of 1\ngit status"],
    ["takes an older match", [ctrl("r"), "git", ctrl("r"), "\r"], "> git status|"],
    ["abandons a search", ["x", ctrl("r"), ctrl("g")], "> x|"],
  ])("%s", (_, typed, screen) => {
    const editor = start();
    expect(editor.type(...typed)).toBe(screen);
    expect(editor.outcome).toBeUndefined();
  });

  test("suggests from history, and accepts by the word or whole", () => {
    const editor = start({ suggestionStyle: "\x1b[2m" });
    expect(editor.type("get-d")).toBe("> get-d|ate -Format o");
    expect(editor.type(alt("f"))).toBe("> Get-Date| -Format o");
    expect(editor.type(right)).toBe("> Get-Date -Format o|");
  });

  test("Enter runs only what was typed", () => {
    const editor = start({ suggestionStyle: "\x1b[2m" });
    expect(editor.type("gi\r")).toBe("> gi\n|");
    expect(editor.outcome).toEqual({ kind: "accept", text: "gi" });
  });

  test.each([
    [["abc", ctrl("c")], "cancel"],
    [[ctrl("d")], "endOfInput"],
    [["abc", ctrl("d")], undefined],
  ])("%j ends with %s", (typed, kind) => {
    const editor = start();
    editor.type(...typed);
    expect(editor.outcome?.kind).toBe(kind);
  });

  test("wraps before a wide character that does not fit", () => {
    expect(start({}, 7).type("日本語で", left, left)).toBe("> 日本\n|語で");
    expect(start({}, 6).type("abcd")).toBe("> abcd\n|");
  });

  test("scrolls a long menu", () => {
    expect(start({}, 40, 6).type("n\t", up)).toBe("> n39|\nn37  37\nn38  38\nn39  39\n30 of 30");
  });

  test("shows the part of a tall command around the cursor, and all of it once accepted", () => {
    const editor = start({}, 40, 3);
    expect(editor.type(paste("1\n2\n3\n4\n5"))).toBe("  3\n  4\n  5|");
    expect(editor.type("\r")).toBe("> 1\n  2\n  3\n  4\n  5\n|");
  });

  test("writes only the rows that changed", () => {
    const editor = start({ language: undefined });
    editor.type(paste("first\nsecond"));
    editor.type("!");
    expect(editor.output).toContain("second!");
    expect(editor.output).not.toMatch(/first|\x1b\[J/);
  });

  test("keeps output that did not end its line", () => {
    const terminal = new VirtualTerminal();
    terminal.write("partial");
    expect(editorOn(terminal).type("x")).toBe("partial↵\n> x|");
  });

  test("measures a prompt without its escape sequences", () => {
    expect(start({ prompt: "\x1b]0;title\x07top\n\x1b[31m$\x1b[0m " }, 5).type("abcd")).toBe("top\n$ abc\nd|");
  });

  test("masks a secret", () => {
    expect(start({ masked: true, language: undefined }).type("hunter2\r")).toBe("> *******\n|");
  });

  test("follows the user's bindings", () => {
    expect(start({ bindings: new Map([["escape", "RevertLine"]]) }).type("abc", escape)).toBe("> |");
  });
});

describe("under any keys", () => {
  const keystroke = fc.constantFrom(
    "a",
    "n",
    " ",
    "{",
    "}",
    "git",
    "日",
    "👍🏽",
    "\u0301",
    "🇫",
    "\t",
    "\t",
    "\r",
    alt("\r"),
    paste("x\ty\nz\x07"),
    up,
    down,
    left,
    right,
    backspace,
    shiftTab,
    "\x1b[3~",
    "\x1b[6~",
    ...[..."abdefgkrtuwxyz"].map(ctrl),
    ...[..."bcdfuy./<>"].map(alt),
  );
  const keystrokes = fc.array(keystroke, { maxLength: 40, size: "max" });

  test("the state holds, and the screen shows exactly the frame", () => {
    const holds = (typed, columns, rows) => {
      const context = {
        prompt: "> ",
        history,
        language,
        suggestionStyle: "\x1b[2m",
        display: { columns, rows, measure: stringWidth },
      };
      const [terminal, screen] = [new VirtualTerminal(columns, rows), new Screen(columns)];
      let state = initialState();
      let frame = render(state, context);
      terminal.write(screen.paint(frame));
      for (const key of new KeyDecoder().feed(typed.join(""))) {
        state = press(state, key, context);
        const { text, cursor } = state.line;
        expect(text.isWellFormed() && cursor >= 0 && cursor <= text.length).toBe(true);
        expect(nearestBoundary(state.line)).toBe(cursor);
        frame = render(state, context);
        expect(frame.rows.length <= rows && frame.rows.every(({ width }) => width <= columns)).toBe(true);
        terminal.write(screen.paint(frame));
      }
      const fresh = new VirtualTerminal(columns, rows);
      fresh.write(new Screen(columns).paint(frame));
      expect(terminal.show()).toBe(fresh.show());

      while (state.undo) {
        state = press({ ...state, search: undefined, streak: undefined }, { kind: "named", name: "ctrl+z" }, context);
      }
      expect(state.line.text).toBe("");
    };
    const property = fc.property(keystrokes, fc.integer({ min: 4, max: 30 }), fc.integer({ min: 2, max: 12 }), holds);
    fc.assert(property, { seed: 7, numRuns: 200 });
  });

  test("decoding does not depend on how input is split", () => {
    const agrees = (typed) => {
      const decoder = new KeyDecoder();
      expect([...typed.join("")].flatMap((part) => decoder.feed(part))).toEqual(new KeyDecoder().feed(typed.join("")));
    };
    fc.assert(fc.property(keystrokes, agrees), { seed: 7 });
  });
});
