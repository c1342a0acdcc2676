import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { homeFolder } from "../../../runtime/drives/drives.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { ExitSignal } from "../../../runtime/signals.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { constant, defineEnum, defineType, overload, property } from "../../../runtime/values/define-type.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { exactKey } from "../../../runtime/values/hash-key.ts";
import { int64 } from "../../../runtime/values/numbers.ts";
import { typedArray, types } from "../../../runtime/values/types.ts";
import { OperatingSystem, operatingSystemType, os } from "./platform.ts";

export const variableTargetType = defineEnum("System.EnvironmentVariableTarget", ["Process", "User", "Machine"]);

export const folderOptionType = defineEnum("System.Environment+SpecialFolderOption", {
  None: 0,
  DoNotVerify: 16384,
  Create: 32768,
});

// prettier-ignore
export const specialFolderType = defineEnum("System.Environment+SpecialFolder", {
  Desktop: 0, Programs: 2, MyDocuments: 5, Personal: 5, Favorites: 6, Startup: 7, Recent: 8, SendTo: 9, StartMenu: 11,
  MyMusic: 13, MyVideos: 14, DesktopDirectory: 16, MyComputer: 17, Fonts: 20, Templates: 21, CommonStartMenu: 22,
  CommonPrograms: 23, CommonStartup: 24, CommonDesktopDirectory: 25, ApplicationData: 26, LocalApplicationData: 28,
  InternetCache: 32, Cookies: 33, History: 34, CommonApplicationData: 35, Windows: 36, System: 37, ProgramFiles: 38,
  MyPictures: 39, UserProfile: 40, SystemX86: 41, ProgramFilesX86: 42, CommonProgramFiles: 43, CommonDocuments: 46,
});

type SpecialFolder = keyof typeof specialFolderType.numbers;

/** Each folder's usual place, and the variable that moves it. The others exist only on Windows. */
const folders: Partial<Record<SpecialFolder, readonly [path: string, variable?: string]>> = {
  UserProfile: ["~"],
  Desktop: ["~/Desktop", "XDG_DESKTOP_DIR"],
  DesktopDirectory: ["~/Desktop", "XDG_DESKTOP_DIR"],
  MyDocuments: ["~/Documents", "XDG_DOCUMENTS_DIR"],
  MyMusic: ["~/Music", "XDG_MUSIC_DIR"],
  MyVideos: ["~/Videos", "XDG_VIDEOS_DIR"],
  MyPictures: ["~/Pictures", "XDG_PICTURES_DIR"],
  Templates: ["~/Templates", "XDG_TEMPLATES_DIR"],
  Fonts: ["~/.fonts"],
  ApplicationData: ["~/.config", "XDG_CONFIG_HOME"],
  LocalApplicationData: ["~/.local/share", "XDG_DATA_HOME"],
  CommonApplicationData: ["/usr/share"],
};

const variables = (): Map<string, string> => currentEngine().environment;

function folderPath(folder: SpecialFolder, option: keyof typeof folderOptionType.numbers = "None"): string {
  const [usual, variable = ""] = folders[folder] ?? [];
  if (usual === undefined) return "";
  const path =
    variables().get(variable) || (usual.startsWith("~") ? join(homeFolder(currentEngine()), usual.slice(1)) : usual);
  if (option === "Create") mkdirSync(path, { recursive: true });
  return option === "DoNotVerify" || existsSync(path) ? path : "";
}

/** Only Windows stores variables for a user or a machine. Elsewhere those are empty, and setting one does nothing. */
function variablesOf(target = "Process"): Map<string, string> {
  return target === "Process" ? variables() : new Map<string, string>();
}

function setVariable(name: string, value: string | null, target?: string): void {
  if (name === "" || /[=\0]/.test(name)) {
    throw dotNetError("argument", "An environment variable's name cannot be empty or contain '='.", "variable");
  }
  if (value == null) variablesOf(target).delete(name);
  else variablesOf(target).set(name, value);
}

export function currentUserName(): string {
  try {
    return os().userInfo().username;
  } catch {
    // A container may run as a user that has no name.
    return variables().get("USER") ?? "";
  }
}

export const environmentType = defineType("System.Environment", () => {
  const target = arg.optional(arg.enum(variableTargetType));
  const machineName = property(arg.string, () => os().hostname().replace(/\..*/, ""));
  const is64Bit = constant(process.arch.includes("64"));
  const ticks = (): number => Math.floor(os().uptime() * 1000);
  return {
    staticProperties: {
      NewLine: constant("\n"),
      CurrentDirectory: property(
        arg.string,
        () => currentEngine().location,
        (_, path) => {
          if (path !== currentEngine().location) {
            throw dotNetError("notSupported", "Use Set-Location to change the folder.");
          }
        },
      ),
      CommandLine: property(arg.string, () => process.argv.slice(1).join(" ")),
      CurrentManagedThreadId: property(arg.int32, () => process.getBuiltinModule("node:worker_threads").threadId + 1),
      Is64BitOperatingSystem: is64Bit,
      Is64BitProcess: is64Bit,
      IsPrivilegedProcess: property(arg.boolean, () => process.geteuid?.() === 0),
      MachineName: machineName,
      OSVersion: { type: operatingSystemType, get: () => new OperatingSystem() },
      ProcessId: constant(process.pid),
      ProcessPath: constant(process.argv[1] ?? process.execPath),
      ProcessorCount: property(arg.int32, () => os().availableParallelism()),
      TickCount: property(arg.int32, () => ticks() | 0),
      TickCount64: property(arg.int64, () => int64(ticks())),
      UserDomainName: machineName,
      UserInteractive: constant(true),
      UserName: property(arg.string, currentUserName),
      WorkingSet: property(arg.int64, () => int64(process.memoryUsage.rss())),
    },
    staticMethods: {
      GetEnvironmentVariable: overload([arg.string, target], (name, from) => variablesOf(from).get(name) ?? null),
      GetEnvironmentVariables: overload([target], (from) =>
        new PsDictionary(types.hashtable, exactKey).fill(variablesOf(from)),
      ),
      SetEnvironmentVariable: overload([arg.string, arg.nullable(arg.string), target], setVariable),
      ExpandEnvironmentVariables: overload([arg.string], (text) =>
        text.replace(/%([^%\s]+)%/g, (whole, name: string) => variables().get(name) ?? whole),
      ),
      GetFolderPath: overload([arg.enum(specialFolderType), arg.optional(arg.enum(folderOptionType))], folderPath),
      GetCommandLineArgs: overload([], () => typedArray(types.string, process.argv.slice(1))),
      Exit: overload([arg.int32], (status) => {
        throw new ExitSignal(status);
      }),
    },
  };
});
