// `$PSStyle`: a script's way to the escape sequences, and to the session's Style.
import { currentEngine } from "../../../runtime/engine.ts";
import { colourSequence, consoleColorType } from "../../../runtime/streams/records.ts";
import { withoutStyles } from "../../../runtime/text/terminal-text.ts";
import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { constant, defineType, method, overload, property, tabulate } from "../../../runtime/values/define-type.ts";
import type { PropertyDeclaration, TypeBody } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { typedArray, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { progressViewType, renderingType, sequence, Style } from "./style.ts";

const NAME = "System.Management.Automation.PSStyle";
const NARROWEST_PROGRESS_BAR = 18;

const style = (): Style => currentEngine().attached(Style);

/** `$PSStyle` or one of its parts. It holds nothing itself: its type's members reach the session's Style. */
class StylePart extends PsObject {
  constructor(readonly type: PsType) {
    super();
  }
}

class ExtensionStyles extends StylePart {
  override getIndex(extension: Value): Value {
    return style().extensions.get(extensionArg.convert(extension)) ?? null;
  }

  override setIndex(extension: Value, value: Value): void {
    style().extensions.set(extensionArg.convert(extension), sequenceArg.convert(value));
  }
}

function checked(test: (text: string) => boolean, complaint: string, tidy = (text: string) => text): ArgType<string> {
  return {
    type: types.string,
    convert(value) {
      const text = toText(value);
      if (test(text)) return tidy(text);
      throw dotNetError("argument", complaint);
    },
  };
}

const sequenceArg = checked((text) => withoutStyles(text) === "", "A style must hold only escape sequences.");
const extensionArg = checked(
  (text) => text.startsWith("."),
  "An extension must start with a period.",
  (text) => text.toLowerCase(),
);

function part(name: string, body: () => TypeBody, Kind = StylePart): PropertyDeclaration {
  return constant(new Kind(defineType(`${NAME}+${name}`, body)));
}

function settings(tableOf: () => Record<string, string>): Record<string, PropertyDeclaration> {
  return tabulate(tableOf(), (_, name) =>
    property(
      sequenceArg,
      () => tableOf()[name],
      (_, value) => void (tableOf()[name] = value),
    ),
  );
}

const colours = ["Black", "Red", "Green", "Yellow", "Blue", "Magenta", "Cyan", "White"];

/** `first` is the code for black. */
function palette(first: number): TypeBody {
  const rgb = (red: number, green: number, blue: number): string => sequence(`${first + 8};2;${red};${green};${blue}`);
  const codes = [
    ...colours.map((name, index) => [name, first + index] as const),
    ...colours.map((name, index) => [`Bright${name}`, first + 60 + index] as const),
  ];
  return {
    properties: tabulate(Object.fromEntries(codes), (code) => constant(sequence(code))),
    methods: {
      FromRgb: [
        method([arg.byte, arg.byte, arg.byte], (_, red, green, blue) => rgb(red, green, blue)),
        method([arg.int32], (_, all) => rgb((all >> 16) & 255, (all >> 8) & 255, all & 255)),
      ],
      FromConsoleColor: method([arg.enum(consoleColorType)], (_, colour) =>
        colourSequence(colour, first === 30 ? "foreground" : "background"),
      ),
    },
  };
}

function extensionsBody(): TypeBody {
  // The arguments are checked in the body, so that a bad one is the method's own ArgumentException.
  const key = (extension: string): string => extensionArg.convert(extension);
  return {
    properties: { Keys: property(arg.strings, () => typedArray(types.string, [...style().extensions.keys()])) },
    methods: {
      Add: method(
        [arg.string, arg.string],
        (_, extension, value) => void style().extensions.set(key(extension), sequenceArg.convert(value)),
      ),
      Remove: method([arg.string], (_, extension) => void style().extensions.delete(key(extension))),
      ContainsKey: method([arg.string], (_, extension) => style().extensions.has(key(extension))),
      Clear: method([], () => style().extensions.clear()),
    },
  };
}

function progressBody(): TypeBody {
  function setMaxWidth(_: Value, width: number): void {
    if (width < NARROWEST_PROGRESS_BAR) {
      throw dotNetError("argumentOutOfRange", `MaxWidth must be at least ${NARROWEST_PROGRESS_BAR}.`, "MaxWidth");
    }
    style().progress.MaxWidth = width;
  }
  return {
    properties: {
      Style: property(
        sequenceArg,
        () => style().progress.Style,
        (_, value) => void (style().progress.Style = value),
      ),
      MaxWidth: property(arg.int32, () => style().progress.MaxWidth, setMaxWidth),
      View: property(
        arg.enum(progressViewType),
        () => progressViewType.of(style().progress.View),
        (_, view) => void (style().progress.View = view),
      ),
      UseOSCIndicator: property(
        arg.boolean,
        () => style().progress.UseOSCIndicator,
        (_, isOn) => void (style().progress.UseOSCIndicator = isOn),
      ),
    },
  };
}

/** The codes that turn each attribute on and off. */
const attributes = {
  Blink: [5, 25],
  Bold: [1, 22],
  Dim: [2, 22],
  Hidden: [8, 28],
  Reverse: [7, 27],
  Italic: [3, 23],
  Underline: [4, 24],
  Strikethrough: [9, 29],
} as const;

const styleType: PsType = defineType(NAME, () => {
  const switches = Object.entries(attributes).flatMap(([name, [on, off]]) => [
    [name, on] as const,
    [`${name}Off`, off] as const,
  ]);
  const colour = arg.enum(consoleColorType);
  return {
    properties: {
      OutputRendering: property(
        arg.enum(renderingType),
        () => renderingType.of(style().rendering),
        (_, rendering) => void (style().rendering = rendering),
      ),
      AutoSizeDefaultFormatting: property(
        arg.boolean,
        () => style().autoSizes,
        (_, isOn) => void (style().autoSizes = isOn),
      ),
      ...tabulate({ Reset: 0, ...Object.fromEntries(switches) }, (code) => constant(sequence(code))),
      Formatting: part("FormattingData", () => ({ properties: settings(() => style().formatting) })),
      Progress: part("ProgressConfiguration", progressBody),
      Foreground: part("ForegroundColor", () => palette(30)),
      Background: part("BackgroundColor", () => palette(40)),
      FileInfo: part("FileInfoFormatting", () => ({
        properties: {
          ...settings(() => style().fileInfo),
          Extension: part("FileInfoFormatting+FileExtensionDictionary", extensionsBody, ExtensionStyles),
        },
      })),
    },
    methods: {
      FormatHyperlink: method(
        [arg.string, arg.string],
        (_, text, link) => `\x1b]8;;${link}\x1b\\${text}\x1b]8;;\x1b\\`,
      ),
    },
    staticProperties: { Instance: constant(psStyle) },
    staticMethods: {
      MapForegroundColorToEscapeSequence: overload([colour], (name) => colourSequence(name, "foreground")),
      MapBackgroundColorToEscapeSequence: overload([colour], (name) => colourSequence(name, "background")),
    },
  };
});

export const psStyle = new StylePart(styleType);

export const styleTypes: readonly PsType[] = [styleType, renderingType, progressViewType];
