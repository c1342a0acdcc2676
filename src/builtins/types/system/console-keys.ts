import { constants, openSync, readSync } from "node:fs";
import { currentEngine } from "../../../runtime/engine.ts";
import { systemErrorCode } from "../../../runtime/io/descriptors.ts";
import { lazy } from "../../../runtime/lazy.ts";
import { prepareToWait, raiseInterrupt, sleep } from "../../../runtime/threads/interrupt.ts";
import { Char } from "../../../runtime/values/char.ts";
import { customObject } from "../../../runtime/values/custom-object.ts";
import { defineEnum } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { Value } from "../../../runtime/values/value.ts";

const POLL_MS = 10;
const CTRL_C = "\x03";

/** Each named key's number, and what terminals send for it without the `ESC [` or `ESC O` of a sequence. */
// prettier-ignore
const namedKeys: Readonly<Record<string, readonly [number, ...string[]]>> = {
  None: [0], Backspace: [8, "\x7f", "\b"], Tab: [9, "\t"], Enter: [13, "\r", "\n"], Escape: [27, "\x1b"],
  Spacebar: [32, " "], PageUp: [33, "[5~"], PageDown: [34, "[6~"], End: [35, "[F", "[4~"], Home: [36, "[H", "[1~"],
  LeftArrow: [37, "[D"], UpArrow: [38, "[A"], RightArrow: [39, "[C"], DownArrow: [40, "[B"], Insert: [45, "[2~"],
  Delete: [46, "[3~"], F1: [112, "[P"], F2: [113, "[Q"], F3: [114, "[R"], F4: [115, "[S"],
};

function keyNumbers(): Record<string, number> {
  const numbers: Record<string, number> = {};
  for (const name in namedKeys) numbers[name] = namedKeys[name]?.[0] ?? 0;
  for (const digit of "0123456789") numbers[`D${digit}`] = digit.charCodeAt(0);
  for (const letter of "ABCDEFGHIJKLMNOPQRSTUVWXYZ") numbers[letter] = letter.charCodeAt(0);
  return numbers;
}

export const consoleKeyType = defineEnum("System.ConsoleKey", keyNumbers());
export const modifiersType = defineEnum(
  "System.ConsoleModifiers",
  { None: 0, Alt: 1, Shift: 2, Control: 4 },
  { flags: true },
);

const terminal = lazy(() => {
  const descriptor = openSync("/dev/tty", constants.O_RDONLY | constants.O_NONBLOCK);
  return { descriptor, stream: new (process.getBuiltinModule("node:tty").ReadStream)(descriptor), typed: "" };
});

function canReadKeys(): boolean {
  return currentEngine().host.ownsStandardStreams && process.getBuiltinModule("node:tty").isatty(0);
}

/** Takes in what has been typed, with `waits` until there is something. */
function collect(waits: boolean): void {
  const engine = currentEngine();
  if (!canReadKeys()) {
    throw dotNetError("invalidOperation", "Cannot read keys when the input is not a terminal. Use ReadLine.");
  }
  const input = terminal();
  const buffer = Buffer.alloc(256);
  engine.display.flush();
  prepareToWait();
  input.stream.setRawMode(true);
  try {
    while (input.typed === "") {
      try {
        input.typed = buffer.toString("utf8", 0, readSync(input.descriptor, buffer)) || CTRL_C;
      } catch (error) {
        if (systemErrorCode(error) !== "EAGAIN") throw error;
        if (!waits) break;
        sleep(POLL_MS);
        engine.checkInterrupt();
      }
    }
  } finally {
    input.stream.setRawMode(false);
  }
  if (!input.typed.includes(CTRL_C)) return;
  input.typed = "";
  raiseInterrupt();
  engine.checkInterrupt();
}

export function isKeyAvailable(): boolean {
  collect(false);
  return terminal().typed !== "";
}

export function dropTypedKeys(): void {
  if (canReadKeys() && isKeyAvailable()) terminal().typed = "";
}

export function readKey(echoes: boolean): Value {
  collect(true);
  const [sent = ""] = /^\x1b[[O][\d;]*[A-Za-z~]|^[^]/.exec(terminal().typed) ?? [];
  terminal().typed = terminal().typed.slice(sent.length);
  const isSequence = sent.length > 1;
  const named = Object.values(namedKeys).find((row) => row.includes(isSequence ? `[${sent.slice(2)}` : sent));
  const isControl = !named && !isSequence && sent < " ";
  const number =
    named?.[0] ??
    (isControl ? sent.charCodeAt(0) + 64 : /^[a-z\d]$/i.test(sent) ? sent.toUpperCase().charCodeAt(0) : 0);
  if (echoes && !isSequence && sent >= " ") currentEngine().writeHost(sent);
  return customObject({
    KeyChar: Char.of(isSequence ? 0 : sent.charCodeAt(0)),
    Key: consoleKeyType.fromNumber(number),
    Modifiers: modifiersType.of(isControl ? "Control" : /^[A-Z]$/.test(sent) ? "Shift" : "None"),
  }).withTypeName("System.ConsoleKeyInfo");
}
