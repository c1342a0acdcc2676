// `$Host` and `$PSVersionTable`.
import manifest from "../../../../package.json" with { type: "json" };
import { currentEngine } from "../../../runtime/engine.ts";
import { FieldObject, FieldType } from "../../../runtime/values/field-object.ts";
import { colourSequence, consoleColorType, HostMessage } from "../../../runtime/streams/records.ts";
import { LANGUAGE_VERSION } from "../../../runtime/modules/versions.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { convert, toInt32, toText } from "../../../runtime/values/convert.ts";
import { customObject } from "../../../runtime/values/custom-object.ts";
import {
  defineEnum,
  defineType,
  method,
  overload,
  property,
  tabulate,
  type Overloads,
  type PropertyDeclaration,
} from "../../../runtime/values/define-type.ts";
import { hashtable, type PsDictionary } from "../../../runtime/values/dictionary.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { getMember } from "../../../runtime/values/members.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { currentCulture, currentUiCulture } from "../text/culture.ts";
import { dropTypedKeys, isKeyAvailable, readKey } from "../system/console-keys.ts";
import { guidType } from "../system/guid.ts";
import { semverType } from "../system/semver.ts";
import { versionType } from "../system/version.ts";

const namespace = "System.Management.Automation.Host";
const DEFAULT_SIZE = { columns: 80, rows: 24 };

/** A struct of two numbers, which is shown and compared by them. */
class Pair extends FieldObject {
  override toString(): string {
    return Object.values(this.fields)
      .map((value) => toText(value))
      .join();
  }

  override hashKey(): string {
    return this.toString();
  }

  override equals(other: Value): boolean {
    return other instanceof Pair && other.type === this.type && other.hashKey() === this.hashKey();
  }
}

function pairType(name: string, first: string, second: string): PsType {
  const make = (a = 0, b = 0): Pair => new Pair(type, { [first]: a, [second]: b });
  const type: PsType = new FieldType(
    `${namespace}.${name}`,
    () => ({ [first]: types.int32, [second]: types.int32 }),
    () => ({ constructors: [overload([], make), overload([arg.int32, arg.int32], make)] }),
  );
  return type;
}

const sizeType = pairType("Size", "Width", "Height");
const coordinatesType = pairType("Coordinates", "X", "Y");
const choiceType: FieldType<string> = new FieldType(
  `${namespace}.ChoiceDescription`,
  () => ({ Label: types.string, HelpMessage: types.string }),
  () => ({
    constructors: overload([arg.string, arg.optional(arg.string)], (Label, HelpMessage = "") =>
      choiceType.make({ Label, HelpMessage }),
    ),
  }),
);

function windowSize(): Value {
  const { host } = currentEngine();
  const Width = host.columns() ?? DEFAULT_SIZE.columns;
  const Height = (host.output.isTerminal && process.stdout.rows) || DEFAULT_SIZE.rows;
  return new Pair(sizeType, { Width, Height });
}

/** A setting that is remembered, and sent to a terminal as an escape sequence. */
function terminalSetting(
  name: string,
  type: PsType,
  initial: Value,
  sequence: (value: Value) => string,
): PropertyDeclaration<FieldObject> {
  return property(
    arg.of(type),
    ({ fields }) => fields[name] ?? convert(initial, type),
    ({ fields }, value) => {
      const engine = currentEngine();
      fields[name] = value;
      if (engine.host.output.isTerminal) engine.writeHost(sequence(value));
    },
  );
}

const colourSetting = (
  name: string,
  layer: "foreground" | "background",
  initial: string,
): PropertyDeclaration<FieldObject> =>
  terminalSetting(name, consoleColorType, initial, (value) =>
    currentEngine().host.output.hasColour ? colourSequence(arg.enum(consoleColorType).convert(value), layer) : "",
  );

const keyOptions = { AllowCtrlC: 1, NoEcho: 2, IncludeKeyDown: 4, IncludeKeyUp: 8 };
const keyOptionsType = defineEnum(`${namespace}.ReadKeyOptions`, keyOptions, { flags: true });

function readKeyInfo(options = 0): Value {
  const key = readKey(!(options & keyOptions.NoEcho));
  const info = { VirtualKeyCode: toInt32(getMember(key, "Key")), Character: getMember(key, "KeyChar"), KeyDown: true };
  return customObject(info).withTypeName(`${namespace}.KeyInfo`);
}

const rawInterfaceType = defineType<FieldObject>(`${namespace}.PSHostRawUserInterface`, () => ({
  methods: {
    ReadKey: method([arg.optional(arg.flags(keyOptionsType))], (_, options) => readKeyInfo(options)),
    FlushInputBuffer: method([], dropTypedKeys),
  },
  properties: {
    KeyAvailable: property(arg.boolean, isKeyAvailable),
    ForegroundColor: colourSetting("ForegroundColor", "foreground", "Gray"),
    BackgroundColor: colourSetting("BackgroundColor", "background", "Black"),
    CursorPosition: terminalSetting("CursorPosition", coordinatesType, hashtable(), (place) => {
      const fromOne = (axis: string): number => toInt32(getMember(place, axis)) + 1;
      return `\x1b[${fromOne("Y")};${fromOne("X")}H`;
    }),
    BufferSize: property(arg.of(sizeType), windowSize),
    WindowSize: property(arg.of(sizeType), windowSize),
    MaxWindowSize: property(arg.of(sizeType), windowSize),
    WindowTitle: terminalSetting(
      "WindowTitle",
      types.string,
      "",
      (title) => `\x1b]0;${toText(title).replace(/[\x00-\x1f\x7f-\x9f]/g, "")}\x07`,
    ),
  },
}));

function ask(prompt: string): string {
  const answer = currentEngine().ask(prompt);
  if (answer !== undefined) return answer;
  throw dotNetError("psInvalidOperation", "psl is in NonInteractive mode, or its input has ended, so it cannot ask.");
}

/** `&` in a label comes before the letter that picks it. */
function promptForChoice(caption: string, message: string, choices: readonly Value[], byDefault: number): number {
  const labels = choices.map((choice) => toText(getMember(convert(choice, choiceType), "Label")));
  const options = labels.map((label) => ({
    key: /&(.)/.exec(label)?.[1]?.toUpperCase() ?? "",
    name: label.replace("&", ""),
  }));
  const menu = options.map(({ key, name }) => `[${key}] ${name}`).join("  ");
  const preferred = options[byDefault];
  currentEngine().writeHost(
    [caption, message]
      .filter(Boolean)
      .map((line) => `${line}\n`)
      .join(""),
  );
  for (;;) {
    const typed = ask(`${menu}${preferred ? ` (default is "${preferred.key || preferred.name}")` : ""}: `)
      .trim()
      .toUpperCase();
    const picked =
      typed === "" ? byDefault : options.findIndex(({ key, name }) => typed === key || typed === name.toUpperCase());
    if (picked >= 0) return picked;
  }
}

function writing(noNewline: boolean): Overloads<FieldObject> {
  const show = (message: HostMessage): void =>
    currentEngine().writeHost(message.render(currentEngine().host.output.hasColour));
  const colour = arg.enum(consoleColorType);
  return [
    method([arg.optional(arg.string)], (_, text = "") => show(new HostMessage(text, noNewline))),
    method([colour, colour, arg.string], (_, foreground, background, text) =>
      show(new HostMessage(text, noNewline, foreground, background)),
    ),
  ];
}

const linePrefixes = {
  WriteErrorLine: "",
  WriteWarningLine: "WARNING: ",
  WriteVerboseLine: "VERBOSE: ",
  WriteDebugLine: "DEBUG: ",
};

const interfaceType = defineType<FieldObject>(`${namespace}.PSHostUserInterface`, () => ({
  properties: {
    RawUI: property(arg.of(rawInterfaceType), ({ fields }) => (fields.RawUI ??= new FieldObject(rawInterfaceType, {}))),
    SupportsVirtualTerminal: property(arg.boolean, () => true),
  },
  methods: {
    Write: writing(true),
    WriteLine: writing(false),
    ...tabulate(linePrefixes, (prefix) =>
      method([arg.string], (_: FieldObject, text) => currentEngine().writeHostError(`${prefix}${text}\n`)),
    ),
    ReadLine: method([], () => ask("")),
    PromptForChoice: method([arg.string, arg.string, arg.values, arg.int32], (_, ...parts) =>
      promptForChoice(...parts),
    ),
  },
}));

export const hostType = defineType<FieldObject>(`${namespace}.PSHost`, () => ({
  properties: {
    Name: property(arg.string, () => "ConsoleHost"),
    Version: property(arg.of(versionType), () => convert(LANGUAGE_VERSION, versionType)),
    UI: property(arg.of(interfaceType), ({ fields }) => (fields.UI ??= new FieldObject(interfaceType, {}))),
    InstanceId: property(arg.value, ({ fields }) => (fields.InstanceId ??= convert(crypto.randomUUID(), guidType))),
    CurrentCulture: property(arg.value, () => currentCulture()),
    CurrentUICulture: property(arg.value, () => currentUiCulture()),
  },
}));

export function versionTable(): PsDictionary {
  const os = process.getBuiltinModule("node:os");
  return hashtable({
    PSVersion: convert(LANGUAGE_VERSION, semverType),
    PSEdition: "Core",
    PslVersion: convert(manifest.version, semverType),
    NodeVersion: convert(process.versions.node, semverType),
    OS: `${os.type()} ${os.release()}`,
    Platform: process.platform === "win32" ? "Win32NT" : "Unix",
    PSCompatibleVersions: ["1.0", "2.0", "3.0", "4.0", "5.0", "5.1", "6.0", "7.0"].map((each) =>
      convert(each, versionType),
    ),
  });
}

export const hostTypes = [
  hostType,
  interfaceType,
  rawInterfaceType,
  sizeType,
  coordinatesType,
  choiceType,
  keyOptionsType,
];
