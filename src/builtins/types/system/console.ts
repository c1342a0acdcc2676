import { currentEngine } from "../../../runtime/engine.ts";
import { utf8 } from "../../../runtime/io/encodings.ts";
import { colourSequence, type ConsoleColor, consoleColorType } from "../../../runtime/streams/records.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { plainText } from "../../../runtime/values/convert.ts";
import { constant, defineType, method, overload, property, tabulate } from "../../../runtime/values/define-type.ts";
import type { Overload, PropertyDeclaration } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { formatString } from "../../../runtime/values/format.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { arrayTypeOf, typeOf, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { EncodingObject, encodingType } from "../text/encoding.ts";
import { isKeyAvailable, readKey } from "./console-keys.ts";

/** What a session's scripts have set. */
class ConsoleState {
  foreground: ConsoleColor | undefined;
  background: ConsoleColor | undefined;
  title = "";
  isCursorVisible = true;
}

const state = (): ConsoleState => currentEngine().attached(ConsoleState);
const writeOutput = (text: string): void => currentEngine().writeHost(text);
const writeError = (text: string): void => currentEngine().writeHostError(text);

/** Escape sequences would spoil a file or a pipe. */
function control(sequence: string, needs: "isTerminal" | "hasColour" = "isTerminal"): void {
  if (currentEngine().host.output[needs]) writeOutput(sequence);
}

function textOf(value: Value): string {
  const isChars = Array.isArray(value) && typeOf(value) === arrayTypeOf(types.char);
  return isChars ? value.map(plainText).join("") : plainText(value);
}

function writingMethods(write: (text: string) => void): Record<string, Overload[]> {
  return tabulate({ Write: "", WriteLine: "\n" }, (ending) => [
    overload([arg.optional(arg.value)], (value) => write(textOf(value) + ending)),
    overload([arg.string, arg.value, arg.rest(arg.value)], (template, first, others) => {
      const values = others.length === 0 && Array.isArray(first) ? first : [first, ...others];
      write(formatString(template, values) + ending);
    }),
  ]);
}

function readLine(): string | null {
  const engine = currentEngine();
  return (engine.host.readLine ? engine.ask("") : engine.host.input?.().readLine()) ?? null;
}

class ConsoleStream extends PsObject {
  constructor(readonly type: PsType) {
    super();
  }
}

function writerOf(write: (text: string) => void): PropertyDeclaration {
  const methods = { ...writingMethods(write), Flush: overload([], () => currentEngine().host.flush()) };
  return constant(new ConsoleStream(defineType("System.IO.TextWriter+SyncTextWriter", () => ({ methods }))));
}

const readerType = defineType("System.IO.SyncTextReader", () => ({
  methods: {
    ReadLine: method([], readLine),
    ReadToEnd: method([], () => currentEngine().host.input?.().readToEnd() ?? ""),
  },
}));

function colourProperty(layer: "foreground" | "background"): PropertyDeclaration {
  return property(
    arg.flags(consoleColorType),
    () => consoleColorType.fromNumber(consoleColorType.names.findIndex((name) => name === state()[layer])),
    (_, number) => {
      const colour = (state()[layer] = consoleColorType.names[number]);
      control(colour ? colourSequence(colour, layer) : layer === "foreground" ? "\x1b[39m" : "\x1b[49m", "hasColour");
    },
  );
}

function consoleProperties(): Record<string, PropertyDeclaration> {
  const width = property(arg.int32, () => currentEngine().host.columns() ?? 0);
  const height = property(arg.int32, () => (currentEngine().host.output.isTerminal ? process.stdout.rows : 0));
  const encoding = property(
    arg.instance<EncodingObject>(encodingType, EncodingObject),
    () => new EncodingObject(utf8),
    (_, wanted) => {
      if (wanted.encoding.name !== utf8.name) throw dotNetError("notSupported", "psl's console is always UTF-8.");
    },
  );
  return {
    Out: writerOf(writeOutput),
    Error: writerOf(writeError),
    In: constant(new ConsoleStream(readerType)),
    InputEncoding: encoding,
    OutputEncoding: encoding,
    IsInputRedirected: property(arg.boolean, () => !process.getBuiltinModule("node:tty").isatty(0)),
    IsOutputRedirected: property(arg.boolean, () => !currentEngine().host.output.isTerminal),
    IsErrorRedirected: property(arg.boolean, () => !currentEngine().host.error.isTerminal),
    KeyAvailable: property(arg.boolean, isKeyAvailable),
    WindowWidth: width,
    BufferWidth: width,
    WindowHeight: height,
    BufferHeight: height,
    ForegroundColor: colourProperty("foreground"),
    BackgroundColor: colourProperty("background"),
    CursorVisible: property(
      arg.boolean,
      () => state().isCursorVisible,
      (_, isVisible) => {
        state().isCursorVisible = isVisible;
        control(isVisible ? "\x1b[?25h" : "\x1b[?25l");
      },
    ),
    Title: property(
      arg.string,
      () => state().title,
      (_, title) => control(`\x1b]0;${(state().title = title).replace(/[\0-\x1f\x7f-\x9f]/g, "")}\x07`),
    ),
  };
}

export const consoleType = defineType("System.Console", () => ({
  staticProperties: consoleProperties(),
  staticMethods: {
    ...writingMethods(writeOutput),
    ReadLine: overload([], readLine),
    ReadKey: overload([arg.optional(arg.boolean)], (isHidden) => readKey(!isHidden)),
    Clear: overload([], () => control("\x1b[H\x1b[2J")),
    Beep: overload([arg.optional(arg.int32), arg.optional(arg.int32)], () => control("\x07")),
    SetCursorPosition: overload([arg.int32, arg.int32], (left, top) => control(`\x1b[${top + 1};${left + 1}H`)),
    ResetColor: overload([], () => {
      state().foreground = state().background = undefined;
      control("\x1b[39;49m", "hasColour");
    }),
  },
}));
