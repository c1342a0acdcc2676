// What travels on the warning, verbose, debug and information streams.
import type { InvocationInfo } from "../commands/invocation-info.ts";
import { withoutStyles } from "../text/terminal-text.ts";
import { toText } from "../values/convert.ts";
import { defineEnum, type EnumType } from "../values/enum.ts";
import { emptyBody, PsType } from "../values/type.ts";
import { automation } from "../values/types.ts";
import { PsObject, type Value } from "../values/value.ts";

const informational = new PsType(`${automation}.InformationalRecord`, emptyBody);

export const recordTypes = {
  informational,
  warning: new PsType(`${automation}.WarningRecord`, () => ({ base: informational })),
  verbose: new PsType(`${automation}.VerboseRecord`, () => ({ base: informational })),
  debug: new PsType(`${automation}.DebugRecord`, () => ({ base: informational })),
  information: new PsType(`${automation}.InformationRecord`, emptyBody),
  hostMessage: new PsType(`${automation}.HostInformationMessage`, emptyBody),
};

export class MessageRecord extends PsObject {
  constructor(
    readonly stream: "warning" | "verbose" | "debug",
    readonly message: string,
    readonly invocation?: InvocationInfo,
  ) {
    super();
  }

  get type(): PsType {
    return recordTypes[this.stream];
  }

  override toString(): string {
    return this.message;
  }
}

export class InformationRecord extends PsObject {
  readonly time = Date.now();

  constructor(
    readonly data: Value,
    readonly tags: string[],
    public source: string,
  ) {
    super();
  }

  get type(): PsType {
    return recordTypes.information;
  }

  override toString(): string {
    return toText(this.data);
  }
}

// prettier-ignore
export const consoleColorType = defineEnum("System.ConsoleColor", [
  "Black", "DarkBlue", "DarkGreen", "DarkCyan", "DarkRed", "DarkMagenta", "DarkYellow", "Gray",
  "DarkGray", "Blue", "Green", "Cyan", "Red", "Magenta", "Yellow", "White",
]);

export type ConsoleColor = typeof consoleColorType extends EnumType<infer Name> ? Name : never;

/** A terminal's code for each console colour, in the enum's order. A background's is ten more. */
const foregroundCodes = [30, 34, 32, 36, 31, 35, 33, 37, 90, 94, 92, 96, 91, 95, 93, 97];

export function colourSequence(colour: ConsoleColor, layer: "foreground" | "background"): string {
  const code = foregroundCodes[consoleColorType.numbers[colour]] ?? 39;
  return `\x1b[${layer === "foreground" ? code : code + 10}m`;
}

/** What Write-Host puts in an information record. */
export class HostMessage extends PsObject {
  constructor(
    public message: string,
    public noNewline = false,
    public foreground?: ConsoleColor,
    public background?: ConsoleColor,
  ) {
    super();
  }

  get type(): PsType {
    return recordTypes.hostMessage;
  }

  render(hasColour: boolean): string {
    const { message, foreground, background } = this;
    const ending = this.noNewline ? "" : "\n";
    if (!hasColour) return withoutStyles(message) + ending;
    const start =
      (foreground ? colourSequence(foreground, "foreground") : "") +
      (background ? colourSequence(background, "background") : "");
    return start === "" ? message + ending : `${start}${message}\x1b[0m${ending}`;
  }

  override toString(): string {
    return this.message;
  }
}
