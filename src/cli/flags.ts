import { nearest } from "../runtime/text/nearest.ts";

export type ScriptTask =
  | { kind: "standardInput"; args: string[] }
  | { kind: "file"; path: string; args: string[] }
  | { kind: "command"; text: string; args: string[] };

type Task = ScriptTask | { kind: "help" | "version" | "default" };

export interface Options {
  task: Task;
  noProfile?: true;
  noLogo?: true;
  noExit?: true;
  nonInteractive?: true;
  interactive?: true;
  login?: true;
  workingDirectory?: string;
}

/** The message is meant for the user. */
export class UsageError extends Error {}

interface Flag {
  name: string;
  /** The shortest prefix that selects it, then any other spellings. */
  short: [string, ...string[]];
  value?: string;
  help?: string;
  /** Takes what it needs from the front of `rest`. */
  apply(options: Options, rest: string[]): void;
}

type Switch = "noProfile" | "noLogo" | "noExit" | "nonInteractive" | "interactive" | "login";

const turnOn = (name: Switch) => (options: Options) => void (options[name] = true);
const ignore = (): void => {};
const ignoreValue = (_: Options, rest: string[]): void => void rest.shift();

function textOnly(_: Options, rest: string[]): void {
  const format = rest.shift() ?? "";
  if (format.toLowerCase() !== "text") throw new UsageError(`The format '${format}' is not supported: only Text is.`);
}

function commandTask(text: string, args: string[]): Task {
  return text === "-" ? { kind: "standardInput", args } : { kind: "command", text, args };
}

function fileTask([path = "", ...args]: string[]): Task {
  return path === "-" ? { kind: "standardInput", args } : { kind: "file", path, args };
}

function decodeCommand(encoded: string): string {
  const bytes = Buffer.from(encoded, "base64");
  if (!/^[A-Za-z\d+/\s]*={0,2}\s*$/.test(encoded) || bytes.length % 2 !== 0) {
    throw new UsageError("The value of -EncodedCommand is not UTF-16LE text in Base64.");
  }
  return bytes.toString("utf16le");
}

const flags = (): Flag[] => [
  {
    name: "Command",
    short: ["c"],
    value: "TEXT...",
    help: "Run the rest of the line as a command",
    apply: (options, rest) => (options.task = commandTask(rest.splice(0).join(" "), [])),
  },
  {
    name: "CommandWithArgs",
    short: ["commandw", "cwa"],
    value: "TEXT ARG...",
    help: "Run TEXT with the arguments in $args",
    apply: (options, rest) => (options.task = commandTask(rest.shift() ?? "", rest.splice(0))),
  },
  {
    name: "File",
    short: ["f"],
    value: "PATH ARG...",
    help: "Run a script; - reads it from standard input",
    apply: (options, rest) => (options.task = fileTask(rest.splice(0))),
  },
  {
    name: "EncodedCommand",
    short: ["e", "ec"],
    value: "BASE64",
    help: "Run a command given as UTF-16LE in Base64",
    apply: (options, rest) => (options.task = { kind: "command", text: decodeCommand(rest.shift() ?? ""), args: [] }),
  },
  {
    name: "WorkingDirectory",
    short: ["wo", "wd"],
    value: "PATH",
    help: "Start in this folder",
    apply: (options, rest) => (options.workingDirectory = rest.shift()),
  },
  { name: "NoProfile", short: ["nop"], help: "Do not run the profile", apply: turnOn("noProfile") },
  { name: "NoLogo", short: ["nol"], help: "Open the prompt without its banner", apply: turnOn("noLogo") },
  { name: "NoExit", short: ["noe"], help: "Open the prompt after the command or script", apply: turnOn("noExit") },
  { name: "NonInteractive", short: ["noni"], help: "Fail instead of asking", apply: turnOn("nonInteractive") },
  { name: "Interactive", short: ["i"], help: "Open the prompt even without a terminal", apply: turnOn("interactive") },
  {
    name: "Login",
    short: ["l"],
    help: "Take the environment from /etc/profile and ~/.profile",
    apply: turnOn("login"),
  },
  { name: "ExecutionPolicy", short: ["ex", "ep"], value: "NAME", help: "Has no effect", apply: ignoreValue },
  { name: "InputFormat", short: ["inp", "if"], value: "Text", apply: textOnly },
  { name: "OutputFormat", short: ["o", "of"], value: "Text", apply: textOnly },
  { name: "NoProfileLoadTime", short: ["noprofilel"], apply: ignore },
  { name: "Version", short: ["v"], help: "Show the version", apply: (options) => (options.task = { kind: "version" }) },
  { name: "Help", short: ["h", "?"], help: "Show this text", apply: (options) => (options.task = { kind: "help" }) },
];

function findFlag(argument: string): Flag {
  const given = argument.replace(/^--?/, "").toLowerCase();
  const flag = flags().find(
    ({ name, short }) => short.includes(given) || (given.startsWith(short[0]) && name.toLowerCase().startsWith(given)),
  );
  if (flag) return flag;
  const names = flags().map(({ name }) => name);
  const guess = nearest(given, names);
  throw new UsageError(`'${argument}' is not a flag of psl.${guess ? ` Did you mean -${guess}?` : ""}`);
}

export function parseFlags(args: readonly string[]): Options {
  const options: Options = { task: { kind: "default" } };
  const rest = [...args];
  for (let argument; (argument = rest.shift()) !== undefined;) {
    if (argument === "--") {
      if (rest.length > 0) options.task = fileTask(rest.splice(0));
    } else if (argument.startsWith("-") && argument !== "-") {
      const flag = findFlag(argument);
      if (flag.value && rest.length === 0) throw new UsageError(`-${flag.name} needs a value: ${flag.value}`);
      flag.apply(options, rest);
    } else {
      options.task = fileTask([argument, ...rest.splice(0)]);
    }
  }
  return options;
}

export function usage(): string {
  const rows = flags().flatMap(({ name, value = "", help }) =>
    help ? [`  ${`-${name} ${value}`.padEnd(30)}${help}`] : [],
  );
  return [
    "Usage: psl [FLAG...] [SCRIPT [ARG...]]",
    "",
    "An object shell that speaks the PowerShell language. With no script or command, it opens the prompt.",
    "",
    ...rows,
    "",
    "Flags ignore case, and a prefix will do: -c, -f, -nop.",
    "",
  ].join("\n");
}
